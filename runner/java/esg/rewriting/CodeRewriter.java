package esg.rewriting;

import esg.boundary.Member;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Patches one Code attribute (JVMS 4.7.3), and moves all that points into the code. */
final class CodeRewriter {
    /** With its patches, a method would be longer than the JVM allows, or than a jump reaches. */
    static final class TooLong extends Exception {
        private static final long serialVersionUID = 1;
    }

    /** The kinds of stack map frames, and of the types in them (JVMS 4.7.4). */
    private static final int ONE_ITEM = 64, ONE_ITEM_FAR = 247, SAME_FAR = 251, FULL = 255;

    private static final int OBJECT = 7, UNINITIALIZED = 8;
    private final ByteBuffer in, code;
    private final ConstantPool pool;
    private final Code.Frame frame;
    private final List<Instruction> instructions = new ArrayList<>();

    /** For each old offset the new one, which is that of the code added before the instruction. */
    private final int[] moved;

    private ByteBuffer out;

    /** What runs before the method's own code. */
    final Code entry;

    CodeRewriter(byte[] attribute, ConstantPool pool) {
        this.pool = pool;
        in = ByteBuffer.wrap(attribute);
        code = in.slice(8, in.getInt(4));
        moved = new int[code.limit() + 1];
        frame = new Code.Frame(pool, in.getChar(2));
        entry = new Code(frame);
    }

    /** The same array if nothing is added. */
    byte[] rewrite(String method, List<Patcher> patchers) throws TooLong {
        patch(method, patchers);
        int length = padded(entry), at = 0;
        for (Instruction one : instructions) {
            moved[at] = length;
            int own = Op.length(code, at);
            length += padded(one.before) + own + growthAfter(one, own);
            at += own;
        }
        moved[at] = length;
        if (length == code.limit()) {
            return in.array();
        }
        if (length > Character.MAX_VALUE) {
            throw new TooLong();
        }
        out = ByteBuffer.allocate(length + 3 * in.limit());
        out.putChar((char) (in.getChar() + Code.STACK)).putChar((char) frame.size).putInt(length);
        out.put(Arrays.copyOf(entry.toBytes(), padded(entry)));
        at = 0;
        for (Instruction one : instructions) {
            write(one, at);
            at += Op.length(code, at);
            out.position(8 + moved[at]); // The gap is filled with `nop`.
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

    private void patch(String method, List<Patcher> patchers) {
        // `super()` is the first call of a constructor that no `new` has asked for.
        int pending = method.equals("<init>") ? 0 : -1, previous = Op.NOP;
        for (int at = 0; at < code.limit(); at += Op.length(code, at)) {
            int op = code.get(at) & 0xff;
            boolean hasMember = op >= Op.GETSTATIC && op <= Op.INVOKEDYNAMIC;
            Member member = hasMember ? pool.member(code.getChar(at + 1)) : null;
            Instruction one = new Instruction(op, member, previous, frame);
            one.isLoop = Op.isJump(op) && code.getShort(at + 1) <= 0;
            one.constant = constantAt(at, op);
            one.labels = op == Op.TABLESWITCH || op == Op.LOOKUPSWITCH ? labelsAt(at, op) : null;
            one.isBeforeSuper = pending >= 0;
            if (pending >= 0 && op == Op.NEW) {
                pending++;
            } else if (pending >= 0 && op == Op.INVOKESPECIAL && member.isConstructor()) {
                one.isSuperCall = --pending < 0;
            }
            frame.release();
            for (Patcher patcher : patchers) {
                patcher.patch(one);
            }
            instructions.add(one);
            previous = op;
        }
        int table = 8 + code.limit();
        for (int handler = 1; handler <= in.getChar(table); handler++) {
            int caught = in.getChar(table + 8 * handler);
            if (caught != 0) { // Else it is a `finally`.
                patchers.forEach(patcher -> patcher.noteCatch(pool.className(caught)));
            }
        }
    }

    private Object constantAt(int at, int op) {
        return switch (op) {
            case Op.BIPUSH -> (int) code.get(at + 1);
            case Op.SIPUSH -> (int) code.getShort(at + 1);
            case Op.INSTANCEOF, Op.CHECKCAST -> pool.className(code.getChar(at + 1));
            case Op.LDC -> pool.value(code.get(at + 1) & 0xff);
            case Op.LDC_W, Op.LDC2_W -> pool.value(code.getChar(at + 1));
            default -> null;
        };
    }

    private Map<Integer, Integer> labelsAt(int at, int op) {
        int table = Op.table(at), stride = op == Op.TABLESWITCH ? 4 : 8;
        List<Integer> targets = new ArrayList<>(List.of(code.getInt(table)));
        Map<Integer, Integer> labels = new LinkedHashMap<>();
        for (int cell = table + 12; cell < at + Op.length(code, at); cell += stride) {
            if (!targets.contains(code.getInt(cell))) {
                targets.add(code.getInt(cell));
            }
            int label =
                    op == Op.TABLESWITCH
                            ? code.getInt(table + 4) + labels.size()
                            : code.getInt(cell - 4);
            labels.put(label, targets.indexOf(code.getInt(cell)));
        }
        return labels;
    }

    /** A multiple of 4, so that a switch keeps its padding. */
    private static int padded(Code added) {
        return added.size() + 3 & ~3;
    }

    private static int growthAfter(Instruction one, int own) {
        int replacing = one.instead.size() == 0 ? 0 : one.instead.size() - own;
        return Math.max(0, replacing + one.after.size()) + 3 & ~3;
    }

    private void write(Instruction one, int at) throws TooLong {
        out.put(Arrays.copyOf(one.before.toBytes(), padded(one.before)));
        int length = Op.length(code, at), start = out.position(), here = start - 8;
        out.put(
                one.instead.size() > 0
                        ? ByteBuffer.wrap(one.instead.toBytes())
                        : code.slice(at, length));
        if (Op.isJump(one.op)) {
            int distance = moved[at + code.getShort(at + 1)] - here;
            if (distance != (short) distance) {
                throw new TooLong();
            }
            out.put(start, (byte) (one.isDecided ? Op.IFNE : one.op))
                    .putShort(start + 1, (short) distance);
        } else if (one.op == Op.GOTO_W || one.op == Op.JSR_W) {
            out.putInt(start + 1, moved[at + code.getInt(at + 1)] - here);
        } else if (one.op == Op.TABLESWITCH || one.op == Op.LOOKUPSWITCH) {
            // The default comes first, and the first case 12 bytes later.
            int table = Op.table(at) - at, stride = one.op == Op.TABLESWITCH ? 4 : 8;
            for (int cell = table; cell < length; cell += cell == table ? 12 : stride) {
                out.putInt(start + cell, moved[at + code.getInt(at + cell)] - here);
            }
        }
        out.put(one.after.toBytes());
    }

    /** The stack map and the lines are kept. The others are for debuggers. */
    private void writeAttributes() {
        int count = out.position(), kept = 0;
        out.putChar((char) 0);
        boolean lacksStackMap = frame.entryTarget > 0;
        for (int attributes = in.getChar(); attributes > 0; attributes--) {
            char name = in.getChar();
            int end = in.getInt() + in.position();
            boolean isStackMap = pool.text(name).equals("StackMapTable");
            if (isStackMap || pool.text(name).equals("LineNumberTable")) {
                int start = out.putChar(name).putInt(0).position();
                if (isStackMap) {
                    writeFrames(in.getChar());
                    lacksStackMap = false;
                } else {
                    writeLines();
                }
                out.putInt(start - 4, out.position() - start).putChar(count, (char) ++kept);
            }
            in.position(end);
        }
        if (lacksStackMap) {
            out.putChar((char) pool.addText("StackMapTable")).putInt(5);
            out.putChar(count, (char) ++kept);
            writeFrames(0);
        }
    }

    private void writeLines() {
        for (int lines = copyShort(); lines > 0; lines--) {
            moveOffset();
            copyShort();
        }
    }

    /** A frame whose kind has its distance in it gets the kind for any distance. */
    private void writeFrames(int count) {
        int offset = -1, last = -1;
        out.putChar((char) (frame.entryTarget > 0 ? count + 1 : count));
        if (frame.entryTarget > 0) {
            last = frame.entryTarget;
            out.put((byte) SAME_FAR).putChar((char) last);
        }
        for (int frames = count; frames > 0; frames--) {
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
