package esg.rewriting;

import esg.boundary.Catalog;
import esg.boundary.Orders;

import java.util.List;
import java.util.Set;

/** Has identity hashes reported, and each collection that the JDK is asked to go through. */
final class OrderPatcher implements Patcher {
    private static final Set<String> INTERFACES =
            Set.of(
                    "Ljava/lang/Iterable;",
                    "Ljava/util/Collection;",
                    "Ljava/util/Set;",
                    "Ljava/util/Map;",
                    "Ljava/lang/Object;");

    private static final Set<String> ON_RECEIVER =
            Set.of(
                    "iterator",
                    "spliterator",
                    "stream",
                    "forEach",
                    "toArray",
                    "toString",
                    "keys",
                    "elements");

    private static final Set<String> ON_ARGUMENT =
            Set.of("<init>", "addAll", "putAll", "copyOf", "join", "enumeration");

    /** These print whatever they are given. */
    private static final Set<String> ON_ANY_ARGUMENT =
            Set.of("valueOf", "toString", "append", "makeConcatWithConstants");

    @Override
    public void patch(Instruction one) {
        boolean isCallSite = one.op == Op.INVOKEDYNAMIC;
        if (!Op.isCall(one.op) && !isCallSite) {
            return;
        }
        String name = one.member.name(), call = name + one.member.descriptor();
        if (call.equals("hashCode()I") && one.op != Op.INVOKESPECIAL && one.hasReceiver()
                || call.equals("hashCode(Ljava/lang/Object;)I") && !one.hasReceiver()) {
            one.before.add(Op.DUP);
            one.after.call(Orders.class, "hashOf", 2);
        } else if (one.member.owner().equals("java.lang.System") && name.equals("identityHashCode")
                || one.member.owner().equals("java.lang.Object") && call.equals("hashCode()I")) {
            one.after.call(Orders.class, "identityHash", 1);
        } else if (isCallSite || Catalog.isOfTheJdk(one.member.owner())) {
            reportTraversal(one);
        }
    }

    private static void reportTraversal(Instruction one) {
        List<String> types = one.operands();
        int first = 0;
        while (first < types.size() && !isTraversed(one, first, types.get(first))) {
            first++;
        }
        int[] slots = one.before.store(types.subList(first, types.size()));
        for (int at = first; at < types.size(); at++) {
            String type = types.get(at);
            one.before.load(type, slots[at - first]);
            if (!isTraversed(one, at, type)) {
                continue;
            }
            if (INTERFACES.contains(type)
                    && (at > 0 || one.op != Op.INVOKESPECIAL || !one.hasReceiver())) {
                one.before.call(Orders.class, "traversed", 1).castTo(type);
            } else {
                one.before.add(Op.DUP).call(Orders.class, "traversedAsItIs", 1);
            }
        }
    }

    private static boolean isTraversed(Instruction one, int at, String type) {
        String name = one.member.name();
        boolean mayBeHashed =
                INTERFACES.contains(type)
                        || type.startsWith("Ljava/util/")
                                && (type.contains("Hash") || type.contains("ConcurrentMap"));
        if (at == 0 && one.hasReceiver()) {
            return ON_RECEIVER.contains(name) && mayBeHashed;
        }
        boolean isFilled = name.equals("addAll") && !one.hasReceiver();
        boolean isGroup =
                !type.equals("Ljava/lang/Object;") && ON_ARGUMENT.contains(name) && !isFilled;
        return (isGroup || ON_ANY_ARGUMENT.contains(name)) && mayBeHashed;
    }
}
