package esg.coverage;

import esg.observation.ObjectGraph;

import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;

/** The last write of each field in one trial, with the value that it has replaced. */
final class Writes {
    private record Write(long origin, int call, Field field, Object old) {}

    private static final ClassValue<Map<String, Field>> FIELDS =
            new ClassValue<>() {
                @Override
                protected Map<String, Field> computeValue(Class<?> type) {
                    Class<?> parent = type.getSuperclass();
                    Map<String, Field> fields =
                            new HashMap<>(parent == null ? Map.of() : get(parent));
                    try {
                        for (Field field : type.getDeclaredFields()) {
                            fields.put(field.getName(), field.trySetAccessible() ? field : null);
                        }
                    } catch (LinkageError error) {
                        // The type of a field is missing, so the writes go unnoticed.
                    }
                    return fields;
                }
            };

    private final Map<Object, Map<String, Write>> writes = new IdentityHashMap<>();

    /** Before the write. `origin` stands for its place in the code. */
    void add(Object owner, String name, long origin, int call) {
        Field field = owner == null ? null : FIELDS.get(owner.getClass()).get(name);
        if (field != null) {
            writes.computeIfAbsent(owner, key -> new HashMap<>(4))
                    .put(name, new Write(origin, call, field, ObjectGraph.read(field, owner)));
        }
    }

    /** Once, the origin of a write by an earlier call that has changed the field; else 0. */
    long takeOrigin(Object owner, String name, int call) {
        Map<String, Write> own = writes.get(owner);
        Write write = own == null ? null : own.get(name);
        if (write == null || write.call == call) {
            return 0;
        }
        own.remove(name);
        Object now = ObjectGraph.read(write.field, owner);
        boolean isPrimitive = write.field.getType().isPrimitive();
        return (isPrimitive ? Objects.equals(now, write.old) : now == write.old) ? 0 : write.origin;
    }
}
