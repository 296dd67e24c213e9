package org.simtestbed.analysis;

import java.util.List;

/**
 * The runs of one solver on one problem that ended for the same reason.
 *
 * @param reason that of the first of them
 * @param likeness how the others' reasons stand to it
 * @param macroreplications the first few of them
 */
public record Ending(boolean failed, String reason, Likeness likeness, int runs, List<Integer> macroreplications) {
    /** How alike the reasons in a group are. */
    public enum Likeness {
        SAME,
        /** The same but for their numbers. */
        OTHER_NUMBERS,
        /** What is left over when there are too many reasons to list. */
        MIXED
    }
}
