package esg.rewriting;

import java.nio.ByteBuffer;

/** The opcodes that the rewriter tells apart, and the length of every instruction (JVMS 6.5). */
final class Op {
    static final int NOP = 0, ACONST_NULL = 1, ICONST_0 = 3, BIPUSH = 16, SIPUSH = 17;
    static final int LDC = 18, LDC_W = 19, LDC2_W = 20;
    static final int ILOAD = 21, ALOAD_0 = 42, ALOAD_3 = 45, ISTORE = 54, AASTORE = 83;
    static final int POP = 87, DUP = 89, DUP2 = 92;
    static final int IADD = 96, DREM = 115, ISHL = 120, IOR = 128, LXOR = 131, I2L = 133;
    static final int IINC = 132, LCMP = 148, FCMPL = 149, FCMPG = 150, DCMPL = 151, DCMPG = 152;
    static final int IFEQ = 153, IFNE = 154, IFLT = 155, IFGE = 156, IFGT = 157, IFLE = 158;
    static final int IF_ICMPEQ = 159, IF_ICMPNE = 160, IF_ICMPLT = 161, IF_ICMPGE = 162;
    static final int IF_ICMPGT = 163, IF_ICMPLE = 164, IF_ACMPEQ = 165, IF_ACMPNE = 166;
    static final int GOTO = 167, JSR = 168, TABLESWITCH = 170, LOOKUPSWITCH = 171;
    static final int IRETURN = 172, ARETURN = 176, RETURN = 177;
    static final int GETSTATIC = 178, PUTSTATIC = 179, GETFIELD = 180, PUTFIELD = 181;
    static final int INVOKEVIRTUAL = 182, INVOKESPECIAL = 183, INVOKESTATIC = 184;
    static final int INVOKEINTERFACE = 185, INVOKEDYNAMIC = 186, NEW = 187, ANEWARRAY = 189;
    static final int ATHROW = 191, CHECKCAST = 192, INSTANCEOF = 193, WIDE = 196;
    static final int IFNULL = 198, IFNONNULL = 199, GOTO_W = 200, JSR_W = 201;

    private Op() {}

    /** Whether it has an offset of two bytes. */
    static boolean isJump(int op) {
        return op >= IFEQ && op <= JSR || op == IFNULL || op == IFNONNULL;
    }

    static boolean isCall(int op) {
        return op >= INVOKEVIRTUAL && op <= INVOKEINTERFACE;
    }

    /** Where the table of the switch at `at` starts. */
    static int table(int at) {
        return at + 4 & ~3;
    }

    static int length(ByteBuffer code, int at) {
        int op = code.get(at) & 0xff, table = table(at);
        return switch (op) {
            case TABLESWITCH ->
                    table - at + 16 + 4 * (code.getInt(table + 8) - code.getInt(table + 4));
            case LOOKUPSWITCH -> table - at + 8 + 8 * code.getInt(table + 4);
            case WIDE -> (code.get(at + 1) & 0xff) == IINC ? 6 : 4;
                // bipush, ldc, the loads and stores with an index, ret, newarray
            case 16, 18, 21, 22, 23, 24, 25, 54, 55, 56, 57, 58, 169, 188 -> 2;
                // sipush, ldc_w, ldc2_w, iinc, and those that name a member or a class
            case 17, 19, 20, 132, 178, 179, 180, 181, 182, 183, 184, 187, 189, 192, 193 -> 3;
            case 197 -> 4; // multianewarray
            case INVOKEINTERFACE, INVOKEDYNAMIC, GOTO_W, JSR_W -> 5;
            default -> isJump(op) ? 3 : 1;
        };
    }
}
