package esg.boundary;

/** A set of answers. It differs from the usual one for one contact, so that a reason is true. */
public record World(Contact varied, int variant) {
    public static final World USUAL = new World(Contact.COMPUTES, 0);

    /** 0 for the usual answer. */
    int variantOf(Contact contact) {
        return contact == varied ? variant : 0;
    }

    /** Whether code that compared `other` here may be expected to act as with `usual`. */
    public boolean agrees(Comparisons.Trace usual, Comparisons.Trace other) {
        return switch (varied) {
            case CLOCK, CHANCE, COUNTER -> usual.equals(other);
                // No answer is likely to be the very text that the code looks for.
            case ENVIRONMENT, PROPERTY -> usual.objects() == other.objects();
            default -> true;
        };
    }

    /** Whether its answers may be such that no class can start with them. */
    public boolean isMadeUp() {
        return varied == Contact.ENVIRONMENT || varied == Contact.PROPERTY;
    }
}
