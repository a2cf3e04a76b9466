package bank;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

public class Teller {
    @Retention(RetentionPolicy.RUNTIME)
    @interface Inject {}

    @Inject Accounts accounts;
    int served;

    public boolean transfer(Order order) {
        Account from = accounts.findById(order.from).orElseThrow(IllegalStateException::new);
        Account to = accounts.findById(order.to).orElseThrow(IllegalStateException::new);
        if (from == to || from.getCents() < order.cents) {
            return false;
        }
        from.setCents(from.getCents() - order.cents);
        to.setCents(to.getCents() + order.cents);
        accounts.save(from);
        accounts.save(to);
        return true;
    }

    public String close(Account account) {
        if (accounts.isFrozen(account.number())) {
            return "frozen";
        }
        try {
            accounts.delete(account);
        } catch (IllegalStateException busy) {
            return "busy";
        }
        return "closed";
    }

    private final java.util.Map<String, Limit> limits = new java.util.TreeMap<>();

    public Limit limitOf(String number) {
        return limits.computeIfAbsent(number, key -> new Limit());
    }

    public boolean isLimited(String number) {
        return limits.containsKey(number) && limits.get(number).isSet();
    }

    public static java.util.function.LongPredicate above(long limit) {
        return cents -> cents > limit;
    }

    public static String joined(String... numbers) {
        return numbers.length > 1 ? String.join("/", numbers) : "";
    }

    public static boolean fits(String purpose) {
        return purpose.length() <= 140;
    }
}
