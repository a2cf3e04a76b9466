package esg.search;

import esg.execution.Guard;
import esg.execution.Move;
import esg.execution.Threw;
import esg.states.Deadline;
import esg.states.Refusal;
import esg.states.Survey;
import esg.types.JavaType;
import esg.types.Operation;
import esg.types.Subject;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/**
 * What Python calls: it names a class's members, has them surveyed, and starts a search a target.
 */
public final class ClassSearch {
    private static final int FEWEST_CASES = 20;

    private final Subject subject;
    private final long seed;
    private final Map<String, Operation> creators = new HashMap<>(), methods = new HashMap<>();
    private final List<List<Move>> scripts = new ArrayList<>();
    private Survey survey;
    private Scenarios scenarios;
    private Machine machine;

    public ClassSearch(String heartbeatFile, Class<?> type, String[] banned, long seed)
            throws IOException {
        Guard.connect(heartbeatFile);
        subject = new Subject(type, Set.copyOf(Arrays.asList(banned)));
        this.seed = seed;
    }

    public void addMember(String signature, Executable executable, boolean creates) {
        Operation operation = Operation.of(signature, executable, subject.type);
        if (operation != null) {
            (creates ? creators : methods).put(signature, operation);
            (creates ? subject.creators : subject.methods).add(operation);
        }
    }

    /** The scenarios hold from `fewest` to `most` elements. */
    public void survey(int fewest, int most, boolean isDistinct, double seconds) throws Refusal {
        Guard.rest();
        try {
            survey = new Survey(subject, seed, new Deadline(seconds));
            scenarios = new Scenarios(survey, fewest, most, isDistinct, seed);
            machine = new Machine(survey);
        } catch (Threw threw) {
            throw Refusal.unrepeatable(threw);
        } catch (Deadline.Passed passed) {
            throw new Refusal(
                    "its class is too slow: building its states took more than "
                            + Math.round(seconds)
                            + " s");
        } finally {
            Guard.rest();
        }
    }

    /**
     * A stored scenario for the next search. One that needs a member that was left out is skipped.
     */
    public void addScript(String[] signatures, Object[][] arguments) {
        List<Move> moves = new ArrayList<>();
        for (int i = 0; i < signatures.length; i++) {
            Operation operation = (i == 0 ? creators : methods).get(signatures[i]);
            if (operation == null) {
                return;
            }
            moves.add(
                    new Move(
                            operation,
                            Arrays.stream(arguments[i]).map(Scenarios::argument).toArray()));
        }
        scripts.add(moves);
    }

    /** The result type and parameters of a method with one of the bodies, as `int %s(...)`. */
    public String heading(String signature) {
        Operation target = methods.get(signature);
        if (target == null) {
            return "";
        }
        StringJoiner parameters =
                new StringJoiner(", ", target.result + " %s(", ")").add(subject.type + " receiver");
        for (int i = 0; i < target.arity(); i++) {
            parameters.add(target.parameters.get(i) + " p" + i);
        }
        return parameters.toString();
    }

    /** Null if time runs out before the search can start. */
    public Search search(String signature, double seconds) throws Refusal {
        Guard.rest();
        Deadline deadline = new Deadline(seconds);
        try {
            Operation target = searchable(methods.get(signature));
            Cases cases = new Cases(survey, target, seed, deadline);
            List<Case> first =
                    scripts.isEmpty()
                            ? scenarios.generated(target, cases)
                            : scenarios.stored(scripts, cases);
            if (first.isEmpty()) {
                throw new Refusal(
                        "it returns normally in no "
                                + (scripts.isEmpty() ? "state that was tried" : "stored scenario"));
            }
            if (cases.returning.size() < Math.min(FEWEST_CASES, cases.throwing.size())) {
                throw new Refusal(
                        "it returns normally in only "
                                + cases.returning.size()
                                + " of the states tried, too few to trust a result");
            }
            return new Search(survey, machine, target, cases, first, deadline);
        } catch (Threw threw) {
            throw Refusal.unrepeatable(threw);
        } catch (Deadline.Passed passed) {
            return null;
        } finally {
            scripts.clear();
            Guard.rest();
        }
    }

    private Operation searchable(Operation target) throws Refusal {
        if (target == null) {
            throw new Refusal("a body could not name the type of one of its parameters");
        }
        JavaType obstacle = survey.arguments.obstacle(target);
        if (obstacle != null) {
            throw new Refusal("no argument of the type " + obstacle + " can be built");
        }
        if (target.isRandom) {
            throw new Refusal("it acts at random");
        }
        return target;
    }
}
