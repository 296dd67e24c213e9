package org.simtestbed.internal;

import org.simtestbed.InputException;
import org.simtestbed.Numbers;

/** The limits of docs/reference/limits.md. They are fixed, so that a refusal does not depend on the machine. */
public final class Limits {
    public static final int MEGABYTE = 1 << 20;

    public static final int MOST_FILE_BYTES = 32 * MEGABYTE;
    public static final int MOST_FILE_VALUES = 1_000_000;
    public static final int DEEPEST_NESTING = 20;
    public static final int MOST_ALIASES = 10_000;
    public static final int LONGEST_VALUE = 100_000;
    public static final int MOST_DIGITS = 1_000;
    public static final int LONGEST_LINE = 1_000_000;

    public static final int MOST_FACTORS = 1_000;
    public static final int MOST_FACTOR_VALUES = 1_000_000;
    public static final int MOST_VARIABLES = 10_000;
    public static final int MOST_CONSTRAINTS = 1_000;
    public static final int MOST_RESPONSES = 100_000;
    public static final int MOST_SOURCES = 10_000;

    public static final int MOST_DESIGN_POINTS = 10_000;
    public static final int MOST_HYPERCUBE_POINTS = 1025;
    public static final int MOST_SWEPT_FACTORS = 100;
    public static final int MOST_ENTRIES = 20_000;
    public static final int MOST_ENTRY_VALUES = 3_000_000;

    /** Problems times solvers, whether they fit or not. */
    public static final int MOST_PAIRS = 100_000;

    public static final int MOST_RUNS = 100_000_000;
    public static final int MOST_VALUES_PER_SOLUTION = 50_000_000;
    public static final int MOST_FARM_VALUES = 50_000_000;

    public static final int MOST_TABLE_BYTES = 1024 * MEGABYTE;
    public static final int MOST_TABLE_LINES = 5_000_000;
    public static final int MOST_TABLE_COLUMNS = 20_000;
    public static final int MOST_TABLE_CELLS = 20_000_000;
    public static final int MOST_SYSTEMS = 250_000;
    public static final int MOST_GROUPS = 10_000;
    public static final int MOST_RESAMPLES = 10_000_000;

    public static final int MOST_PLUGIN_BYTES = 256 * MEGABYTE;
    public static final int MOST_PLUGIN_FILES = 100_000;
    public static final int MOST_MESSAGE_BYTES = 16 * MEGABYTE;

    public static final int MOST_SHARDS = 1_000_000;
    public static final int MOST_RECOMMENDATIONS = 1_000_000;
    public static final int MOST_VALUES_PER_RUN = 100_000_000;
    public static final int MOST_MANIFEST_BYTES = 256 * MEGABYTE;

    /** Of a stored run, unpacked. */
    public static final long MOST_RUN_BYTES = 4096L * MEGABYTE;

    /** A solver's calls to its search between two replications. */
    public static final int MOST_IDLE_CALLS = 10_000_000;

    public static final int MOST_IDLE_RECOMMENDATIONS = 100_000;

    private Limits() {}

    /**
     * Refuses a count that is past its limit, as in "the problem has 20,000 variables; the limit is 10,000 variables".
     *
     * @param subject what has so many
     * @param noun what is counted, in the singular
     */
    public static void require(String subject, long count, String noun, long limit) {
        if (count > limit) {
            throw new InputException(
                    InputException.Kind.LIMIT,
                    subject + " has " + Numbers.count(count, noun) + "; the limit is " + Numbers.count(limit, noun));
        }
    }

    /** Refuses text with so long a run of digits that reading it as a number would be slow. */
    public static void requireShortNumbers(String text) {
        int run = 0;
        for (int i = 0; i < text.length(); i++) {
            run = text.charAt(i) >= '0' && text.charAt(i) <= '9' ? run + 1 : 0;
            if (run > MOST_DIGITS) {
                throw passed("a number", MOST_DIGITS, "digit");
            }
        }
    }

    /** Returns the complaint about something that was not read to its end, so that its size is unknown. */
    public static InputException passed(String subject, long limit, String noun) {
        return new InputException(
                InputException.Kind.LIMIT, subject + " is past the limit of " + Numbers.count(limit, noun));
    }

    /** Like {@link #passed}, for a limit in whole megabytes. */
    public static InputException tooLarge(String subject, long bytes) {
        return new InputException(
                InputException.Kind.LIMIT, subject + " is past the limit of " + bytes / MEGABYTE + " MB");
    }
}
