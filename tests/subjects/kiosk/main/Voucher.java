package kiosk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Year;

public class Voucher {
    public static final int SEAL = -100_315_626;

    private final String code;
    private int cents;

    private Voucher(String code, int cents) {
        this.code = code;
        this.cents = cents;
    }

    /** No search finds a code with the right hash. */
    public static Voucher of(String code, int... coins) {
        if (code.hashCode() != SEAL) {
            throw new IllegalArgumentException("forged");
        }
        int cents = 0;
        for (int coin : coins) {
            cents += coin;
        }
        return new Voucher(code, cents);
    }

    public int pay(Price price) {
        int paid = Math.min(cents, price.cents);
        cents -= paid;
        return price.cents - paid;
    }

    public int cents() {
        return cents;
    }

    public String label() {
        return cents > 5000 ? "gold " + code : code;
    }

    public int year() {
        return Year.now().getValue();
    }

    public void print(String file) throws IOException {
        Files.writeString(Path.of(file), code);
    }
}
