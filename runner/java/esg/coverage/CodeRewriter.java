package esg.coverage;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;

/** Puts probes into one Code attribute (JVMS 4.7.3), and moves all that points into the code. */
final class CodeRewriter {
    /** The kinds of stack map frames, and of the types in them (JVMS 4.7.4). */
    private static final int ONE_ITEM = 64, ONE_ITEM_FAR = 247, SAME_FAR = 251, FULL = 255;

    private static final int OBJECT = 7, UNINITIALIZED = 8;
    private final ByteBuffer in, code, out;
    private final ConstantPool pool;
    private final Map<Probe, Integer> references;

    /** The offset from which on the object may be passed on: in a constructor, after `super()`. */
    private final int initialized;

    /** For each old offset the new one, which is that of the instruction's probe if it has one. */
    private final int[] moved;

    CodeRewriter(byte[] attribute, String name, ConstantPool pool, Map<Probe, Integer> references) {
        this.pool = pool;
        this.references = references;
        in = ByteBuffer.wrap(attribute);
        code = in.slice(8, in.getInt(4));
        out = ByteBuffer.allocate((attribute.length + 1) * (Probe.SIZE + 1));
        moved = new int[code.limit() + 1];
        initialized = name.equals("<init>") ? superCall() : 0;
    }

    /** The first call of a constructor that no `new` has asked for. */
    private int superCall() {
        int at = 0;
        for (int pending = 0; at < code.limit() && pending >= 0; at += Op.length(code, at)) {
            int op = code.get(at) & 0xff;
            if (op == Op.NEW) {
                pending++;
            } else if (op == Op.INVOKESPECIAL
                    && pool.memberName(code.getChar(at + 1)).equals("<init>")) {
                pending--;
            }
        }
        return at;
    }

    /** A method so long that a jump might not reach stays as it is. */
    byte[] rewrite() {
        int length = Probe.SIZE;
        for (int at = 0; at < code.limit(); at += Op.length(code, at)) {
            moved[at] = length;
            length += Op.length(code, at) + (probeAt(at) == null ? 0 : Probe.SIZE);
        }
        moved[code.limit()] = length;
        if (length > Short.MAX_VALUE) {
            return in.array();
        }
        out.putChar((char) (in.getChar() + Probe.STACK)).putChar(in.getChar()).putInt(length);
        writeProbe(Probe.ENTER, null);
        for (int at = 0; at < code.limit(); at += Op.length(code, at)) {
            writeInstruction(at);
        }
        in.position(8 + code.limit());
        for (int handlers = copyShort(); handlers > 0; handlers--) {
            moveOffset();
            moveOffset();
            moveOffset();
            copyShort();
        }
        writeAttributes();
        return Arrays.copyOf(out.array(), out.position());
    }

    private Probe probeAt(int at) {
        return switch (code.get(at) & 0xff) {
            case Op.IFEQ, Op.IFNE -> Probe.EQUAL_TO_ZERO;
            case Op.IFLT, Op.IFGE, Op.IFGT, Op.IFLE -> Probe.ORDER_WITH_ZERO;
            case Op.IF_ICMPEQ, Op.IF_ICMPNE -> Probe.EQUAL;
            case Op.IF_ICMPLT, Op.IF_ICMPGE, Op.IF_ICMPGT, Op.IF_ICMPLE -> Probe.ORDER;
            case Op.IF_ACMPEQ, Op.IF_ACMPNE -> Probe.SAME;
            case Op.IFNULL, Op.IFNONNULL -> Probe.NULL;
            case Op.TABLESWITCH, Op.LOOKUPSWITCH -> Probe.CHOOSE;
            case Op.IADD, Op.ISUB, Op.IMUL, Op.IDIV -> Probe.COMPUTE;
            case Op.INVOKEVIRTUAL, Op.INVOKESPECIAL, Op.INVOKESTATIC, Op.INVOKEINTERFACE ->
                    Probe.REACH;
            case Op.ATHROW -> Probe.THROW;
            case Op.GETFIELD -> Probe.READ;
            // A wide value hides the object on the stack.
            case Op.PUTFIELD ->
                    at < initialized || pool.memberDescriptor(code.getChar(at + 1)).matches("[JD]")
                            ? null
                            : Probe.WRITE;
            default -> null;
        };
    }

    private void writeProbe(Probe probe, String field) {
        probe.writeTo(out, Sites.add(probe, field), references.get(probe));
    }

    private void writeInstruction(int at) {
        Probe probe = probeAt(at);
        if (probe != null) {
            boolean isOfField = probe == Probe.READ || probe == Probe.WRITE;
            writeProbe(probe, isOfField ? pool.memberName(code.getChar(at + 1)) : null);
        }
        int op = code.get(at) & 0xff, length = Op.length(code, at), start = out.position();
        int here = moved[at] + (probe == null ? 0 : Probe.SIZE);
        out.put(code.slice(at, length));
        if (Op.isJump(op)) {
            out.putShort(start + 1, (short) (moved[at + code.getShort(at + 1)] - here));
        } else if (op == Op.GOTO_W || op == Op.JSR_W) {
            out.putInt(start + 1, moved[at + code.getInt(at + 1)] - here);
        } else if (op == Op.TABLESWITCH || op == Op.LOOKUPSWITCH) {
            // The default comes first, and the first case 12 bytes later.
            int table = Op.table(at) - at, stride = op == Op.TABLESWITCH ? 4 : 8;
            for (int cell = table; cell < length; cell += cell == table ? 12 : stride) {
                out.putInt(start + cell, moved[at + code.getInt(at + cell)] - here);
            }
        }
    }

    /** Only the stack map is kept. The others are for debuggers. */
    private void writeAttributes() {
        for (int attributes = in.getChar(); attributes > 0; attributes--) {
            char name = in.getChar();
            int length = in.getInt();
            if (pool.text(name).equals("StackMapTable")) {
                int start = out.putChar((char) 1).putChar(name).putInt(0).position();
                writeFrames();
                out.putInt(start - 4, out.position() - start);
                return;
            }
            in.position(in.position() + length);
        }
        out.putChar((char) 0);
    }

    /** A frame whose kind has its distance in it gets the kind for any distance. */
    private void writeFrames() {
        int offset = -1, last = -1;
        for (int frames = copyShort(); frames > 0; frames--) {
            int kind = in.get() & 0xff;
            boolean isNear = kind < 2 * ONE_ITEM;
            offset += 1 + (isNear ? kind % ONE_ITEM : in.getChar());
            if (isNear) {
                kind = kind < ONE_ITEM ? SAME_FAR : ONE_ITEM_FAR;
            }
            out.put((byte) kind).putChar((char) (moved[offset] - last - 1));
            last = moved[offset];
            if (kind == FULL) {
                copyTypes(copyShort());
                copyTypes(copyShort());
            } else {
                copyTypes(kind == ONE_ITEM_FAR ? 1 : kind - SAME_FAR);
            }
        }
    }

    private void copyTypes(int count) {
        for (int i = 0; i < count; i++) {
            byte tag = in.get();
            out.put(tag);
            if (tag == OBJECT) {
                copyShort();
            } else if (tag == UNINITIALIZED) {
                moveOffset();
            }
        }
    }

    private void moveOffset() {
        out.putChar((char) moved[in.getChar()]);
    }

    private int copyShort() {
        char value = in.getChar();
        out.putChar(value);
        return value;
    }
}
