package esg.trials;

import esg.execution.Guard;
import esg.execution.Move;
import esg.execution.Threw;
import esg.observation.Form;
import esg.types.Operation;
import esg.types.Subject;
import esg.values.Callback;
import esg.values.Constructed;
import esg.values.Group;
import esg.values.Stub;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/** Says why a trial shows what is probably a fault. Few and true suspects beat many. */
final class Suspects {
    private final Subject subject;
    private final Playing playing;
    private final Throwable thrown;
    private final Move call;

    Suspects(Subject subject, Playing playing) {
        this.subject = subject;
        this.playing = playing;
        thrown = playing.thrown;
        call = playing.trial.call();
    }

    /** Whether the code has used a null that it had not checked for. The message is the JVM's. */
    static boolean isAccident(Throwable thrown) {
        return thrown != null
                && thrown.getClass() == NullPointerException.class
                && String.valueOf(thrown.getMessage()).startsWith("Cannot ");
    }

    /** Whether the project has worded the message, so that it is the same on every JDK. */
    static boolean hasOwnMessage(Throwable thrown) {
        if (thrown == null || thrown.getCause() != null || thrown.getStackTrace().length == 0) {
            return false;
        }
        StackTraceElement top = thrown.getStackTrace()[0];
        boolean mayBeOfTheJvm =
                isAccident(thrown)
                        || thrown instanceof ArrayIndexOutOfBoundsException
                        || thrown instanceof ArithmeticException
                        || thrown instanceof ArrayStoreException
                        || thrown instanceof ClassCastException
                        || thrown instanceof NegativeArraySizeException;
        return top.getMethodName().equals("requireNonNull")
                || top.getModuleName() == null && !mayBeOfTheJvm;
    }

    /** Empty if there is no cause. `changes` says whether the receiver shows something else. */
    String find(boolean changes) {
        String cause = playing.trial.steps().size() == 1 ? ofCall(changes) : ofIterator();
        return cause.isEmpty() || isFair() ? cause : "";
    }

    /** Whether any user of the class could make these calls, with real and whole objects. */
    private boolean isFair() {
        List<Move> moves = new ArrayList<>(List.of(call));
        moves.addAll(playing.trial.setUp() == null ? List.of() : playing.trial.setUp().moves());
        boolean mayBeNull = call.operation().signature.equals("equals(Object)");
        for (Object argument : playing.trial.arguments()) {
            if (argument instanceof Stub
                    || argument instanceof Callback
                    || argument == null && !(mayBeNull && call.arguments()[0] == null)) {
                return false;
            }
            if (argument instanceof Constructed it) {
                moves.add(it.creation());
                if (Arrays.asList(it.creation().arguments()).contains(null)) {
                    return false;
                }
            }
        }
        return moves.stream()
                .map(Move::operation)
                .allMatch(
                        one ->
                                Modifier.isPublic(one.executable.getModifiers())
                                        && one.field == null);
    }

    private String ofCall(boolean changes) {
        Operation target = call.operation();
        if (target.signature.equals("equals(Object)")) {
            return ofEquals(playing.instance.receiver, playing.arguments[0]);
        }
        if (thrown == null) {
            boolean compares =
                    target.name().equals("compareTo")
                            && playing.instance.receiver instanceof Comparable
                            && target.arity() == 1;
            return compares ? ofCompareTo(playing.instance.receiver, playing.arguments[0]) : "";
        }
        if (Arrays.stream(target.executable.getExceptionTypes())
                .anyMatch(declared -> declared.isInstance(thrown) && declared != Exception.class)) {
            return "";
        }
        if (isAccident(thrown) && !mayBeIncomplete()) {
            return place() + " fails on a null, though it was given none";
        }
        if (thrown instanceof IndexOutOfBoundsException && !hasOwnMessage(thrown) && takesText()) {
            return place() + " goes out of bounds, though it was given no index";
        }
        boolean refuses =
                thrown instanceof IllegalArgumentException
                        || thrown instanceof IndexOutOfBoundsException;
        boolean takesValues = Arrays.stream(call.arguments()).allMatch(Form::isValue);
        return refuses && changes && takesValues && target.arity() > 0
                ? target.name() + " refuses its argument, but has changed the object"
                : "";
    }

    /** An object of the project's may lack a property that its user is meant to set. */
    private boolean mayBeIncomplete() {
        boolean hasObjects =
                playing.trial.setUp() != null
                        || playing.trial.arguments().stream()
                                .anyMatch(one -> one instanceof Constructed it && !it.isJdkValue());
        return hasObjects
                && !thrown.getMessage().matches("(?s).*value of \"java\\.(?!util\\.function).*");
    }

    /** Whether the call is given a text or an empty group, and the trial no number at all. */
    private boolean takesText() {
        return playing.trial.arguments().stream().noneMatch(Number.class::isInstance)
                && Arrays.stream(call.arguments())
                        .anyMatch(
                                one ->
                                        one instanceof String
                                                || one instanceof Group it
                                                        && it.cells().isEmpty()
                                                        && !call.operation()
                                                                .executable
                                                                .isVarArgs());
    }

    /** The innermost method of the project's, if that has a name. */
    private String place() {
        return Arrays.stream(thrown.getStackTrace())
                .filter(frame -> frame.getModuleName() == null)
                .map(it -> it.getClassName().replaceFirst(".*\\.", "") + "." + it.getMethodName())
                .findFirst()
                .filter(name -> !name.matches(".*\\$\\d.*"))
                .orElse(call.operation().name());
    }

    private String ofEquals(Object one, Object other) {
        if (thrown != null) {
            boolean isForeign = other == null || thrown instanceof ClassCastException;
            return isForeign ? "equals throws where it must give false" : "";
        }
        boolean areEqual = Boolean.TRUE.equals(playing.results.get(0));
        if (other == null || other == one) {
            return areEqual == (other == one) ? "" : "equals is wrong for null or for itself";
        }
        if (other.getClass() != one.getClass()) {
            return "";
        }
        if (ask("equals(Object)", other, one) instanceof Boolean back && back != areEqual) {
            return "equals gives another answer the other way round";
        }
        return areEqual
                        && ask("hashCode()", one) instanceof Integer hash
                        && ask("hashCode()", other) instanceof Integer otherHash
                        && !hash.equals(otherHash)
                ? "equal objects have different hash codes"
                : "";
    }

    private String ofCompareTo(Object one, Object other) {
        return other != null
                        && other.getClass() == one.getClass()
                        && playing.results.get(0) instanceof Integer order
                        && ask(call.operation().signature, other, one) instanceof Integer back
                        && Integer.signum(order) != -Integer.signum(back)
                ? "compareTo does not give the opposite the other way round"
                : "";
    }

    private String ofIterator() {
        List<Trial.Step> steps = playing.trial.steps();
        Trial.Step last = steps.get(steps.size() - 1);
        boolean failsToAdvance =
                thrown != null
                        && last.on() == 0
                        && playing.results.get(0) instanceof Iterator
                        && steps.stream().skip(1).allMatch(Suspects::advances);
        boolean isPromised =
                thrown instanceof NoSuchElementException
                        || thrown instanceof ConcurrentModificationException;
        return failsToAdvance && !isPromised && thrown.getCause() == null
                ? "next throws another exception than NoSuchElementException"
                : "";
    }

    private static boolean advances(Trial.Step step) {
        return step.on() == 0 && step.move().operation().name().equals("next");
    }

    /** Null if the method is banned, or throws. */
    private Object ask(String signature, Object receiver, Object... arguments) {
        try {
            for (Operation method : subject.members) {
                if (method.signature.equals(signature) && !subject.isBanned(signature)) {
                    return Guard.call(method, receiver, arguments);
                }
            }
            return null;
        } catch (Threw threw) {
            return null;
        }
    }
}
