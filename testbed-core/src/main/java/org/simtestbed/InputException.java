package org.simtestbed;

/** Something that a user typed or supplied is wrong. The message names the place and the cause, and stands alone. */
public class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Returns the same complaint with the place where it arose in front. */
    public InputException at(String place) {
        return new InputException(place + ": " + getMessage(), this);
    }
}
