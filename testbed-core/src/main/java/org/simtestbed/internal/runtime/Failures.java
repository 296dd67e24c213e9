package org.simtestbed.internal.runtime;

import java.util.Arrays;
import java.util.Comparator;
import java.util.regex.Pattern;

/** Words what a solver or a model threw. */
public final class Failures {
    // A fault inside these classes is nearly always their caller's, so the caller's line is the more useful one.
    private static final Pattern CONTRACTS = Pattern.compile("org\\.simtestbed\\.(problem|solver|random|internal)\\.");

    private Failures() {}

    /** Returns a refusal by its message, and a fault by its kind and place too. */
    public static String describe(Throwable failure) {
        String message = failure.getMessage();
        if (failure instanceof IllegalArgumentException && message != null) {
            return message;
        }
        if (failure instanceof OutOfMemoryError) {
            return "it ran out of memory; if it needs more, raise the heap, as with " + Heap.example();
        }
        // The JVM drops the message and trace of an exception that it throws often, so either may be missing.
        String place = Arrays.stream(failure.getStackTrace())
                .filter(frame -> frame.getModuleName() == null && frame.getFileName() != null)
                .min(Comparator.comparing(
                        frame -> CONTRACTS.matcher(frame.getClassName()).lookingAt()))
                .map(frame -> " (" + frame.getFileName() + ", line " + frame.getLineNumber() + ")")
                .orElse("");
        return failure.getClass().getSimpleName() + (message == null ? "" : ": " + message) + place;
    }
}
