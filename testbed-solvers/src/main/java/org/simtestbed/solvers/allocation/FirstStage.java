package org.simtestbed.solvers.allocation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.simtestbed.solver.Sample;
import org.simtestbed.solver.Search;

/** Replicates every system alike, and chooses a model for each output from what it sees. Output 0 is the objective. */
final class FirstStage {
    private static final double ROUNDING = 1e-9;

    private final Family family;
    private final List<Sample> samples;
    // Problems subtract thresholds from their constraints, so the two values of an indicator have to be found.
    private final double[] lows;
    private final boolean[] zeros;
    private final boolean[] otherValues;

    FirstStage(Search search, Family family, int replications) {
        this.family = family;
        int outputs = 1 + search.constraintCount();
        lows = new double[outputs];
        zeros = new boolean[outputs];
        otherValues = new boolean[outputs];
        Arrays.fill(lows, Double.NaN);
        lows[0] = Math.min(0, search.sense().loss(1));
        samples = Listing.points(search.domain()).map(search::open).toList();
        for (Sample sample : samples) {
            sample.extend(replications, this::observe);
        }
    }

    List<Sample> samples() {
        return samples;
    }

    List<OutputModel> models() {
        double[] pooled = pooledVariances();
        return IntStream.range(0, lows.length)
                .<OutputModel>mapToObj(output -> isIndicator(output)
                        ? new OutputModel.Bernoulli(lows[output])
                        : new OutputModel.Normal(pooled[output]))
                .toList();
    }

    private void observe(double objective, double[] constraints) {
        for (int output = 0; family == Family.BERNOULLI && output < lows.length; output++) {
            double value = output == 0 ? objective : constraints[output - 1];
            if (value == 0) {
                zeros[output] = true;
            } else if (Double.isFinite(value)) {
                double low = value < 0 ? value : value - 1;
                lows[output] = Double.isNaN(lows[output]) ? low : lows[output];
                // Values in tiny units all lie within the rounding of each other, and are no indicator.
                otherValues[output] |= Math.abs(low - lows[output]) > ROUNDING || Math.abs(value) <= ROUNDING;
            }
        }
    }

    private boolean isIndicator(int output) {
        double low = lows[output];
        return family == Family.BERNOULLI
                && !otherValues[output]
                && (zeros[output] ? low == 0 || low == -1 : low >= -1 && low <= 0);
    }

    private double[] pooledVariances() {
        double[] pooled = new double[lows.length];
        for (Sample sample : samples) {
            for (int output = 0; output < pooled.length; output++) {
                double variance = output == 0 ? sample.variance() : sample.constraintVariance(output - 1);
                pooled[output] += Double.isFinite(variance) ? variance / samples.size() : 0;
            }
        }
        return pooled;
    }
}
