package esg.rewriting;

import esg.boundary.Answers;
import esg.boundary.Boundary;
import esg.boundary.Catalog;
import esg.boundary.Contact;
import esg.boundary.Crossing;
import esg.boundary.Member;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Has each use of the JDK that does more than compute pass the boundary. */
final class BoundaryPatcher implements Patcher {
    private static final String OBJECTS = "[Ljava/lang/Object;";

    private final Crossing.Origin origin;
    private final UnaryOperator<Member> inJdk;
    private final Map<Member, Optional<Crossing>> crossings = new HashMap<>();

    /** `inJdk` gives the JDK's member that a reference means; null if it means none. */
    BoundaryPatcher(Crossing.Origin origin, UnaryOperator<Member> inJdk) {
        this.origin = origin;
        this.inJdk = inJdk;
    }

    /** Null if the member only computes. */
    Crossing crossingOf(Member member) {
        return crossings.computeIfAbsent(member, this::find).orElse(null);
    }

    private Optional<Crossing> find(Member member) {
        Member meant = inJdk.apply(member);
        if (meant == null) {
            return Optional.empty();
        }
        Crossing found = Catalog.find(meant);
        boolean isExempt =
                found.contact() == Contact.COMPUTES
                        || origin == Crossing.Origin.LOGGING && !found.contact().mayHarm();
        return isExempt
                ? Optional.empty()
                : Optional.of(new Crossing(found.contact(), found.member(), origin));
    }

    @Override
    public void patch(Instruction one) {
        boolean isUse = Op.isCall(one.op) || one.op == Op.GETSTATIC;
        Crossing crossing = isUse ? crossingOf(one.member) : null;
        if (crossing == null) {
            return;
        }
        int number = Boundary.number(crossing);
        if (crossing.contact().needsOperands()) {
            int operands = reportOperands(one, number);
            if (crossing.contact().hasAnswer()) {
                replaceResult(one, operands, number);
            }
            return;
        }
        one.before.push(number).call(Boundary.class, "cross", 1);
        if (crossing.contact() == Contact.CHARSET) {
            passCharset(one);
        }
    }

    /** Gives the variable that holds them. The first is the receiver, or else null. */
    private static int reportOperands(Instruction one, int number) {
        List<String> types = one.operands();
        int[] slots = one.before.store(types);
        int first = one.hasReceiver() ? 0 : 1;
        one.before.newObjects(first + slots.length);
        for (int at = 0; at < slots.length; at++) {
            one.before.add(Op.DUP).push(first + at).load(types.get(at), slots[at]);
            one.before.box(types.get(at)).add(Op.AASTORE);
        }
        int operands = one.before.add(Op.DUP).store(OBJECTS);
        one.before.push(number).call(Boundary.class, "before", 2);
        for (int at = 0; at < slots.length; at++) {
            one.before.load(types.get(at), slots[at]);
        }
        return operands;
    }

    /** A constructor's object cannot be replaced, so the boundary changes it. */
    private static void replaceResult(Instruction one, int operands, int number) {
        String result = one.member.result();
        if (one.member.isConstructor()) {
            one.after.add(one.isSuperCall ? Op.ALOAD_0 : Op.DUP);
        } else if (result.equals("V")) {
            one.after.add(Op.ACONST_NULL);
        }
        one.after.box(result).load(OBJECTS, operands).push(number).call(Boundary.class, "after", 3);
        if (result.equals("V")) {
            one.after.add(Op.POP);
        } else {
            one.after.castTo(result);
        }
    }

    /** Each such member has an overload that takes a charset last. A printer's has a flag too. */
    private static void passCharset(Instruction one) {
        Member member = one.member;
        String added = "Ljava/nio/charset/Charset;";
        if (member.owner().startsWith("java.io.Print") && member.parameters().size() == 1) {
            one.instead.add(Op.ICONST_0);
            added = "Z" + added;
        }
        String descriptor = member.descriptor().replace(")", added + ")");
        one.instead.call(Answers.class, "charset", 0);
        one.instead.invoke(one.op, new Member(member.owner(), member.name(), descriptor));
    }
}
