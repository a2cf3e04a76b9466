package hire;

public enum Gear {
    PARK("P"), DRIVE("D");

    private final String letter;

    Gear(String letter) { this.letter = letter; }

    public static Gear of(String letter) {
        for (Gear gear : values()) if (gear.letter.equals(letter)) return gear;
        throw new IllegalArgumentException();
    }
}
