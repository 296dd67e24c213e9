package org.simtestbed.internal;

import java.util.Arrays;

/** Words what a solver or a model threw. */
public final class Failures {
    private Failures() {}

    /** Returns a refusal by its message, and a fault by its kind and place too. */
    public static String describe(Throwable failure) {
        String message = failure.getMessage();
        if (failure instanceof IllegalArgumentException && message != null) {
            return message;
        }
        // The JVM drops the message and trace of an exception that it throws often, so either may be missing.
        String place = Arrays.stream(failure.getStackTrace())
                .filter(frame -> frame.getModuleName() == null && frame.getFileName() != null)
                .findFirst()
                .map(frame -> " (" + frame.getFileName() + ", line " + frame.getLineNumber() + ")")
                .orElse("");
        return failure.getClass().getSimpleName() + (message == null ? "" : ": " + message) + place;
    }
}
