import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.*;
import java.util.function.*;
import java.util.stream.BaseStream;
import java.util.stream.Collectors;

/**
 * Holds compiled bodies against their targets, on objects with random histories. It shares no code
 * with the search. It knows the containers of `java.util` and Guava by hand, and makes the history
 * of any other class from random calls of its public methods.
 *
 * <p>Each line of the file names a class, a method, the class with its bodies, and a mark for each
 * body. A "!" after a mark says that the body casts a parameter, and so takes only elements.
 */
public class Differential {
    static final Integer[] ODD = {
        null, null, null, -1, Integer.MAX_VALUE, Integer.MIN_VALUE, 16, 32, 65536, -30
    };

    /** These stay fast on a multiset with two billion elements. */
    static final Set<String> COUNTING =
            Set.of(
                    "add",
                    "addAll",
                    "remove",
                    "setCount",
                    "count",
                    "contains",
                    "isEmpty",
                    "clear",
                    "size");

    static final List<Comparator<Integer>> ORDERS =
            Arrays.asList(
                    null,
                    null,
                    Comparator.reverseOrder(),
                    Comparator.nullsLast(Comparator.<Integer>naturalOrder()));

    static final Map<Class<?>, List<Object>> VALUES =
            Map.of(
                    long.class, List.of(0L, 1L, 2L, 3L, -1L, 1L << 40, Long.MIN_VALUE),
                    double.class, List.of(0.0, -0.0, 1.0, 2.5, -1.0, Double.NaN),
                    float.class, List.of(0f, -0f, 1f, 2.5f, -1f, Float.NaN),
                    char.class, List.of('a', 'b', 'A', ' ', '\0', '\ud83d', '\ude00'),
                    String.class, List.of("", "a", "b", "ab", "A ", "\ud83d\ude00", "\ud83d"));

    /** Methods whose int is a number of cells or of copies, as far as a name shows it. */
    static final String ALLOCATING =
            "(?i).*(size|capacity|length|padding|setUp|trim|fill|repeat).*";

    static final Map<Class<?>, List<Method>> CALLABLE = new HashMap<>();

    static boolean isKnown(Class<?> type) {
        return type.getName().matches("java\\.util\\..*|com\\.google\\..*");
    }

    /** Those that take only values, in a fixed order. */
    static List<Method> callable(Class<?> type) {
        Set<Class<?>> values = new HashSet<>(VALUES.keySet());
        values.addAll(List.of(int.class, boolean.class, Object.class, Comparable.class));
        return Arrays.stream(type.getMethods())
                .filter(method -> values.containsAll(List.of(method.getParameterTypes())))
                .filter(method -> method.getDeclaringClass() != Object.class)
                .filter(method -> !method.getName().matches("hashCode|toString"))
                .sorted(Comparator.comparing(Method::toString))
                .toList();
    }

    public static void main(String[] arguments) throws Exception {
        int rounds = Integer.parseInt(arguments[1]);
        for (String line : Files.readAllLines(Path.of(arguments[0]))) {
            String[] fields = line.split(" ");
            Class<?> type = Class.forName(fields[0]);
            Method target =
                    Arrays.stream(type.getMethods())
                            .filter(method -> signature(method).equals(fields[1]))
                            .findFirst()
                            .orElseThrow();
            for (int n = 0; n + 3 < fields.length; n++) {
                String name = "equivalent" + n;
                Method body =
                        Arrays.stream(Class.forName(fields[2]).getDeclaredMethods())
                                .filter(m -> m.getName().equals(name))
                                .findFirst()
                                .orElseThrow();
                System.out.println(verdict(type, target, body, fields[n + 3], rounds));
            }
        }
    }

    static String signature(Method method) {
        return Arrays.stream(method.getParameterTypes())
                .map(type -> type == Comparable.class ? "Object" : type.getSimpleName())
                .collect(Collectors.joining(",", method.getName() + "(", ")"));
    }

    static String verdict(Class<?> type, Method target, Method body, String mark, int rounds)
            throws Exception {
        boolean threw = false, differed = false;
        int returned = 0;
        for (int seed = 0; seed < rounds; seed++) {
            Trial wanted = new Trial(type, target, seed, !mark.endsWith("!")),
                    got = new Trial(type, target, seed, !mark.endsWith("!"));
            String one = wanted.run(target, false), other = got.run(body, true);
            if (!wanted.threw && !one.equals(other)) {
                return "false: " + wanted.input + " gives " + one + ", not " + other;
            }
            if (wanted.threw
                    && (mark.startsWith("never")
                            || mark.startsWith("same") && !one.equals(other))) {
                return "wrong mark: " + wanted.input + " gives " + one + ", and the body " + other;
            }
            returned += wanted.threw ? 0 : 1;
            threw |= wanted.threw;
            differed |= !one.equals(other);
        }
        boolean isSeen = mark.startsWith("never") || (mark.startsWith("same") ? threw : differed);
        return returned < rounds / 50 ? "untested" : isSeen ? "ok" : "unconfirmed mark";
    }

    /** One object and one call. Two trials with the same seed make the same choices. */
    static class Trial {
        final Random random;
        final int range;
        final boolean isHuge;
        final Object receiver;
        final Object[] arguments;
        final List<String> callbacks = new ArrayList<>();
        final String input;
        boolean threw;

        Trial(Class<?> type, Method target, int seed, boolean takesAnything) throws Exception {
            random = new Random(seed * 7919L);
            random.nextInt();
            range = new int[] {2, 3, 6, 40, 2000}[random.nextInt(5)];
            isHuge = COUNTING.contains(target.getName()) && random.nextInt(6) == 0;
            receiver = create(type);
            change(new int[] {0, 1, 2, 3, 4, 6, 9, 14, 25, 70}[random.nextInt(10)]);
            Class<?>[] types = target.getParameterTypes();
            arguments = new Object[types.length];
            for (int i = 0; i < types.length; i++) {
                boolean isLoose =
                        takesAnything
                                && random.nextInt(25) == 0
                                && declaredType(target, i) == Object.class;
                arguments[i] = isLoose ? stranger() : argument(types[i], target.getName());
            }
            input = state() + " " + Arrays.deepToString(arguments);
        }

        /** The parameter's type before erasure, which a bridge method has lost. */
        static Object declaredType(Method target, int position) {
            for (Class<?> owner = target.getDeclaringClass();
                    owner != null;
                    owner = owner.getSuperclass()) {
                for (Method method : owner.getDeclaredMethods()) {
                    if (!method.isBridge()
                            && method.getName().equals(target.getName())
                            && signature(method).equals(signature(target))) {
                        return method.getGenericParameterTypes()[position];
                    }
                }
            }
            return null;
        }

        Object stranger() {
            if (random.nextBoolean()) {
                return "text";
            }
            return receiver instanceof Map<?, ?> map
                    ? new HashMap<>(map)
                    : receiver instanceof List<?> list ? new ArrayList<>(list) : receiver;
        }

        Object create(Class<?> type) throws Exception {
            if (type == TreeMap.class) {
                return new TreeMap<Integer, Integer>(ORDERS.get(random.nextInt(4)));
            }
            if (type == HashMap.class || type == ArrayDeque.class) {
                return type.getConstructor(int.class).newInstance(random.nextInt(20));
            }
            return type.getName().startsWith("com.google.")
                    ? type.getMethod("create").invoke(null)
                    : type.getConstructor().newInstance();
        }

        Integer element() {
            return random.nextInt(9) == 0
                    ? ODD[random.nextInt(ODD.length)]
                    : (Integer) (random.nextInt(range) + (range > 5 ? 120 : 0));
        }

        /** Adds twice as often as it removes. */
        @SuppressWarnings("unchecked")
        void change(int steps) throws Exception {
            for (int step = 0; step < steps; step++) {
                Integer one = element(), other = element();
                int choice = random.nextInt(12);
                try {
                    if (!isKnown(receiver.getClass())) {
                        callAny(choice < 7 ? "add|put|append|enqueue" : ".*");
                    } else if (receiver instanceof Map<?, ?> && choice < 8) {
                        ((Map<Object, Object>) receiver).put(one, other);
                    } else if (receiver instanceof Map<?, ?> map) {
                        map.remove(one);
                    } else if (receiver instanceof Vector<?> vector && choice == 11) {
                        vector.trimToSize();
                    } else if (receiver instanceof Deque<?> deque && choice >= 9) {
                        deque.pollFirst();
                    } else if (receiver instanceof Deque<?> && choice < 3) {
                        ((Deque<Object>) receiver).addFirst(one);
                    } else if (receiver.getClass().getName().endsWith("Multiset") && choice < 3) {
                        receiver.getClass()
                                .getMethod("setCount", Object.class, int.class)
                                .invoke(receiver, one, count());
                    } else if (receiver instanceof Collection<?> && choice < 8) {
                        ((Collection<Object>) receiver).add(one);
                    } else if (receiver instanceof Collection<?> collection) {
                        collection.remove(one);
                    } else {
                        receiver.getClass()
                                .getMethod(
                                        choice < 8 ? "put" : "remove", Object.class, Object.class)
                                .invoke(receiver, one, other);
                    }
                } catch (RuntimeException | InvocationTargetException refused) {
                    callbacks.add("refused");
                }
            }
        }

        void callAny(String names) throws Exception {
            List<Method> methods =
                    CALLABLE.computeIfAbsent(receiver.getClass(), Differential::callable).stream()
                            .filter(method -> method.getName().matches(names))
                            .toList();
            Method method = methods.get(random.nextInt(methods.size()));
            List<Object> given = new ArrayList<>();
            for (Class<?> type : method.getParameterTypes()) {
                given.add(argument(type, method.getName()));
            }
            method.trySetAccessible();
            Object answer = method.invoke(receiver, given.toArray());
            callbacks.add(method.getReturnType().isPrimitive() ? answer + "" : "");
        }

        int count() {
            return isHuge && random.nextBoolean()
                    ? Integer.MAX_VALUE - random.nextInt(2)
                    : random.nextInt(5);
        }

        Object argument(Class<?> type, String method) throws Exception {
            if (VALUES.containsKey(type)) {
                return VALUES.get(type).get(random.nextInt(VALUES.get(type).size()));
            }
            if (type == int.class && !isKnown(receiver.getClass())) {
                return method.matches(ALLOCATING) ? random.nextInt(9) : random.nextInt(8) - 1;
            }
            if (type == int.class && receiver instanceof List<?> list) {
                boolean allocates = method.equals("setSize") || method.equals("ensureCapacity");
                int[] extremes = {Integer.MIN_VALUE, Integer.MAX_VALUE};
                return random.nextInt(15) == 0 && !allocates
                        ? extremes[random.nextInt(2)]
                        : random.nextInt(list.size() + 4) - 2;
            }
            if (type == int.class) {
                return random.nextInt(8) == 0 ? -1 : count();
            }
            if (type == boolean.class) {
                return random.nextBoolean();
            }
            if (type == Object.class || type == Comparable.class) {
                return element();
            }
            if (random.nextInt(20) == 0) {
                return null;
            }
            List<Integer> elements = new ArrayList<>();
            for (int n = random.nextInt(5); n > 0; n--) {
                elements.add(element());
            }
            if (type.isArray()) {
                return elements.toArray(new Integer[0]);
            }
            if (type.isAssignableFrom(List.class)) {
                return random.nextBoolean() ? elements : new LinkedHashSet<>(elements);
            }
            if (type == Map.class) {
                Map<Integer, Integer> map = new LinkedHashMap<>();
                elements.forEach(key -> map.put(key, element()));
                return map;
            }
            return type.isInstance(receiver)
                    ? new Trial(
                                    receiver.getClass(),
                                    Object.class.getMethod("toString"),
                                    random.nextInt(),
                                    false)
                            .receiver
                    : callback(type);
        }

        Object callback(Class<?> type) {
            int salt = random.nextInt(100);
            Function<Object, Integer> answer =
                    given -> {
                        callbacks.add(String.valueOf(given));
                        int hash = Math.floorMod(Objects.hashCode(given) + salt, 7);
                        if (salt < 10 && hash < 3) {
                            throw new IllegalStateException();
                        }
                        return hash == 0 ? null : hash;
                    };
            return Map.<Class<?>, Object>of(
                            Consumer.class, (Consumer<Object>) answer::apply,
                            BiConsumer.class,
                                    (BiConsumer<Object, Object>)
                                            (a, b) -> answer.apply(Arrays.asList(a, b)),
                            Predicate.class,
                                    (Predicate<Object>)
                                            a -> Objects.hashCode(answer.apply(a)) % 2 == 0,
                            Function.class, answer,
                            UnaryOperator.class, (UnaryOperator<Object>) answer::apply,
                            BiFunction.class,
                                    (BiFunction<Object, Object, Object>)
                                            (a, b) -> answer.apply(Arrays.asList(a, b)),
                            IntFunction.class, (IntFunction<Object>) Integer[]::new,
                            ObjIntConsumer.class,
                                    (ObjIntConsumer<Object>)
                                            (a, b) -> answer.apply(Arrays.asList(a, b)),
                            Comparator.class,
                                    Comparator.comparing(
                                            a -> Objects.hashCode(a) * (salt - 50) % 5))
                    .get(type);
        }

        /** All that the call shows: at once, and after further changes to the receiver. */
        String run(Method method, boolean isStatic) throws Exception {
            List<Object> all = new ArrayList<>(Arrays.asList(arguments));
            if (isStatic) {
                all.add(0, receiver);
            }
            Object result;
            try {
                method.setAccessible(isStatic);
                result = method.invoke(receiver, all.toArray());
            } catch (InvocationTargetException wrapped) {
                threw = true;
                result = wrapped.getCause().getClass();
            }
            String shown = describe(result) + " " + state();
            for (Object argument : arguments) {
                shown +=
                        argument instanceof Object[] || argument instanceof Collection
                                ? describe(argument)
                                : "";
            }
            change(random.nextInt(8));
            boolean isView = result instanceof Collection || result instanceof Map;
            return shown + " then " + state() + (isView ? describe(result) : "") + callbacks;
        }

        String state() {
            String text = describe(List.of(receiver));
            return text + (receiver instanceof Vector<?> vector ? "/" + vector.capacity() : "");
        }

        String describe(Object value) {
            try {
                if (value instanceof BaseStream<?, ?> stream) {
                    return stream.isParallel() + describe(stream.iterator());
                }
                List<Object> items = new ArrayList<>();
                if (value instanceof Spliterator<?> parts) {
                    items.add(parts.characteristics());
                    parts.forEachRemaining(items::add);
                } else if (value instanceof Iterator<?> || value instanceof Enumeration<?>) {
                    (value instanceof Enumeration<?> old ? old.asIterator() : (Iterator<?>) value)
                            .forEachRemaining(items::add);
                } else {
                    return value == receiver
                            ? "this"
                            : value instanceof Object[] array
                                    ? array.getClass() + Arrays.toString(array)
                                    : String.valueOf(value).replaceAll("@\\p{XDigit}+", "");
                }
                return items.toString();
            } catch (RuntimeException error) {
                return error.getClass().getName();
            }
        }
    }
}
