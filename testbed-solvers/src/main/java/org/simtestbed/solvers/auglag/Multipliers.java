package org.simtestbed.solvers.auglag;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.simtestbed.Numbers;
import org.simtestbed.math.Moments;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.ConstraintMeans;
import org.simtestbed.solver.Penalty;
import org.simtestbed.solver.Sample;

/** The multiplier λ and the weight ρ of each constraint, and the term that they add to the objective. */
final class Multipliers implements Penalty {
    private final double[] prices;
    private final double[] weights;
    private final double[] lastMeans;

    Multipliers(double[] prices, double[] weights) {
        this.prices = prices;
        this.weights = weights;
        lastMeans = Vectors.filled(prices.length, Double.POSITIVE_INFINITY);
    }

    /** Starts with no prices, and with weights that do not depend on the outputs' units. */
    static Multipliers of(List<Sample> pilot, int constraints, double penalty) {
        double objective = spread(pilot, Sample::mean);
        return new Multipliers(new double[constraints], Vectors.of(constraints, j -> {
            double constraint = spread(pilot, sample -> sample.constraintMean(j));
            return inRange(penalty * objective / constraint / constraint);
        }));
    }

    @Override
    public double of(Sample sample) {
        double sum = 0;
        for (int j = 0; j < prices.length; j++) {
            sum += term(j, sample.constraintMean(j));
        }
        return sum;
    }

    /** Returns [max(0, λ + ρg)² − λ²] / 2ρ, in a form that squares no large number. */
    double term(int j, double mean) {
        if (!ConstraintMeans.canAverage(mean)) {
            return Double.NaN;
        }
        double g = Math.max(mean, -prices[j] / weights[j]);
        return g * (prices[j] + weights[j] * g / 2);
    }

    /** Corrects the prices, and raises a weight whose violation is significant and has not halved. */
    void update(Sample sample, double growth) {
        for (int j = 0; j < prices.length; j++) {
            double mean = sample.constraintMean(j);
            if (ConstraintMeans.canAverage(mean)) {
                prices[j] = Math.min(Math.max(0, prices[j] + weights[j] * mean), Double.MAX_VALUE);
                double error = Math.sqrt(sample.constraintVariance(j) / sample.count());
                if (mean > 2 * error && mean > lastMeans[j] / 2) {
                    weights[j] = inRange(weights[j] * growth);
                }
                lastMeans[j] = mean;
            }
        }
    }

    @Override
    public String toString() {
        return Arrays.stream(prices)
                        .mapToObj(price -> Numbers.rounded(price, 3))
                        .collect(Collectors.joining(", "))
                + " (the prices in its last stage. They near what a unit of each constraint costs only if the answer has settled on the border, with samples large enough to see the constraint)";
    }

    private static double spread(List<Sample> pilot, ToDoubleFunction<Sample> mean) {
        double spread = Moments.of(pilot.stream()
                        .mapToDouble(mean)
                        .filter(Double::isFinite)
                        .toArray())
                .deviation();
        return spread > 0 && Double.isFinite(spread) ? spread : 1;
    }

    private static double inRange(double weight) {
        return Math.max(Double.MIN_NORMAL, Math.min(weight, Double.MAX_VALUE));
    }
}
