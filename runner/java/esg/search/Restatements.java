package esg.search;

import esg.boundary.Member;
import esg.execution.Threw;
import esg.rewriting.Callees;
import esg.types.Operation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Tells the bodies that run the target's own code, so that a fault in it would be in both. */
public final class Restatements {
    private record Code(Class<?> owner, Member method) {}

    private static final Map<Class<?>, Map<Member, List<Callees.Call>>> CALLS = new HashMap<>();

    private Restatements() {}

    /** Whether `body` calls the target through another method, or only what the target calls. */
    public static boolean test(Body body, Operation target, Case example) throws Threw {
        Class<?> own =
                target.isStatic() ? target.owner.raw() : example.run(body).receiver().getClass();
        Code wanted = codeOf(own, target.member());
        Set<Code> ofTarget = reached(wanted, own, own, new HashSet<>());
        boolean isRepeated = !body.calls().isEmpty();
        for (Body.Call call : body.calls()) {
            int producer = call.on() - body.firstResult();
            Object view = call.on() == 0 ? null : example.run(body.upTo(producer + 1)).result();
            Class<?> on = view == null ? own : view.getClass();
            Code called = codeOf(on, call.operation().member());
            if (reached(called, on, own, new HashSet<>()).contains(wanted)) {
                return true;
            }
            isRepeated &= call.on() != 0 || ofTarget.contains(called);
        }
        return isRepeated;
    }

    /**
     * A call through a supertype is taken for one on the object itself, or else on the receiver.
     */
    private static Set<Code> reached(Code from, Class<?> on, Class<?> own, Set<Code> seen) {
        if (from != null && seen.add(from)) {
            for (Callees.Call call : CALLS.get(from.owner).get(from.method)) {
                Class<?> type = lineage(on).containsKey(call.member().owner()) ? on : own;
                Class<?> named = lineage(type).get(call.member().owner());
                if (named != null && named != Object.class) {
                    reached(codeOf(call.isExact() ? named : type, call.member()), type, own, seen);
                }
            }
        }
        return seen;
    }

    /** What an object of `type` runs for the method; null if that is not found. */
    private static Code codeOf(Class<?> type, Member method) {
        for (Class<?> owner : lineage(type).values()) {
            Member own = new Member(owner.getName(), method.name(), method.descriptor());
            if (CALLS.computeIfAbsent(owner, Callees::in).containsKey(own)) {
                return new Code(owner, own);
            }
        }
        return null;
    }

    /** The class, its superclasses, and then their interfaces, by their names. */
    private static Map<String, Class<?>> lineage(Class<?> type) {
        List<Class<?>> pending = new ArrayList<>();
        for (Class<?> one = type; one != null; one = one.getSuperclass()) {
            pending.add(one);
        }
        Map<String, Class<?>> found = new LinkedHashMap<>();
        for (int at = 0; at < pending.size(); at++) {
            if (found.put(pending.get(at).getName(), pending.get(at)) == null) {
                pending.addAll(List.of(pending.get(at).getInterfaces()));
            }
        }
        return found;
    }
}
