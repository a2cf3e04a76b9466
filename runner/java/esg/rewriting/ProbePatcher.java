package esg.rewriting;

import esg.boundary.Catalog;
import esg.boundary.Comparisons;
import esg.boundary.Member;
import esg.coverage.Branches;
import esg.coverage.Constants;
import esg.coverage.Probes;
import esg.coverage.Sites;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Has comparisons and loops reported to `Probes`. In the class under test, also calls, throws and
 * the uses of fields, each with a site of its own.
 */
final class ProbePatcher implements Patcher {
    private static final int BRIDGE = 0x40;
    private static final Set<String> LOOK_UPS =
            Set.of(
                    "compareTo",
                    "compare",
                    "indexOf",
                    "get",
                    "getOrDefault",
                    "getProperty",
                    "remove",
                    "matcher",
                    "valueOf");

    private final boolean isCovered, comparesObjects;
    private final Consumer<String> onSkipped;
    private Member method;
    private int branches;
    private boolean isOn;

    /** How many of the next forks the compiler has added, so that they are no branches. */
    private int hiddenForks;

    /** The member that the last instruction has named. */
    private String previous = "";

    /** `onSkipped` is told the name of a method that is too long for its probes. */
    ProbePatcher(boolean isCovered, boolean comparesObjects, Consumer<String> onSkipped) {
        this.isCovered = isCovered;
        this.comparesObjects = comparesObjects;
        this.onSkipped = onSkipped;
    }

    @Override
    public boolean isDispensable() {
        return true;
    }

    @Override
    public void skip(Member method, Code entry) {
        if (isOn) {
            entry.call(Comparisons.class, "ofUnknownOperands", 0);
            onSkipped.accept(method.name());
        }
    }

    @Override
    public void start(Member method, int flags, Code entry) {
        this.method = method;
        branches = hiddenForks = 0;
        isOn = (flags & BRIDGE) == 0 && !method.name().equals("<clinit>");
        if (isOn && isCovered) {
            entry.push(Sites.addMethod()).call(Probes.class, "enter", 1);
        }
    }

    @Override
    public void patch(Instruction one) {
        Constants constants = isCovered ? Constants.OWN : Constants.OTHER;
        if (one.op == Op.INSTANCEOF || one.op == Op.CHECKCAST) {
            // javac casts the result of a generic call by itself, but never a variable.
            if (one.op == Op.INSTANCEOF
                    || one.previous >= Op.ALOAD_0 && one.previous <= Op.ALOAD_3 && isOn) {
                constants.classes.add((String) one.constant);
            }
        } else if (one.constant != null) {
            constants.add(one.constant);
        }
        if (!isOn) {
            return;
        }
        if (one.op == Op.GOTO && one.isLoop) {
            one.before.call(Probes.class, "loop", 0);
        }
        patchComparison(one);
        previous = one.member == null ? "" : one.member.name();
        if (comparesObjects && Op.isCall(one.op) && Catalog.isOfTheJdk(one.member.owner())) {
            patchCall(one);
        }
        if (isCovered) {
            patchFlow(one);
        }
    }

    @Override
    public void noteCatch(String name) {
        if (isOn && isCovered) {
            Constants.OWN.caught.add(name);
        }
    }

    private void patchComparison(Instruction one) {
        Code code = one.before;
        switch (one.op) {
            case Op.IFEQ, Op.IFNE, Op.IFLT, Op.IFGE, Op.IFGT, Op.IFLE ->
                    decide(one, code.add(Op.ICONST_0).push(one.op - Op.IFEQ), "jumps");
            case Op.IF_ICMPEQ,
                            Op.IF_ICMPNE,
                            Op.IF_ICMPLT,
                            Op.IF_ICMPGE,
                            Op.IF_ICMPGT,
                            Op.IF_ICMPLE ->
                    decide(one, code.push(one.op - Op.IF_ICMPEQ), "jumps");
            case Op.IF_ACMPEQ, Op.IF_ACMPNE ->
                    decide(one, code.push(one.op - Op.IF_ACMPEQ), "jumpsIfSame");
            case Op.IFNULL, Op.IFNONNULL ->
                    decide(one, code.add(Op.ACONST_NULL).push(one.op - Op.IFNULL), "jumpsIfSame");
            case Op.TABLESWITCH, Op.LOOKUPSWITCH -> {
                // A switch on a string looks for its hash code first, and then asks `equals`.
                hiddenForks += previous.equals("hashCode") ? 1 + one.labels.size() : 0;
                int site = fork(1 + one.labels.values().stream().reduce(0, Math::max), 0);
                Sites.SWITCHES.put(site, one.labels);
                code.add(Op.DUP).push(site).call(Probes.class, "choose", 2);
            }
            case Op.LCMP -> copy(code, "J", "J").call(Probes.class, "compareLongs", 2);
            case Op.DCMPL, Op.DCMPG -> copy(code, "D", "D").call(Probes.class, "compareDoubles", 2);
            case Op.FCMPL, Op.FCMPG -> code.add(Op.DUP2).call(Probes.class, "compareFloats", 2);
            default -> {}
        }
    }

    private void decide(Instruction jump, Code code, String probe) {
        boolean orders =
                jump.op >= Op.IFLT && jump.op <= Op.IFLE
                        || jump.op >= Op.IF_ICMPLT && jump.op <= Op.IF_ICMPLE;
        code.push(fork(2, orders ? 3 : 2)).call(Probes.class, probe, 4);
        jump.isDecided = true;
    }

    /** A site with so many branches, and a fault for each outcome of its comparison. */
    private int fork(int count, int faults) {
        if (!isCovered || hiddenForks > 0 || previous.equals("$assertionsDisabled")) {
            hiddenForks = Math.max(0, hiddenForks - 1);
            return Sites.addOutside();
        }
        int site = Sites.add("", faults);
        Branches.add(site, method.label(), branches, branches += count);
        return site;
    }

    /** The JDK compares too: in `equals`, in `isAfter`, in a look-up. */
    private static void patchCall(Instruction one) {
        boolean isTest = one.member.result().equals("Z") && !one.member.name().startsWith("add");
        if (!isTest && !LOOK_UPS.contains(one.member.name())) {
            return;
        }
        List<String> types = one.operands();
        if (types.size() >= 2 && types.get(0).length() > 1 && types.get(1).length() > 1) {
            String probe =
                    one.member.name().equals("equals") ? "compareForEquality" : "compareObjects";
            copy(one.before, types.toArray(String[]::new)).call(Probes.class, probe, 2);
        } else if (types.size() == 1 && one.member.owner().startsWith("java.time.")) {
            one.before.add(Op.DUP, Op.ACONST_NULL).call(Probes.class, "compareObjects", 2);
        }
    }

    private void patchFlow(Instruction one) {
        Code code = one.before;
        switch (one.op) {
            case Op.INVOKEVIRTUAL, Op.INVOKESPECIAL, Op.INVOKESTATIC, Op.INVOKEINTERFACE ->
                    code.push(Sites.add("", 0)).call(Probes.class, "reach", 1);
            case Op.ATHROW -> code.push(Sites.add("", 0)).call(Probes.class, "fail", 1);
            case Op.GETFIELD ->
                    code.add(Op.DUP)
                            .push(Sites.add(one.member.name(), 0))
                            .call(Probes.class, "read", 2);
            case Op.PUTFIELD -> {
                if (!one.isBeforeSuper) {
                    String type = one.member.result();
                    int value = code.store(type);
                    code.add(Op.DUP).push(Sites.add(one.member.name(), 0));
                    code.call(Probes.class, "write", 2).load(type, value);
                }
            }
            default -> {}
        }
    }

    /** Of the values on top of the stack, the first two are pushed once more. */
    private static Code copy(Code code, String... types) {
        int[] slots = code.store(List.of(types));
        for (int at = 0; at < slots.length; at++) {
            code.load(types[at], slots[at]);
        }
        return code.load(types[0], slots[0]).load(types[1], slots[1]);
    }
}
