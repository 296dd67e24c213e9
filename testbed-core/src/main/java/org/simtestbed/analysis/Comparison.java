package org.simtestbed.analysis;

import java.util.Optional;
import java.util.OptionalLong;

/**
 * Two solvers on one problem, compared run by run on their common random numbers.
 *
 * @param difference the first's mean minus the second's, over the macroreplications in which both have a value
 * @param pValue of the paired permutation test
 * @param adjustedPValue after the correction for all other verdicts, and for the rounds of the experiment
 * @param ahead the better solver, if the two can be told apart
 * @param runsToSettle always empty, since the difference that was seen is too uncertain to plan with
 * @param equivalent whether the difference has been shown to lie within the margin
 * @param testable false if no outcome of so few untied runs could have told the solvers apart
 * @param detectableDifference about the least true difference that these runs would show four times in five, in the
 *     units of the measure, though less often if some runs are infeasible or have failed; NaN if there is none
 */
public record Comparison(
        Measure measure,
        String first,
        String second,
        Estimate difference,
        double pValue,
        double adjustedPValue,
        Optional<String> ahead,
        OptionalLong runsToSettle,
        boolean equivalent,
        boolean testable,
        double detectableDifference) {
    /** Makes a comparison that says nothing of equivalence or power. */
    public Comparison(
            Measure measure,
            String first,
            String second,
            Estimate difference,
            double pValue,
            double adjustedPValue,
            Optional<String> ahead,
            OptionalLong runsToSettle) {
        this(measure, first, second, difference, pValue, adjustedPValue, ahead, runsToSettle, false, true, Double.NaN);
    }

    /** What is compared. */
    public enum Measure {
        /** The final solutions. A feasible one beats an infeasible one, which beats a failed run. */
        TERMINAL,
        /** The areas under the progress curves, which reward early progress. */
        AREA
    }

    /** Says whether one solver is ahead or the two are equivalent. */
    public boolean isSettled() {
        return ahead.isPresent() || equivalent;
    }

    /** Returns the outcome in a few words. */
    public String outcome() {
        if (ahead.isPresent()) {
            return ahead.get() + " is ahead" + (equivalent ? ", within the margin" : "");
        }
        return equivalent ? "equivalent" : testable ? "not distinguishable" : "too few runs to tell";
    }
}
