package esg.rewriting;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Notes which methods each method of a class calls, and patches nothing. */
public final class Callees implements Patcher {
    /** A method is its name and descriptor. No subclass can override a call that `isExact`. */
    public record Call(String owner, String method, boolean isExact) {}

    private final Map<String, List<Call>> byMethod = new HashMap<>();
    private List<Call> calls;

    /** For each method that has code. A class without a file, such as a lambda's, has none. */
    public static Map<String, List<Call>> in(Class<?> type) {
        Callees callees = new Callees();
        String path = "/" + type.getName().replace('.', '/') + ".class";
        try (InputStream stream = type.getResourceAsStream(path)) {
            if (stream != null) {
                byte[] file = stream.readAllBytes();
                new ClassRewriter(file, new ConstantPool(file), List.of(callees)).rewrite();
            }
        } catch (IOException unreadable) {
            return Map.of();
        }
        return callees.byMethod;
    }

    @Override
    public void start(Member method, int flags, Code entry) {
        calls = new ArrayList<>();
        byMethod.put(method.name() + method.descriptor(), calls);
    }

    @Override
    public void patch(Instruction one) {
        if (Op.isCall(one.op)) {
            boolean isExact = one.op == Op.INVOKESPECIAL || one.op == Op.INVOKESTATIC;
            calls.add(
                    new Call(
                            one.member.owner(),
                            one.member.name() + one.member.descriptor(),
                            isExact));
        }
    }

    /** So it is not shown the bridges for method references, which belong to no method. */
    @Override
    public boolean isDispensable() {
        return true;
    }
}
