package org.simtestbed.internal.engine;

import java.util.Arrays;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.math.Moments;

/** The standard errors of the values of a start and a reference optimum, and their correlation. A known value has none. */
public record GapError(double ofStart, double ofOptimum, double correlation) {
    /** With common random numbers, the replications that both have are taken as pairs. */
    public static GapError of(Baseline.Anchor start, Baseline.Anchor optimum, boolean common) {
        double ofStart = error(start);
        double ofOptimum = error(optimum);
        if (!common || !(ofStart > 0 && ofOptimum > 0)) {
            return new GapError(ofStart, ofOptimum, 0);
        }
        double[] first = start.evaluation().orElseThrow().objectives();
        double[] second = optimum.evaluation().orElseThrow().objectives();
        int pairs = Math.min(first.length, second.length);
        double overlap = Math.sqrt((double) pairs / Math.max(first.length, second.length));
        return new GapError(
                ofStart, ofOptimum, overlap * correlation(Arrays.copyOf(first, pairs), Arrays.copyOf(second, pairs)));
    }

    /** Returns the standard error of the difference. */
    public double ofGap() {
        double apart = ofStart - correlation * ofOptimum;
        return StrictMath.hypot(apart, Math.sqrt(1 - correlation * correlation) * ofOptimum);
    }

    /** Returns the larger of the two errors that normalized progress inherits: that of its unit, and that of its 0. */
    public double largest() {
        return Math.max(ofGap(), ofOptimum);
    }

    private static double error(Baseline.Anchor anchor) {
        return anchor.isEstimated() ? anchor.evaluation().orElseThrow().standardError() : 0;
    }

    private static double correlation(double[] first, double[] second) {
        Moments one = Moments.of(first);
        Moments other = Moments.of(second);
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += (first[i] - one.mean()) / one.deviation() * ((second[i] - other.mean()) / other.deviation());
        }
        return Double.isFinite(sum) ? Math.max(-1, Math.min(1, sum / (first.length - 1))) : 0;
    }
}
