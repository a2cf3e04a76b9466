package esg.rewriting;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads from a class file which methods a method calls. */
public final class Callees {
    /** `isExact` for a call that no subclass can override, as with `super`. */
    public record Call(String owner, String method, boolean isExact) {}

    private static final Map<Class<?>, Map<String, List<Call>>> READ = new HashMap<>();

    private Callees() {}

    /** The name and the descriptor, as a `Call` has them. */
    public static String keyOf(Method method) {
        MethodType type = MethodType.methodType(method.getReturnType(), method.getParameterTypes());
        return method.getName() + type.descriptorString();
    }

    /** None if its class has no file, as for a lambda. */
    public static List<Call> of(Method method) {
        return READ.computeIfAbsent(method.getDeclaringClass(), Callees::read)
                .getOrDefault(keyOf(method), List.of());
    }

    private static Map<String, List<Call>> read(Class<?> type) {
        String path = "/" + type.getName().replace('.', '/') + ".class";
        try (InputStream file = type.getResourceAsStream(path)) {
            return file == null ? Map.of() : byMethod(file.readAllBytes());
        } catch (IOException unreadable) {
            return Map.of();
        }
    }

    /** JVMS 4.1. Fields and methods have the same layout, and only a method has code. */
    private static Map<String, List<Call>> byMethod(byte[] file) {
        Map<String, List<Call>> found = new HashMap<>();
        ConstantPool pool = new ConstantPool(file);
        ByteBuffer in = ByteBuffer.wrap(file);
        in.position(pool.end + 8 + 2 * in.getChar(pool.end + 6)); // Past the interfaces.
        for (int table = 0; table < 2; table++) {
            for (int members = in.getChar(); members > 0; members--) {
                in.getChar(); // The flags.
                String key = pool.text(in.getChar()) + pool.text(in.getChar());
                for (int attributes = in.getChar(); attributes > 0; attributes--) {
                    boolean isCode = pool.text(in.getChar()).equals("Code");
                    int length = in.getInt(), at = in.position();
                    if (isCode) {
                        found.put(key, callsIn(in.slice(at + 8, in.getInt(at + 4)), pool));
                    }
                    in.position(at + length);
                }
            }
        }
        return found;
    }

    private static List<Call> callsIn(ByteBuffer code, ConstantPool pool) {
        List<Call> calls = new ArrayList<>();
        for (int at = 0; at < code.limit(); at += Op.length(code, at)) {
            int op = code.get(at) & 0xff;
            if (Op.isCall(op)) {
                Member member = pool.member(code.getChar(at + 1));
                boolean isExact = op == Op.INVOKESPECIAL || op == Op.INVOKESTATIC;
                calls.add(new Call(member.owner(), member.name() + member.descriptor(), isExact));
            }
        }
        return calls;
    }
}
