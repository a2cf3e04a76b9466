package esg.rewriting;

import esg.boundary.Member;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * A reference such as `Instant::now` has no instruction that could be patched. It is pointed at a
 * new method of the class, a bridge, which makes the call.
 */
final class MethodReferences {
    record Bridge(Member method, byte[] code) {}

    /** The kinds of method handles (JVMS 4.4.8). */
    private static final int VIRTUAL = 5, STATIC = 6, CONSTRUCTOR = 8, INTERFACE = 9;

    private static final Map<Integer, Integer> OPS =
            Map.of(
                    VIRTUAL, Op.INVOKEVIRTUAL,
                    STATIC, Op.INVOKESTATIC,
                    CONSTRUCTOR, Op.INVOKESPECIAL,
                    INTERFACE, Op.INVOKEINTERFACE);

    private final ConstantPool pool;
    private final String owner;
    private final int tag;

    /** For each bootstrap method, the handle of the code that its lambda runs; else 0. */
    private final List<Integer> handles = new ArrayList<>();

    /** `attributes` are those of the class called `owner`. */
    MethodReferences(ConstantPool pool, ByteBuffer attributes, String owner, boolean isInterface) {
        this.pool = pool;
        this.owner = owner;
        tag = isInterface ? ConstantPool.INTERFACE_METHOD : ConstantPool.METHOD;
        for (int left = attributes.getChar(); left > 0; left--) {
            boolean isTable = pool.text(attributes.getChar()).equals("BootstrapMethods");
            int end = attributes.getInt() + attributes.position();
            for (int methods = isTable ? attributes.getChar() : 0; methods > 0; methods--) {
                String factory = pool.member(pool.part(attributes.getChar(), 1)).owner();
                int count = attributes.getChar(), first = attributes.position();
                boolean isLambda = factory.equals("java.lang.invoke.LambdaMetafactory");
                handles.add(isLambda ? (int) attributes.getChar(first + 2) : 0);
                attributes.position(first + 2 * count);
            }
            attributes.position(end);
        }
    }

    /** `patched` gives null for a Code attribute that needs no patch. */
    List<Bridge> bridges(UnaryOperator<byte[]> patched) {
        List<Bridge> bridges = new ArrayList<>();
        Map<Integer, String> receivers = new HashMap<>();
        for (int handle : handles.stream().distinct().toList()) {
            int kind = handle == 0 ? 0 : pool.kindOfHandle(handle);
            Bridge plain = OPS.containsKey(kind) ? bridge(kind, handle) : null;
            byte[] code = plain == null ? null : patched.apply(plain.code);
            if (code != null) {
                if (kind == VIRTUAL || kind == INTERFACE) {
                    receivers.put(handle, plain.method.parameters().get(0));
                }
                pool.setHandle(handle, STATIC, pool.addMethod(tag, plain.method));
                bridges.add(new Bridge(plain.method, code));
            }
        }
        // What `set::stream` captures may be of a subtype, which a static method does not allow.
        for (int site : receivers.isEmpty() ? new int[0] : pool.all(ConstantPool.CALL_SITE)) {
            String receiver = receivers.get(handles.get(pool.part(site, 0)));
            Member call = pool.member(site);
            if (receiver != null && call.parameters().size() == 1) {
                pool.setPart(
                        site, 2, pool.addPair(call.name(), "(" + receiver + ")" + call.result()));
            }
        }
        return bridges;
    }

    /** Null for the class's own method, which is patched where it stands. */
    private Bridge bridge(int kind, int handle) {
        int index = pool.part(handle, 1), slots = 0;
        Member target = pool.member(index);
        if (target.name().startsWith("lambda$")) {
            return null;
        }
        List<String> types = new ArrayList<>(target.parameters());
        String result = kind == CONSTRUCTOR ? target.ownerType() : target.result();
        Code code = new Code(new Code.Frame(pool, 0));
        if (kind == CONSTRUCTOR) {
            code.addWith(Op.NEW, pool.part(index, 0)).add(Op.DUP);
        } else if (kind != STATIC) {
            types.add(0, target.ownerType());
        }
        for (String type : types) {
            code.load(type, slots);
            slots += Code.widthOf(type);
        }
        code.addWith(OPS.get(kind), index);
        if (kind == INTERFACE) {
            code.add(slots, 0);
        }
        code.add(result.equals("V") ? Op.RETURN : Op.IRETURN + Code.offsetFor(result));
        String descriptor = "(" + String.join("", types) + ")" + result;
        Member method = new Member(owner, "lambda$esg$" + handle, descriptor);
        return new Bridge(method, attribute(code, slots + 2, slots));
    }

    /** A Code attribute without handlers. */
    static byte[] attribute(Code code, int stack, int locals) {
        return ByteBuffer.allocate(code.size() + 12)
                .putChar((char) stack)
                .putChar((char) locals)
                .putInt(code.size())
                .put(code.toBytes())
                .array();
    }
}
