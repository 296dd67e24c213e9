package org.simtestbed.feasibility.internal;

import org.simtestbed.internal.numeric.Distributions;
import org.simtestbed.problem.ConstraintMeans;

/**
 * What the confidence bounds on one constraint's mean need to know of its replications.
 *
 * @param count at least 2
 * @param spread the standard deviation with the divisor n, which is 0 for a constant column
 */
public record ColumnSummary(
        long count, double mean, double least, double greatest, double spread, double skewness, Heap heap) {
    // Decimal data carry this much rounding relative to their size, and a range within it is no noise.
    private static final double ROUNDING = 4 * Math.ulp(1.0);

    /** Says whether at least half of the values are the least, whether so many are the greatest, and whether all are either. */
    public record Heap(boolean atLeast, boolean atGreatest, boolean twoValued) {}

    /** Summarizes values that can be averaged. */
    public static ColumnSummary of(double[] values) {
        double mean = ConstraintMeans.of(values);
        double least = values[0];
        double greatest = values[0];
        for (double value : values) {
            least = value < least ? value : least;
            greatest = value > greatest ? value : greatest;
        }
        int count = values.length;
        double range = greatest - least;
        if (isRounding(range, mean)) {
            return new ColumnSummary(count, mean, mean, mean, 0, 0, new Heap(true, true, true));
        }
        double squares = 0;
        double cubes = 0;
        long atLeast = 0;
        long atGreatest = 0;
        for (double value : values) {
            // In units of the range, no power overflows or underflows.
            double distance = (value - mean) / range;
            squares += distance * distance;
            cubes += distance * distance * distance;
            atLeast += value == least ? 1 : 0;
            atGreatest += value == greatest ? 1 : 0;
        }
        double spread = Math.sqrt(squares / count);
        Heap heap = new Heap(2 * atLeast >= count, 2 * atGreatest >= count, atLeast + atGreatest == count);
        return new ColumnSummary(count, mean, least, greatest, range * spread, cubes / squares / spread, heap);
    }

    /** Says whether values around a mean differ by so little that they count as constant. */
    public static boolean isRounding(double range, double mean) {
        return range <= ROUNDING * Math.abs(mean);
    }

    public double standardError() {
        return spread / Math.sqrt(count - 1.0);
    }

    /** Returns the summary of so many values that are distributed exactly like these. */
    public ColumnSummary withCount(long rows) {
        return new ColumnSummary(rows, mean, least, greatest, spread, skewness, heap);
    }

    boolean isSmooth() {
        return !heap.atLeast() && !heap.atGreatest();
    }

    ColumnSummary negated() {
        Heap mirrored = new Heap(/* atLeast= */ heap.atGreatest(), /* atGreatest= */ heap.atLeast(), heap.twoValued());
        return new ColumnSummary(count, -mean, -greatest, -least, spread, -skewness, mirrored);
    }

    /** Returns a value that the true mean exceeds with at most so large a chance, allowing for the given skewness. */
    double upper(double error, double allowedSkewness, double jumpIfConstant) {
        double smooth = heap.twoValued() ? mean : studentBound(error, allowedSkewness);
        return Math.max(
                mean,
                isSmooth()
                        ? smooth
                        : Math.max(smooth, heapBound(error, spread == 0 ? jumpIfConstant : greatest - least)));
    }

    // The Cornish-Fisher term is tripled, because the samples that miss are those whose skewness looks too small.
    private double studentBound(double error, double allowedSkewness) {
        double t = -Distributions.studentQuantile(error, count - 1.0);
        double root = Math.sqrt((double) count);
        double lengthening = (2 * t * t + 1) / (6 * root) * Math.max(0, 3 * allowedSkewness + 2.5 / root);
        return mean + standardError() * (t + lengthening);
    }

    // As if one more replication had come out a jump above the least. For an indicator it is Clopper and Pearson's
    // bound.
    private double heapBound(double error, double range) {
        double jump = heap.atLeast() ? Math.max(range, Math.abs(least)) : range;
        double n = (double) count;
        double share = (mean - least) / jump;
        double centre = (n * share + 1) / (n + 1);
        double variance = (spread / jump) * (spread / jump) + (1 - share) * (1 - share) / (n + 1);
        double weight = centre * (1 - centre) / (variance * n / (n + 1) / (n + 2)) - 1;
        return least + jump * Distributions.betaTailQuantile(error, centre * weight, (1 - centre) * weight);
    }
}
