package org.simtestbed.solvers.nestedpartitions;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.simtestbed.math.Moments;
import org.simtestbed.math.Vectors;

/** Says how many estimates each region needs in all, given the first stage. */
final class SecondStage {
    private final NestedPartitions.Selection selection;
    private final double stepConfidence;
    private final double indifferenceZone;
    private final Map<Integer, Double> constantByRegions = new HashMap<>();

    SecondStage(NestedPartitions.Selection selection, double stepConfidence, double indifferenceZone) {
        this.selection = selection;
        this.stepConfidence = stepConfidence;
        this.indifferenceZone = indifferenceZone;
    }

    /** Takes a row of n₀ finite estimates for each of at least two regions. */
    long[] totals(double[][] estimates) {
        int firstStage = estimates[0].length;
        long[] totals = new long[estimates.length];
        if (selection == NestedPartitions.Selection.RINOTT) {
            double h = constantByRegions.computeIfAbsent(
                    estimates.length, k -> SelectionConstants.rinott(k, firstStage, stepConfidence));
            Arrays.setAll(totals, j -> total(h * Moments.of(estimates[j]).deviation(), firstStage));
        } else {
            double g = constantByRegions.computeIfAbsent(
                    estimates.length, k -> SelectionConstants.nelsonMatejcik(k, firstStage, stepConfidence));
            // In a power of two near ε no digit changes, and no square that matters overflows or vanishes.
            double unit = indifferenceZone > 0 ? Math.scalb(1.0, Math.getExponent(indifferenceZone)) : 1;
            double[][] scaled = Arrays.stream(estimates)
                    .map(row -> Vectors.of(firstStage, i -> row[i] / unit))
                    .toArray(double[][]::new);
            Arrays.fill(totals, total(g * Math.sqrt(varianceOfDifferences(scaled)) * unit, firstStage));
        }
        return totals;
    }

    // Equation (11), summed over the k regions where the paper prints N.
    static double varianceOfDifferences(double[][] estimates) {
        int regions = estimates.length;
        int firstStage = estimates[0].length;
        double[] means = Vectors.of(regions, j -> Moments.of(estimates[j]).mean());
        double[] squares = Vectors.of(firstStage, i -> {
            double[] centred = Vectors.of(regions, j -> estimates[j][i] - means[j]);
            double deviation = Moments.of(centred).deviation();
            return deviation * deviation;
        });
        return 2 * Vectors.sum(squares) / (firstStage - 1);
    }

    // Equation (12). Estimates that do not vary need no second stage, even if ε is 0.
    private long total(double scaledDeviation, int firstStage) {
        double ratio = scaledDeviation == 0 ? 0 : scaledDeviation / indifferenceZone;
        return Math.max(firstStage, (long) Math.ceil(ratio * ratio));
    }
}
