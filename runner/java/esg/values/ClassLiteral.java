package esg.values;

import esg.coverage.Constants;
import esg.execution.Instance;
import esg.execution.Maker;
import esg.types.JavaType;

import java.util.List;
import java.util.stream.Stream;

/** An argument such as `String.class`. */
public record ClassLiteral(Class<?> type) implements Maker {
    private static final List<Class<?>> USUAL =
            List.of(String.class, Integer.class, Object.class, int.class, int[].class, List.class);

    /** Those that a parameter of the type `Class<…>` takes. */
    static List<ClassLiteral> suiting(JavaType wanted) {
        Stream<Class<?>> all =
                Stream.of(
                                USUAL,
                                List.<Class<?>>of(wanted.argument(0).raw()),
                                CodeValues.loaded(Constants.OWN.classes))
                        .flatMap(List::stream);
        boolean isExact =
                !wanted.arguments().isEmpty()
                        && wanted.arguments().get(0).bound() == JavaType.Bound.EXACT;
        return all.distinct()
                .filter(one -> JavaType.of(one).isVisible() || one == wanted.argument(0).raw())
                .filter(one -> !isExact || one == wanted.argument(0).raw())
                .filter(one -> wanted.argument(0).raw().isAssignableFrom(JavaType.of(one).boxed()))
                .map(ClassLiteral::new)
                .toList();
    }

    @Override
    public Object make(Instance instance) {
        return type;
    }
}
