package esg.search;

import esg.execution.Threw;
import esg.rewriting.Callees;
import esg.types.Operation;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Tells the bodies that run the target's own code, so that a fault in it would be in both. */
public final class Restatements {
    /** `methods` has, for each key of `Callees`, the one that an object of the class runs. */
    private record Table(Map<String, Class<?>> supertypes, Map<String, Method> methods) {}

    private static final Map<Class<?>, Table> TABLES = new HashMap<>();

    private Restatements() {}

    /** Whether `body` calls the target through another method, or only what the target calls. */
    public static boolean test(Body body, Operation target, Case example) throws Threw {
        Object receiver = example.run(body).receiver();
        Class<?> own = target.isStatic() ? target.owner.raw() : receiver.getClass();
        Method wanted = implementation(target, own);
        Set<Method> ofTarget = reached(wanted, own, own, new HashSet<>());
        boolean isRepeated = !body.calls().isEmpty();
        for (Body.Call call : body.calls()) {
            int producer = call.on() - body.firstResult();
            Object view = call.on() == 0 ? null : example.run(body.upTo(producer + 1)).result();
            Class<?> on = view == null ? own : view.getClass();
            Method called = implementation(call.operation(), on);
            if (reached(called, on, own, new HashSet<>()).contains(wanted)) {
                return true;
            }
            isRepeated &= call.on() != 0 || ofTarget.contains(called);
        }
        return isRepeated;
    }

    private static Method implementation(Operation operation, Class<?> type) {
        Method declared = (Method) operation.executable;
        return tableOf(type).methods.getOrDefault(Callees.keyOf(declared), declared);
    }

    /** A call through a supertype is taken for one on the object itself, or else on its owner. */
    private static Set<Method> reached(Method from, Class<?> on, Class<?> own, Set<Method> seen) {
        for (Callees.Call call : seen.add(from) ? Callees.of(from) : List.<Callees.Call>of()) {
            Class<?> type = tableOf(on).supertypes.containsKey(call.owner()) ? on : own;
            Class<?> named = tableOf(type).supertypes.get(call.owner());
            if (named != null && named != Object.class) {
                Method callee = tableOf(call.isExact() ? named : type).methods.get(call.method());
                if (callee != null) {
                    reached(callee, type, own, seen);
                }
            }
        }
        return seen;
    }

    private static Table tableOf(Class<?> type) {
        return TABLES.computeIfAbsent(type, Restatements::read);
    }

    private static Table read(Class<?> type) {
        Table table = new Table(new HashMap<>(), new HashMap<>());
        List<Class<?>> lineage = new ArrayList<>(List.of(type));
        try {
            List<Method> methods = new ArrayList<>(Arrays.asList(type.getMethods()));
            for (int at = 0; at < lineage.size(); at++) {
                Class<?> one = lineage.get(at);
                if (one != null && table.supertypes.put(one.getName(), one) == null) {
                    methods.addAll(Arrays.asList(one.getDeclaredMethods()));
                    lineage.add(one.getSuperclass());
                    lineage.addAll(Arrays.asList(one.getInterfaces()));
                }
            }
            methods.forEach(method -> table.methods.putIfAbsent(Callees.keyOf(method), method));
        } catch (LinkageError missingClass) {
            // Then no call is followed, and its bodies count as independent.
        }
        return table;
    }
}
