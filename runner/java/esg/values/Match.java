package esg.values;

import esg.execution.Instance;
import esg.execution.Maker;
import esg.execution.Threw;
import esg.types.Nullable;

import java.util.Objects;

/** An answer of a stub or a callback: `hit` if its first argument equals `key`, else `miss`. */
public record Match(@Nullable Object key, @Nullable Object hit, @Nullable Object miss)
        implements Maker {
    @Override
    public Object make(Instance instance) throws Threw {
        Object[] made = instance.make(new Object[] {key, hit, miss});
        return new Match(made[0], made[1], made[2]);
    }

    /** What any `answer` that has been made is for these arguments. */
    static Object choose(Object answer, Object[] arguments, Instance instance) {
        if (answer instanceof Match match) {
            boolean hits = Objects.equals(arguments[0], match.key);
            instance.matches.add(hits);
            return hits ? match.hit : match.miss;
        }
        return answer instanceof Throwing throwing ? throwing.<RuntimeException>raise() : answer;
    }
}
