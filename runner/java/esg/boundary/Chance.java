package esg.boundary;

import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.random.RandomGenerator;

/** The random numbers of each world. One always draws the least, and one the greatest. */
final class Chance {
    private static final int LEAST = 1, GREATEST = 2;
    private static final Random SOURCE = new Random();

    private Chance() {}

    static void rewind() {
        SOURCE.setSeed(0x9E3779B97F4A7C15L * (1 + Answers.variant(Contact.CHANCE)));
    }

    /** Once code has made a generator without a seed, none of them is trusted. */
    private static boolean isSeeded(Object generator) {
        return !(generator instanceof SecureRandom || generator instanceof ThreadLocalRandom)
                && !Boundary.hasAnswered(Contact.CHANCE);
    }

    static boolean isGivenSeededGenerator(Object[] operands) {
        return Arrays.stream(operands)
                .anyMatch(operand -> operand instanceof RandomGenerator && isSeeded(operand));
    }

    static Object answer(Crossing crossing, Object result, Object[] operands) {
        if (result instanceof RandomGenerator || operands[0] != null && isSeeded(operands[0])) {
            return result;
        }
        Boundary.note(crossing);
        if (result instanceof UUID) {
            long high = SOURCE.nextLong() & ~0xF000L | 0x4000L;
            return new UUID(high, SOURCE.nextLong() >>> 2 | Long.MIN_VALUE);
        }
        if (result == null) {
            SOURCE.nextBytes((byte[]) operands[1]);
            return null;
        }
        double share = share();
        if (result instanceof Boolean) {
            return share >= 0.5;
        }
        boolean isWhole = result instanceof Integer || result instanceof Long;
        double least = 0, bound = 1;
        if (operands.length > 1) {
            least = operands.length > 2 ? ((Number) operands[1]).doubleValue() : 0;
            bound = ((Number) operands[operands.length - 1]).doubleValue();
        } else if (isWhole || crossing.name().equals("nextGaussian")) {
            bound = result instanceof Integer ? 0x1p31 : isWhole ? 0x1p63 : 6;
            least = -bound;
        }
        double drawn = Math.min(least + share * (bound - least), Math.nextDown(bound));
        if (result instanceof Integer) {
            return (int) Math.floor(drawn);
        }
        if (result instanceof Long) {
            return (long) Math.floor(drawn);
        }
        if (result instanceof Float) {
            return Math.min((float) drawn, Math.nextDown((float) bound));
        }
        return drawn;
    }

    /** From 0 up to 1. */
    private static double share() {
        return switch (Answers.variant(Contact.CHANCE)) {
            case LEAST -> 0;
            case GREATEST -> Math.nextDown(1.0);
            default -> SOURCE.nextDouble();
        };
    }
}
