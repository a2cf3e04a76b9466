package hire;

import java.util.Optional;
import java.util.Properties;

/** No class extends it. */
public abstract class Contract {
    private final long deposit;

    protected Contract(long deposit) { this.deposit = deposit + bonus(0); }

    protected abstract int bonus(int days);
    abstract void sign(String name);

    public long due(int days) { return days > 30 ? deposit - bonus(days) : deposit; }

    public void close(String name) {
        check(name);
        sign(name);
    }

    public static void check(String name) {
        if (name.length() < 3) throw new IllegalArgumentException("too short");
        if (name.length() > 8) throw new IllegalArgumentException("too long");
    }

    public static Optional<String> clause(Properties terms, Class<?> kind) {
        return Optional.ofNullable(terms.getProperty(kind.getSimpleName()));
    }

    public static double interest(String plan, int years) {
        assert years < 1000;
        switch (plan) {
            case "simple": return 1.5;
            case "compound": return Math.exp(0.03 * (1 + years));
            default: return 0;
        }
    }

    public static <T extends CharSequence> char initial(T name) { return name.toString().charAt(0); }
}
