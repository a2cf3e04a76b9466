package esg.search;

import esg.types.JavaType;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Writes a body as Java. A result that only the next statement needs is nested in it. */
final class BodyPrinter {
    private final Body body;

    /** The index that stands for the return statement, after those of the calls. */
    private final int returning;

    private final boolean[] isNested;

    BodyPrinter(Body body) {
        this.body = body;
        returning = body.calls().size();
        isNested = new boolean[returning];
        int statement = body.returns() == null ? returning - 1 : returning;
        boolean nestsAChange = false;
        for (int call = statement - 1; call >= 0; call--) {
            boolean isChange = body.calls().get(call).operation().mutates;
            int others = order(statement).size();
            // A change among other nested calls is easy to overlook.
            isNested[call] = !nestsAChange && !(isChange && others > 1) && timesUsed(call) == 1;
            // Java evaluates from left to right, which need not be the order of the calls.
            if (isNested[call] && order(statement).indexOf(call) == 0) {
                nestsAChange = isChange && others > 0;
            } else {
                isNested[call] = nestsAChange = false;
                statement = call;
            }
        }
    }

    List<String> lines() {
        List<String> lines = new ArrayList<>();
        for (int call = 0; call < returning; call++) {
            if (!isNested[call]) {
                String declaration =
                        timesUsed(call) == 0
                                ? ""
                                : body.calls().get(call).operation().result + " r" + call + " = ";
                lines.add(declaration + text(body.calls().get(call)) + ";");
            }
        }
        if (body.returns() != null) {
            lines.add("return " + body.returns().text(this::slot) + ";");
        }
        return lines;
    }

    /** The calls whose results a call or the return reads, from left to right. */
    private List<Integer> operands(int statement) {
        List<Integer> slots = new ArrayList<>();
        List<Term> terms = body.returns() == null ? List.of() : List.of(body.returns());
        if (statement < returning) {
            slots.add(body.calls().get(statement).on());
            terms = body.calls().get(statement).arguments();
        }
        terms.forEach(term -> term.text(slot -> String.valueOf(slots.add(slot))));
        return slots.stream()
                .map(slot -> slot - body.firstResult())
                .filter(call -> call >= 0)
                .toList();
    }

    private long timesUsed(int call) {
        return IntStream.rangeClosed(0, returning)
                .boxed()
                .flatMap(user -> operands(user).stream())
                .filter(used -> used == call)
                .count();
    }

    /** The calls of a statement, in the order in which Java makes them. */
    private List<Integer> order(int statement) {
        List<Integer> calls = new ArrayList<>();
        operands(statement).stream()
                .filter(call -> isNested[call])
                .forEach(call -> calls.addAll(order(call)));
        if (statement < returning) {
            calls.add(statement);
        }
        return calls;
    }

    private String slot(int slot) {
        int call = slot - body.firstResult();
        if (call < 0) {
            return slot == 0 ? "receiver" : "p" + (slot - 1);
        }
        return isNested[call] ? text(body.calls().get(call)) : "r" + call;
    }

    private String text(Body.Call call) {
        boolean needsCasts = hasRival(call);
        List<String> arguments = new ArrayList<>();
        for (Term term : call.arguments()) {
            JavaType wanted = call.operation().parameters.get(arguments.size());
            String text = term.text(this::slot);
            if (needsCasts && term.type().raw() != wanted.raw()) {
                boolean needsParentheses = term instanceof Term.Offset || text.startsWith("-");
                text = "(" + wanted + ") " + (needsParentheses ? "(" + text + ")" : text);
            }
            arguments.add(text);
        }
        return slot(call.on())
                + "."
                + call.operation().name()
                + "("
                + String.join(", ", arguments)
                + ")";
    }

    /** Whether the compiler might choose another overload, or none. */
    private static boolean hasRival(Body.Call call) {
        Class<?>[] meant = call.operation().executable.getParameterTypes();
        for (Method method : call.operation().owner.raw().getMethods()) {
            Class<?>[] other = method.getParameterTypes();
            if (!method.getName().equals(call.operation().name())
                    || other.length != meant.length
                    || Arrays.equals(other, meant)) {
                continue;
            }
            boolean applies = true, isLessSpecific = true;
            for (int i = 0; i < meant.length; i++) {
                Class<?> given = call.arguments().get(i).type().raw();
                applies &=
                        given == Void.class
                                ? !other[i].isPrimitive()
                                : other[i].isAssignableFrom(given)
                                        || given.isPrimitive() && other[i].isPrimitive();
                isLessSpecific &= other[i].isAssignableFrom(meant[i]);
            }
            if (applies && !isLessSpecific) {
                return true;
            }
        }
        return false;
    }
}
