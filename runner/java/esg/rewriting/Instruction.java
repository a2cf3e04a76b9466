package esg.rewriting;

import esg.boundary.Member;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** An instruction of a method, and the code that is to go around it. */
final class Instruction {
    final int op;

    /** Null unless it names a field, a method or a call site. */
    final Member member;

    /** The opcode of the instruction before it. */
    final int previous;

    /**
     * The number or string that it pushes, or the name of the class that it tests for or casts to;
     * else null.
     */
    Object constant;

    /** Of a switch: for each label the number of its branch. That of the default is 0. */
    Map<Integer, Integer> labels;

    /** Whether added code has decided about a jump, which is then to go by that boolean. */
    boolean isDecided;

    /** Whether it is a jump to an earlier place. */
    boolean isLoop;

    /** In a constructor: whether `this` is not yet an object, and whether this makes it one. */
    boolean isBeforeSuper, isSuperCall;

    final Code before, after;

    /** If it is not empty, the instruction itself is left out. */
    final Code instead;

    Instruction(int op, Member member, int previous, Code.Frame frame) {
        this.op = op;
        this.member = member;
        this.previous = previous;
        before = new Code(frame);
        instead = new Code(frame);
        after = new Code(frame);
    }

    boolean hasReceiver() {
        return Op.isCall(op) && op != Op.INVOKESTATIC && !member.isConstructor();
    }

    /** The types of what a call takes from the stack, but for an object under construction. */
    List<String> operands() {
        List<String> types = new ArrayList<>(member.parameters());
        if (hasReceiver()) {
            types.add(0, member.ownerType());
        }
        return types;
    }
}
