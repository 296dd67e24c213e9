package org.simtestbed.solvers.allocation;

import java.util.List;
import java.util.stream.IntStream;
import org.simtestbed.math.Vectors;
import org.simtestbed.solver.Sample;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.discrete.Systems;

/**
 * Lists the points of a domain as the systems, replicates all alike, and chooses a model for each output from what it
 * sees. Output 0 is the objective.
 */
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
        lows = Vectors.filled(outputs, Double.NaN);
        zeros = new boolean[outputs];
        otherValues = new boolean[outputs];

        lows[0] = Math.min(0, search.sense().loss(1));
        samples = Systems.open(search);
        samples.forEach(sample -> sample.extend(replications, this::observe));
    }

    List<Sample> samples() {
        return samples;
    }

    List<OutputModel> models() {
        return IntStream.range(0, lows.length).mapToObj(this::model).toList();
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

    private OutputModel model(int output) {
        double low = lows[output];
        boolean fits = zeros[output] ? low == 0 || low == -1 : low >= -1 && low <= 0;
        boolean indicator = family == Family.BERNOULLI && !otherValues[output] && fits;
        return indicator ? new OutputModel.Bernoulli(low) : new OutputModel.Normal(pooledVariance(output));
    }

    private double pooledVariance(int output) {
        double pooled = 0;
        for (Sample sample : samples) {
            double variance = output == 0 ? sample.variance() : sample.constraintVariance(output - 1);
            pooled += Double.isFinite(variance) ? variance / samples.size() : 0;
        }
        return pooled;
    }
}
