package esg.rewriting;

import esg.boundary.Member;

import java.io.ByteArrayOutputStream;
import java.lang.invoke.MethodType;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Instructions to be added to a method. They need no stack map to be computed. */
final class Code {
    /** The most that they put on the stack. */
    static final int STACK = 7;

    /** The method's local variables. Added code has its own, which live for one instruction. */
    static final class Frame {
        final ConstantPool pool;
        private final int first;
        private int next;
        int size;

        /** Where the jump of `returnIfTrue` goes; 0 if there is none. */
        int entryTarget;

        Frame(ConstantPool pool, int size) {
            this.pool = pool;
            this.first = this.next = this.size = size;
        }

        void release() {
            next = first;
        }

        private int allocate(String type) {
            int slot = next;
            next += widthOf(type);
            size = Math.max(size, next);
            return slot;
        }
    }

    private static final Map<List<Object>, Member> HOOKS = new ConcurrentHashMap<>();

    private final Frame frame;
    private ByteArrayOutputStream bytes;

    Code(Frame frame) {
        this.frame = frame;
    }

    static int widthOf(String type) {
        return type.equals("J") || type.equals("D") ? 2 : 1;
    }

    /** How far the opcode for `type` is from that for `int`, among loads, stores and returns. */
    static int offsetFor(String type) {
        int offset = "IJFD".indexOf(type.charAt(0));
        return offset >= 0 ? offset : type.length() > 1 ? 4 : 0;
    }

    int size() {
        return bytes == null ? 0 : bytes.size();
    }

    byte[] toBytes() {
        return bytes == null ? new byte[0] : bytes.toByteArray();
    }

    Code add(int... ops) {
        bytes = bytes == null ? new ByteArrayOutputStream() : bytes;
        for (int op : ops) {
            bytes.write(op);
        }
        return this;
    }

    Code addWith(int op, int operand) {
        return add(op, operand >> 8, operand);
    }

    /** Only at the entry of a void method, since the types there are known without a stack map. */
    void returnIfTrue() {
        frame.entryTarget = addWith(Op.IFEQ, 4).add(Op.RETURN).size();
        add(Op.NOP);
    }

    Code push(int number) {
        if (number == (short) number) {
            return addWith(Op.SIPUSH, number);
        }
        return push(number >> 15).push(15).add(Op.ISHL).push(number & 0x7fff).add(Op.IOR);
    }

    /** The public static method of ESG's own with this name and number of parameters. */
    Code call(Class<?> owner, String name, int arity) {
        return invoke(
                Op.INVOKESTATIC,
                HOOKS.computeIfAbsent(
                        List.of(owner, name, arity), key -> hook(owner, name, arity)));
    }

    private static Member hook(Class<?> owner, String name, int arity) {
        return Arrays.stream(owner.getMethods())
                .filter(
                        method ->
                                method.getName().equals(name)
                                        && method.getParameterCount() == arity)
                .map(Member::of)
                .findFirst()
                .orElseThrow();
    }

    /** `method` is not an interface's. */
    Code invoke(int op, Member method) {
        return addWith(op, frame.pool.addMethod(ConstantPool.METHOD, method));
    }

    Code load(String type, int slot) {
        return add(Op.WIDE).addWith(Op.ILOAD + offsetFor(type), slot);
    }

    /** Moves the top of the stack into a new variable, and gives its slot. */
    int store(String type) {
        int slot = frame.allocate(type);
        add(Op.WIDE).addWith(Op.ISTORE + offsetFor(type), slot);
        return slot;
    }

    /** The same for several values, the last of which is on top. */
    int[] store(List<String> types) {
        int[] slots = new int[types.size()];
        for (int at = slots.length - 1; at >= 0; at--) {
            slots[at] = store(types.get(at));
        }
        return slots;
    }

    Code newObjects(int length) {
        return push(length).addWith(Op.ANEWARRAY, frame.pool.addClass("java.lang.Object"));
    }

    Code box(String type) {
        if (type.length() > 1 || type.equals("V")) {
            return this;
        }
        Class<?> box = giving(type).wrap().returnType();
        return invoke(
                Op.INVOKESTATIC,
                new Member(box.getName(), "valueOf", "(" + type + ")" + box.descriptorString()));
    }

    /** From `Object`. A box is opened. */
    Code castTo(String type) {
        if (type.length() > 1) {
            String name = type.startsWith("L") ? type.substring(1, type.length() - 1) : type;
            return addWith(Op.CHECKCAST, frame.pool.addClass(name));
        }
        Class<?> primitive = giving(type).returnType(), box = giving(type).wrap().returnType();
        Member opening = new Member(box.getName(), primitive + "Value", "()" + type);
        return castTo(box.descriptorString()).invoke(Op.INVOKEVIRTUAL, opening);
    }

    private static MethodType giving(String primitive) {
        return MethodType.fromMethodDescriptorString("()" + primitive, null);
    }
}
