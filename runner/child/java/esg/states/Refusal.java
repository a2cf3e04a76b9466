package esg.states;

import esg.execution.Threw;

/** Why there can be no search. The message is for the user. */
public final class Refusal extends Exception {
    private static final long serialVersionUID = 1;

    public Refusal(String reason) {
        super(reason);
    }

    public static Refusal unrepeatable(Threw threw) {
        return new Refusal(
                "its states cannot be built again: calls that had returned threw "
                        + threw.type.getName());
    }
}
