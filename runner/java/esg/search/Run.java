package esg.search;

import esg.execution.Instance;
import esg.execution.Recipe;
import esg.execution.Threw;
import esg.observation.Digest;
import esg.observation.Form;
import esg.observation.ObjectGraph;
import esg.types.JavaType;
import esg.types.Operation;
import esg.values.Makers;

import java.lang.reflect.Proxy;

/** A body that has been run on a new object. Either `threw` is not null, or it gave `result`. */
record Run(Instance instance, Object[] arguments, Object result, Threw threw) {
    /** Throws only if the object or the arguments cannot be made. */
    static Run of(Body body, Recipe recipe, Object[] given) throws Threw {
        Instance instance = new Instance(recipe);
        Object[] arguments = instance.make(given),
                slots = new Object[body.firstResult() + body.calls().size()];
        slots[0] = instance.receiver;
        System.arraycopy(arguments, 0, slots, 1, arguments.length);
        try {
            int next = body.firstResult();
            for (Body.Call call : body.calls()) {
                slots[next++] =
                        instance.call(call.operation(), slots[call.on()], call.values(slots));
            }
            return new Run(
                    instance,
                    arguments,
                    body.returns() == null ? null : body.returns().value(slots),
                    null);
        } catch (Threw threw) {
            return new Run(instance, arguments, null, threw);
        }
    }

    Object receiver() {
        return instance.receiver;
    }

    /** One graph for all, so that a view differs from a copy. */
    long inside() {
        return ObjectGraph.fingerprint(new Object[] {instance.receiver, result, arguments});
    }

    /** The result or the class of the exception; the arguments now, and those of the creator. */
    long shown(Survey survey) {
        long hash = threw == null ? survey.shown(result, receiver()) : Digest.of(threw);
        for (Object argument : arguments) {
            hash = with(hash, argument, survey);
        }
        for (Object part : instance.madeFrom) {
            hash = isAsked(part, survey) ? hash : with(hash, part, survey);
        }
        return hash;
    }

    private long with(long hash, Object object, Survey survey) {
        return Form.isValue(object) ? hash : Digest.mix(hash, survey.shown(object, receiver()));
    }

    /** How often an order or a predicate is asked is the class's own affair. A listener is told. */
    private static boolean isAsked(Object part, Survey survey) {
        if (part == null || !Proxy.isProxyClass(part.getClass())) {
            return false;
        }
        JavaType type = JavaType.of(part.getClass().getInterfaces()[0]);
        Operation method = Makers.openMethod(type);
        return method != null && !method.result.isVoid();
    }
}
