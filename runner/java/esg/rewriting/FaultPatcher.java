package esg.rewriting;

import esg.boundary.Catalog;
import esg.boundary.Member;
import esg.coverage.Faults;
import esg.coverage.Sites;

import java.util.List;
import java.util.regex.Pattern;

/**
 * Lets `Faults` change what the class under test computes and returns, and skip its calls of the
 * project's void methods. `ProbePatcher` does the same for its jumps.
 */
final class FaultPatcher implements Patcher {
    private static final int SYNTHETIC = 0x1000, SHIFT_LEFT = 5, AND = 8;

    /** For int, long, float and double, whose instructions come in this order. */
    private static final List<String> COMPUTE =
            List.of("computeInt", "compute", "computeFloat", "computeDouble");

    private static final List<String> GIVE =
            List.of("giveInt", "giveLong", "giveFloat", "giveDouble");

    private static final Pattern VALUE_CLASSES =
            Pattern.compile("java\\.(lang\\.(String|Math)|math\\.Big\\w+|time\\.[A-Z]\\w+)");

    private final boolean isCovered;
    private Member method;
    private boolean isOn, isSynthetic;

    FaultPatcher(boolean isCovered) {
        this.isCovered = isCovered;
    }

    @Override
    public boolean isDispensable() {
        return true;
    }

    @Override
    public void start(Member method, int flags, Code entry) {
        this.method = method;
        isOn = isCovered && !method.name().equals("<clinit>");
        isSynthetic = (flags & SYNTHETIC) != 0;
        if (maySkip(method)) {
            entry.call(Faults.class, "isSkipped", 0).returnIfTrue();
        }
    }

    private static boolean maySkip(Member method) {
        return method.result().equals("V")
                && !method.name().startsWith("<")
                && !Catalog.isOfTheJdk(method.owner());
    }

    @Override
    public void patch(Instruction one) {
        if (!isOn) {
            return;
        }
        if (one.op >= Op.IADD && one.op <= Op.DREM) {
            compute(one, (one.op - Op.IADD) / 4, one.op % 4);
        } else if (one.op >= Op.ISHL && one.op <= Op.LXOR) {
            int operator = SHIFT_LEFT + (one.op - Op.ISHL) / 2;
            if (one.op % 2 == 1 && operator < AND) {
                one.instead.add(Op.I2L); // A long is shifted by an int.
            }
            compute(one, operator, one.op % 2);
        } else if (one.op >= Op.IRETURN && one.op <= Op.ARETURN) {
            give(one.before, one.op - Op.IRETURN);
        } else if (Op.isCall(one.op) && maySkip(one.member)) {
            one.before.push(Sites.add("", 1)).call(Faults.class, "call", 1);
            one.after.call(Faults.class, "isSkipped", 0).add(Op.POP);
        } else if (Op.isCall(one.op) && VALUE_CLASSES.matcher(one.member.owner()).matches()) {
            patchOperation(one);
        } else if (one.op == Op.GETSTATIC && one.member.owner().equals("java.math.RoundingMode")) {
            one.after.push(Sites.add("", 1)).call(Faults.class, "round", 2);
        }
    }

    /**
     * Such as `trim`, `max` or `isAfter`, which do for other values what operators do for numbers.
     */
    private static void patchOperation(Instruction one) {
        List<String> types = one.operands();
        String result = one.member.result();
        boolean orders = one.member.name().matches("isAfter|isBefore") && types.size() == 2;
        if (!orders && (types.isEmpty() || !types.get(0).equals(result))) {
            return;
        }
        int[] slots = one.before.store(types);
        for (int at = 0; at < slots.length; at++) {
            one.before.load(types.get(at), slots[at]);
        }
        if (orders) {
            one.after.load(types.get(0), slots[0]).load(types.get(1), slots[1]);
            one.after.push(Sites.add("", 1)).call(Faults.class, "order", 4);
            return;
        }
        for (int at = 0; at < Math.min(2, slots.length) && types.get(at).equals(result); at++) {
            one.after.box(result).load(result, slots[at]).box(result);
            one.after.push(Sites.add("", 1)).call(Faults.class, "omit", 3).castTo(result);
        }
    }

    private static void compute(Instruction one, int operator, int type) {
        one.instead.push(operator).push(Sites.add("", 1)).call(Faults.class, COMPUTE.get(type), 4);
    }

    private void give(Code code, int type) {
        if (method.result().equals("Z")) {
            code.push(Sites.add("", 2)).call(Faults.class, "giveBoolean", 2);
        } else if (type < GIVE.size()) {
            code.push(Sites.add("", 1)).call(Faults.class, GIVE.get(type), 2);
        } else if (!isSynthetic || Catalog.isOfTheJdk(method.resultClass())) {
            // A lambda may return a class to which its own may not cast.
            code.push(Sites.add(method.resultClass(), 1)).call(Faults.class, "giveObject", 2);
            code.castTo(method.result());
        }
    }
}
