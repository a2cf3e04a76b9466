package esg.rewriting;

import esg.boundary.Catalog;
import esg.boundary.Comparisons;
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
            Set.of("compareTo", "compare", "indexOf", "get", "getOrDefault");

    private final boolean isCovered, comparesObjects;
    private final Consumer<String> onSkipped;
    private boolean isOn;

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
    public void skip(String method, Code entry) {
        if (isOn) {
            entry.call(Comparisons.class, "ofUnknownOperands", 0);
            onSkipped.accept(method);
        }
    }

    @Override
    public void start(Member method, int flags, Code entry) {
        isOn = (flags & BRIDGE) == 0 && !method.name().equals("<clinit>");
        if (isOn && isCovered) {
            entry.push(Sites.addMethod()).call(Probes.class, "enter", 1);
        }
    }

    @Override
    public void patch(Instruction one) {
        if (!isOn) {
            return;
        }
        if (one.op == Op.GOTO && one.isLoop) {
            one.before.call(Probes.class, "loop", 0);
        }
        patchComparison(one);
        if (comparesObjects && Op.isCall(one.op) && Catalog.isOfTheJdk(one.member.owner())) {
            patchCall(one);
        }
        if (isCovered) {
            patchFlow(one);
        }
    }

    private void patchComparison(Instruction one) {
        Code code = one.before;
        switch (one.op) {
            case Op.IFEQ, Op.IFNE -> probe(code.add(Op.DUP, Op.ICONST_0), "equal", 3);
            case Op.IFLT, Op.IFGE, Op.IFGT, Op.IFLE ->
                    probe(code.add(Op.DUP, Op.ICONST_0), "order", 3);
            case Op.IF_ICMPEQ, Op.IF_ICMPNE -> probe(code.add(Op.DUP2), "equal", 3);
            case Op.IF_ICMPLT, Op.IF_ICMPGE, Op.IF_ICMPGT, Op.IF_ICMPLE ->
                    probe(code.add(Op.DUP2), "order", 3);
            case Op.IF_ACMPEQ, Op.IF_ACMPNE -> probe(code.add(Op.DUP2), "same", 3);
            case Op.IFNULL, Op.IFNONNULL -> probe(code.add(Op.DUP, Op.ACONST_NULL), "same", 3);
            case Op.TABLESWITCH, Op.LOOKUPSWITCH -> probe(code.add(Op.DUP), "choose", 2);
            case Op.LCMP -> copy(code, "J", "J").call(Probes.class, "compareLongs", 2);
            case Op.DCMPL, Op.DCMPG -> copy(code, "D", "D").call(Probes.class, "compareDoubles", 2);
            case Op.FCMPL, Op.FCMPG -> code.add(Op.DUP2).call(Probes.class, "compareFloats", 2);
            default -> {}
        }
    }

    /** The JDK compares too: in `equals`, in `isAfter`, in a look-up. */
    private static void patchCall(Instruction one) {
        boolean isTest = one.member.result().equals("Z") && !one.member.name().startsWith("add");
        if (!isTest && !LOOK_UPS.contains(one.member.name())) {
            return;
        }
        List<String> types = one.operands();
        if (types.size() >= 2 && types.get(0).length() > 1 && types.get(1).length() > 1) {
            copy(one.before, types.toArray(String[]::new)).call(Probes.class, "compareObjects", 2);
        } else if (types.size() == 1 && one.member.owner().startsWith("java.time.")) {
            one.before.add(Op.DUP, Op.ACONST_NULL).call(Probes.class, "compareObjects", 2);
        }
    }

    private void patchFlow(Instruction one) {
        Code code = one.before;
        switch (one.op) {
            case Op.IADD, Op.ISUB, Op.IMUL, Op.IDIV -> probe(code.add(Op.DUP2), "compute", 3);
            case Op.INVOKEVIRTUAL, Op.INVOKESPECIAL, Op.INVOKESTATIC, Op.INVOKEINTERFACE ->
                    probe(code, "reach", 1);
            case Op.ATHROW -> probe(code, "fail", 1);
            case Op.GETFIELD ->
                    code.add(Op.DUP)
                            .push(Sites.add(one.member.name()))
                            .call(Probes.class, "read", 2);
            case Op.PUTFIELD -> {
                if (!one.isBeforeSuper) {
                    String type = one.member.result();
                    int value = code.store(type);
                    code.add(Op.DUP).push(Sites.add(one.member.name()));
                    code.call(Probes.class, "write", 2).load(type, value);
                }
            }
            default -> {}
        }
    }

    private void probe(Code code, String name, int arity) {
        code.push(isCovered ? Sites.add(null) : Sites.NONE).call(Probes.class, name, arity);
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
