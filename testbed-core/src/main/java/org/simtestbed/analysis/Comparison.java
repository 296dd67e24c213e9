package org.simtestbed.analysis;

import java.util.Optional;
import java.util.OptionalLong;

/**
 * Two solvers on one problem, compared run by run on their common random numbers.
 *
 * @param difference the first's mean minus the second's, over the macroreplications in which both have a value
 * @param pValue of the paired permutation test
 * @param adjustedPValue after Holm's correction over all pairs of solvers on this problem and measure
 * @param ahead the better solver, if the two can be told apart
 * @param runsToSettle about how many macroreplications would give an open comparison a power of 80%, if the difference
 *     seen is real; nothing if there is none to go by
 */
public record Comparison(
        Measure measure,
        String first,
        String second,
        Estimate difference,
        double pValue,
        double adjustedPValue,
        Optional<String> ahead,
        OptionalLong runsToSettle) {
    /** What is compared. */
    public enum Measure {
        /** The final solutions. A feasible one beats an infeasible one, which beats a failed run. */
        TERMINAL,
        /** The areas under the progress curves, which reward early progress. */
        AREA
    }

    /** Returns the outcome in a few words. */
    public String outcome() {
        return ahead.map(solver -> solver + " is ahead").orElse("not distinguishable");
    }
}
