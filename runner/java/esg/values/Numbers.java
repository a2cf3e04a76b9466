package esg.values;

import java.util.Random;
import java.util.function.IntSupplier;

/** Sources of the numbers from which new values are made. */
public final class Numbers {
    private Numbers() {}

    /** Below 4001, in a mixed order, none twice. Most are too large for the cache of boxes. */
    public static IntSupplier distinct(Random random) {
        int[] last = {random.nextInt(4001)};
        int step = 500 + random.nextInt(3000);
        return () -> last[0] = (last[0] + step) % 4001;
    }

    public static IntSupplier among(int[] numbers, Random random) {
        return () -> numbers[random.nextInt(numbers.length)];
    }

    public static IntSupplier inTurn(int[] numbers) {
        int[] drawn = {0};
        return () -> numbers[drawn[0]++ % numbers.length];
    }
}
