package esg.rewriting;

import esg.boundary.Member;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Notes which methods each method of a class calls, and patches nothing. */
public final class Callees implements Patcher {
    /** No subclass can override a call that `isExact`. */
    public record Call(Member member, boolean isExact) {}

    /** javac may have added such a call itself. */
    private static final Pattern BOXING =
            Pattern.compile(
                    "java\\.lang\\.(Boolean|Byte|Character|Short|Integer|Long|Float|Double)"
                            + "#(valueOf\\([a-z]+\\)|[a-z]+Value\\(\\))");

    private final Map<Member, List<Call>> byMethod = new LinkedHashMap<>();
    private List<Call> calls;

    /** For each method of a class file that has code. */
    public static Map<Member, List<Call>> in(byte[] file) throws IOException {
        Callees callees = new Callees();
        new ClassRewriter(file, new ConstantPool(file), List.of(callees)).rewrite();
        return callees.byMethod;
    }

    /** A class without a file, such as a lambda's, has none. */
    public static Map<Member, List<Call>> in(Class<?> type) {
        try (var in = type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
            return in == null ? Map.of() : in(in.readAllBytes());
        } catch (IOException unreadable) {
            return Map.of();
        }
    }

    /**
     * By the name of each method, the signatures of the calls that its source has, each after a
     * space. Those of its lambdas come last.
     */
    public static Map<String, String> written(byte[] file) throws IOException {
        Map<String, String> written = new LinkedHashMap<>();
        for (Map.Entry<Member, List<Call>> method : in(file).entrySet()) {
            String name = method.getKey().name().replaceFirst("^lambda\\$(.+)\\$\\d+$", "$1");
            written.putIfAbsent(name, "");
            for (Call call : method.getValue()) {
                if (!BOXING.matcher(call.member.label()).matches()) {
                    written.merge(name, " " + call.member.signature(), String::concat);
                }
            }
        }
        return written;
    }

    @Override
    public void start(Member method, int flags, Code entry) {
        calls = new ArrayList<>();
        byMethod.put(method, calls);
    }

    @Override
    public void patch(Instruction one) {
        if (Op.isCall(one.op)) {
            calls.add(
                    new Call(one.member, one.op == Op.INVOKESPECIAL || one.op == Op.INVOKESTATIC));
        }
    }

    /** So it is not shown the bridges for method references, which belong to no method. */
    @Override
    public boolean isDispensable() {
        return true;
    }
}
