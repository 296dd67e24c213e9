package org.simtestbed.analysis.internal.comparison;

import java.util.Arrays;
import java.util.List;
import org.simtestbed.math.Moments;
import org.simtestbed.math.Vectors;

/**
 * One solver's losses minus another's, run by run.
 *
 * @param rounding the least standard deviation that they count as having; ranks are whole, and can agree by chance
 * @param sharedError the standard error that all runs have in common, which more runs do not lessen
 * @param rankSumP of the runs as two samples, which common random numbers make too large if anything; 1 if unknown
 */
record Differences(double[] values, Scale scale, double rounding, double sharedError, double rankSumP) {
    /** What has been subtracted. */
    enum Scale {
        /** The measure itself. */
        VALUES,
        /** The measure, with a penalty for runs that are infeasible or have failed. */
        PENALIZED,
        /** Violations, ranks, or sums over problems. */
        OTHER
    }

    Differences withSharedError(double error) {
        return new Differences(values, scale, rounding, error, rankSumP);
    }

    /** Adds up the differences on several problems, each in units of its own root mean square, which no sign changes. */
    static Differences pooled(List<Differences> onProblems) {
        double[] sums = new double[onProblems.get(0).values.length];
        double rounding = 0;
        double shared = 0;
        for (Differences own : onProblems) {
            double unit = Significance.length(own.values) / Math.sqrt(sums.length);
            if (unit > 0) {
                Arrays.setAll(sums, m -> sums[m] + own.values[m] / unit);
                rounding += own.rounding / unit;
                shared += own.sharedError / unit;
            }
        }
        return new Differences(sums, Scale.OTHER, rounding, shared, 1);
    }

    double mean() {
        return Moments.of(values).mean();
    }

    /** Returns the standard error of the mean. */
    double standardError() {
        double mean = mean();
        double deviation =
                Significance.length(Vectors.of(values.length, m -> values[m] - mean)) / Math.sqrt(values.length - 1.0);
        return StrictMath.hypot(Math.max(deviation, rounding) / Math.sqrt(values.length), sharedError);
    }

    /** Returns the number of runs that are no ties. */
    int untied() {
        return (int) Arrays.stream(values).filter(value -> value != 0).count();
    }

    boolean agreeInSign() {
        return Arrays.stream(values).allMatch(value -> value >= 0)
                || Arrays.stream(values).allMatch(value -> value <= 0);
    }
}
