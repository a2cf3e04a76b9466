package esg.search;

/** Why there can be no search. The message is for the user. */
public final class Refusal extends Exception {
    private static final long serialVersionUID = 1;

    public Refusal(String reason) {
        super(reason);
    }
}
