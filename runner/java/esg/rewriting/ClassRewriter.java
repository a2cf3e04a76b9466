package esg.rewriting;

import esg.boundary.Boundary;
import esg.boundary.Contact;
import esg.boundary.Crossing;
import esg.boundary.Member;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Copies a class file (JVMS 4.1) with patches in its methods. docs/architecture.md says why this is
 * no library.
 */
final class ClassRewriter {
    private static final int SYNTHETIC = 0x1000;

    private final ByteBuffer in;
    private final ConstantPool pool;
    private final List<Patcher> patchers;
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final DataOutputStream out = new DataOutputStream(bytes);

    /** `pool` is that of `file`. */
    ClassRewriter(byte[] file, ConstantPool pool, List<Patcher> patchers) {
        this.pool = pool;
        this.patchers = patchers;
        in = ByteBuffer.wrap(file).position(pool.end);
    }

    byte[] rewrite() throws IOException {
        boolean isInterface = Modifier.isInterface(copyShort());
        String name = pool.className(copyShort());
        copyShort(); // The superclass.
        copy(2 * copyShort()); // The interfaces.
        copyMembers(name);
        int methodCount = bytes.size(), methods = copyMembers(name);
        MethodReferences references = new MethodReferences(pool, in.slice(), name, isInterface);
        for (MethodReferences.Bridge bridge : references.bridges(this::patchedOrNull)) {
            writeBridge(bridge);
            methods++;
        }
        copy(in.remaining());
        byte[] rest =
                ByteBuffer.wrap(bytes.toByteArray()).putChar(methodCount, (char) methods).array();
        bytes.reset();
        pool.writeTo(out);
        out.write(rest);
        return bytes.toByteArray();
    }

    /** Gives their number. */
    private int copyMembers(String owner) throws IOException {
        int count = copyShort();
        for (int member = 0; member < count; member++) {
            int flags = copyShort();
            Member one = new Member(owner, pool.text(copyShort()), pool.text(copyShort()));
            for (int attributes = copyShort(); attributes > 0; attributes--) {
                boolean isCode = pool.text(copyShort()).equals("Code");
                byte[] attribute = new byte[in.getInt()];
                in.get(attribute);
                attribute = isCode ? patched(attribute, one, flags) : attribute;
                out.writeInt(attribute.length);
                out.write(attribute);
            }
        }
        return count;
    }

    /** A method that has no room even for the boundary does not run at all. */
    private byte[] patched(byte[] code, Member method, int flags) {
        for (boolean isTight : new boolean[] {false, true}) {
            CodeRewriter rewriter = new CodeRewriter(code, pool);
            List<Patcher> active = new ArrayList<>();
            for (Patcher patcher : patchers) {
                if (isTight && patcher.isDispensable()) {
                    patcher.skip(method, rewriter.entry);
                } else {
                    patcher.start(method, flags, rewriter.entry);
                    active.add(patcher);
                }
            }
            try {
                return rewriter.rewrite(method.name(), active);
            } catch (CodeRewriter.TooLong tooLong) {
                continue;
            }
        }
        Code.Frame frame = new Code.Frame(pool, ByteBuffer.wrap(code).getChar(2));
        Code refusal =
                new Code(frame).push(Boundary.number(new Crossing(Contact.UNSEEN, method.brief())));
        refusal.call(Boundary.class, "cross", 1).add(Op.ACONST_NULL, Op.ATHROW);
        return MethodReferences.attribute(refusal, Code.STACK, frame.size);
    }

    /** For a bridge, which is needed only if the boundary has something to add to it. */
    private byte[] patchedOrNull(byte[] code) {
        List<Patcher> active = patchers.stream().filter(one -> !one.isDispensable()).toList();
        try {
            byte[] patched = new CodeRewriter(code, pool).rewrite("", active);
            return patched == code ? null : patched;
        } catch (CodeRewriter.TooLong impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private void writeBridge(MethodReferences.Bridge bridge) throws IOException {
        out.writeShort(Modifier.PRIVATE | Modifier.STATIC | SYNTHETIC);
        out.writeShort(pool.addText(bridge.method().name()));
        out.writeShort(pool.addText(bridge.method().descriptor()));
        out.writeShort(1);
        out.writeShort(pool.addText("Code"));
        out.writeInt(bridge.code().length);
        out.write(bridge.code());
    }

    private int copyShort() throws IOException {
        int value = in.getChar();
        out.writeShort(value);
        return value;
    }

    private void copy(int length) {
        bytes.write(in.array(), in.position(), length);
        in.position(in.position() + length);
    }
}
