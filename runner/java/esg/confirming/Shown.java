package esg.confirming;

import esg.observation.Form;

import java.lang.reflect.Array;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What an assertion was given, kept before later calls can change it.
 *
 * @param form VALUE, TEXT, THROWN, NOTHING, or the name of the `Form` that has the items
 */
public record Shown(String form, Object value, List<Shown> items) {
    private static final int MOST_ITEMS = 200, DEEPEST = 4;

    static Shown of(Object object) {
        try {
            return of(object, 0);
        } catch (RuntimeException | StackOverflowError error) {
            return plain("TEXT", "a " + object.getClass().getSimpleName());
        }
    }

    private static Shown of(Object object, int depth) {
        if (object == StandIn.NOTHING) {
            return plain("NOTHING", null);
        }
        if (Form.isValue(object)) {
            return plain("VALUE", object);
        }
        if (object instanceof Throwable) {
            return plain("THROWN", object.getClass());
        }
        if (object instanceof Map.Entry<?, ?> entry) {
            return listing("ENTRY", Stream.of(entry.getKey(), entry.getValue()), depth);
        }
        if (object instanceof Map<?, ?> map) {
            return listing("MAP", map.entrySet().stream(), depth);
        }
        if (object instanceof Collection<?> items) {
            return listing(object instanceof Set ? "SET" : "LIST", items.stream(), depth);
        }
        if (object.getClass().isArray()) {
            IntStream places = IntStream.range(0, Array.getLength(object));
            return listing("ARRAY", places.mapToObj(at -> Array.get(object, at)), depth);
        }
        return plain("TEXT", object.toString());
    }

    private static Shown listing(String form, Stream<?> items, int depth) {
        if (depth > DEEPEST) {
            return plain("TEXT", "...");
        }
        return new Shown(
                form, null, items.limit(MOST_ITEMS).map(one -> of(one, depth + 1)).toList());
    }

    private static Shown plain(String form, Object value) {
        return new Shown(form, value, List.of());
    }
}
