package twins;

import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** All its state is in an object of the JDK whose fields are closed. */
public class Tape {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    public void write(int value) { bytes.write(value); }
    public void punch(int value) { bytes.write(value); }
    public int length() { return bytes.size(); }
    public String text() { return bytes.toString(); }

    /** These two differ only for a number with more than two decimals. */
    public BigDecimal cut(BigDecimal price) { return price.setScale(2, RoundingMode.DOWN); }
    public BigDecimal round(BigDecimal price) { return price.setScale(2, RoundingMode.UP); }
}
