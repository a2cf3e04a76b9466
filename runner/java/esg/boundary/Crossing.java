package esg.boundary;

/**
 * A use of a member of the JDK that does more than compute, or of a static field that may change.
 *
 * @param member as the user is told, such as `LocalDate.now`
 */
public record Crossing(Contact contact, String member, Origin origin) {
    /** Whose code it stands in. */
    public enum Origin {
        PROJECT,
        JAR,
        /** What a logging library does costs no test, though harm is still refused. */
        LOGGING
    }

    public Crossing(Contact contact, String member) {
        this(contact, member, Origin.PROJECT);
    }

    Crossing as(Contact other) {
        return new Crossing(other, member, origin);
    }

    /** The member's own name. That of a constructor is `new`. */
    String name() {
        return member.startsWith("new ") ? "new" : member.substring(member.lastIndexOf('.') + 1);
    }

    /** What follows "it" in a reason. */
    @Override
    public String toString() {
        return contact.words + " (" + member + ")";
    }
}
