package hire;

import java.math.BigDecimal;
import java.time.LocalDate;

/** An ordinary class. Each of its branches needs a value of another kind. */
public class Rental {
    public enum Size { SMALL, LARGE }

    public interface Depot {
        int free(String model);
        void reserve(String model, int days);
    }

    public record Licence(String number, LocalDate until) {
        public Licence {
            if (!number.matches("[A-Z]{2}/\\d{3}")) throw new IllegalArgumentException();
        }
    }

    public static final class Quote {
        private final int days, cents;

        Quote(int days, int cents) { this.days = days; this.cents = cents; }
        public int getDays() { return days; }
        public int getCents() { return cents; }
    }

    public class Extra {
        final int cents;

        public Extra(int cents) { this.cents = cents; }
    }

    static class Meter { int miles; }

    private final Depot depot;
    private Season season;

    public Rental(Depot depot) { this.depot = depot; }

    public boolean book(String model, int days) {
        if (!model.startsWith("VAN-") || depot.free(model) == 0) return false;
        depot.reserve(model, days);
        return true;
    }

    public Quote quote(Size size, int days) {
        int cents = days * (size == Size.LARGE ? 9 : 4);
        return new Quote(days, cents > 7300 ? cents - 500 : cents);
    }

    public boolean mayDrive(Licence licence, LocalDate day) { return !day.isAfter(licence.until()); }
    public BigDecimal withTax(BigDecimal net) { return net.multiply(new BigDecimal("1.20")); }
    public int surcharge(Season other, Extra extra) { return other.factor() * extra.cents; }
    public int seasonal() { return season.factor(); }
    void drive(Meter meter, int miles) { meter.miles += miles; }

    @Override
    public int hashCode() { return 17; }
}
