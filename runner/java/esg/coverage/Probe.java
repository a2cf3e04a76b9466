package esg.coverage;

import java.nio.ByteBuffer;

/**
 * The code that goes before an instruction: it copies the operands, and passes them to `Probes`.
 */
enum Probe {
    ENTER("enter", "(I)V", Op.NOP, Op.NOP),
    THROW("fail", "(I)V", Op.NOP, Op.NOP),
    REACH("reach", "(I)V", Op.NOP, Op.NOP),
    ORDER("order", "(III)V", Op.DUP2, Op.NOP),
    ORDER_WITH_ZERO("order", "(III)V", Op.DUP, Op.ICONST_0),
    EQUAL("equal", "(III)V", Op.DUP2, Op.NOP),
    EQUAL_TO_ZERO("equal", "(III)V", Op.DUP, Op.ICONST_0),
    SAME("same", "(Ljava/lang/Object;Ljava/lang/Object;I)V", Op.DUP2, Op.NOP),
    NULL("same", "(Ljava/lang/Object;Ljava/lang/Object;I)V", Op.DUP, Op.ACONST_NULL),
    CHOOSE("choose", "(II)V", Op.DUP, Op.NOP),
    COMPUTE("compute", "(III)V", Op.DUP2, Op.NOP),
    READ("read", "(Ljava/lang/Object;I)V", Op.DUP, Op.NOP),
    WRITE("write", "(Ljava/lang/Object;I)V", Op.DUP2, Op.POP);

    /** A multiple of 4, so that a switch keeps its padding. */
    static final int SIZE = 8;

    /** The most that a probe puts on the stack. */
    static final int STACK = 3;

    final String method, descriptor;
    private final int first, second;

    Probe(String method, String descriptor, int first, int second) {
        this.method = method;
        this.descriptor = descriptor;
        this.first = first;
        this.second = second;
    }

    void writeTo(ByteBuffer code, int site, int reference) {
        code.put((byte) first).put((byte) second);
        code.put((byte) Op.SIPUSH).putShort((short) site);
        code.put((byte) Op.INVOKESTATIC).putShort((short) reference);
    }
}
