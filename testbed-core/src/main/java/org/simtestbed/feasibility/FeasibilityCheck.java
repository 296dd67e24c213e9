package org.simtestbed.feasibility;

/**
 * The outcome of the sequential check, which takes more replications only while a solution is undecided.
 *
 * @param replications how many the verdict rests on; 0 if it rests on exact values
 * @param score the feasibility score of those replications, or of the exact values; NaN if a constraint is not finite
 * @param unseenViolation the largest violation of any constraint, in the units of the score, that could have gone
 *     unseen; NaN for an infeasible solution
 */
public record FeasibilityCheck(FeasibilityVerdict verdict, int replications, double score, double unseenViolation) {
    /**
     * What to assume of a constraint whose replications are all equal.
     *
     * @param up how far an outcome too rare to have shown may lie above them, at the least
     * @param extent how much its values differ between solutions; if that is less, a rare outcome lies no further below
     */
    public record Jump(double up, double extent) {
        /** That of an indicator or a count. */
        public static final Jump UNIT = new Jump(1, 1);

        public Jump {
            if (!(up > 0 && extent > 0 && Double.isFinite(up + extent))) {
                throw new IllegalArgumentException("a jump must be a positive number");
            }
        }
    }

    /** Says whether the solution counts as feasible in a comparison. An undecided one does, since optima lie on the border. */
    public boolean countsAsFeasible() {
        return verdict != FeasibilityVerdict.INFEASIBLE;
    }
}
