package esg.search;

import esg.observation.Digest;
import esg.observation.Form;
import esg.observation.ObjectGraph;
import esg.observation.Observers;
import esg.observation.State;
import esg.states.FurtherCalls;
import esg.types.Subject;
import esg.values.Arguments;

import java.util.List;

/**
 * What all targets of a class share. runner/child/making/survey makes it.
 *
 * @param tiny the states on which a target is tried with the combinations of `Values.tiny`
 * @param full those at the class's own limit, if it has one
 * @param hasHiddenState whether objects that look the same have answered further calls differently
 * @param isGraphComplete whether objects with the same fingerprint look the same
 */
public record Survey(
        Subject subject,
        Arguments arguments,
        Observers observers,
        FurtherCalls further,
        List<State> states,
        List<State> tiny,
        List<State> full,
        boolean hasHiddenState,
        boolean isGraphComplete) {
    /**
     * What a result or an argument shows. An object that shows nothing is compared by its fields.
     */
    long shown(Object object, Object receiver) {
        if (Form.isValue(object) || object == receiver) {
            return Digest.of(object, subject, receiver);
        }
        if (object.getClass() == subject.type.raw()) {
            return observers.look(object);
        }
        return Form.isOpaque(object)
                ? ObjectGraph.fingerprint(object)
                : Digest.of(object, subject, receiver);
    }
}
