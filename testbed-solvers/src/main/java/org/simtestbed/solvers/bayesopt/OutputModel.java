package org.simtestbed.solvers.bayesopt;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.simtestbed.math.Moments;
import org.simtestbed.math.Vectors;
import org.simtestbed.solvers.bayesopt.Kriging.Kernel;

/**
 * The model of the objective or of one constraint. Immutable.
 *
 * <p>It works in units of a power of two near the largest mean or standard error, so that no square overflows and the
 * problem's own units do not matter.
 */
final class OutputModel {
    // Its exponential is below the least double.
    private static final double LOG_IMPOSSIBLE = -1000;

    /**
     * The parameters of a fit.
     *
     * @param unit the unit that τ is given in
     */
    record Fit(Kernel kernel, double unit) {}

    private record Scaled(Observations data, double unit) {}

    private final Kriging kriging;
    private final Fit fit;

    private OutputModel(Kriging kriging, Fit fit) {
        this.kriging = kriging;
        this.fit = fit;
    }

    /** Returns the model with the likeliest parameters. The columns are the points' coordinates. */
    static OutputModel fitted(List<VisitedPoint> points, double[][] columns, int output) {
        Scaled scaled = observe(points, columns, output);
        Kriging kriging = KrigingFit.fit(scaled.data());
        return new OutputModel(kriging, new Fit(kriging.kernel(), scaled.unit()));
    }

    /** Returns the model of new data with the last fit's τ² and ℓ, as far as the range of τ²/V allows. */
    OutputModel updated(List<VisitedPoint> points, double[][] columns, int output) {
        Scaled scaled = observe(points, columns, output);
        double change = fit.unit() / scaled.unit();
        double variance =
                KrigingFit.confinedVariance(scaled.data(), fit.kernel().variance() * change * change);
        return new OutputModel(
                new Kriging(scaled.data(), new Kernel(variance, fit.kernel().lengths())), fit);
    }

    Prediction predict(double[] coordinates) {
        return kriging.predict(coordinates);
    }

    /** Returns the prediction at visited point i, where the nugget must not blur a mean that has less noise than it. */
    Prediction predict(int i) {
        return new Prediction(
                kriging.smoothedMean(i), Math.min(kriging.predict(i).deviation(), Math.sqrt(varianceOfMean(i))));
    }

    /** Returns the logarithm of the chance that this constraint is met at visited point i. */
    double logChanceMet(int i) {
        if (varianceOfMean(i) > 0) {
            return predict(i).logChanceMet();
        }
        // The chance is 0 or 1. Points that fail are still ranked by how much, in case none is feasible.
        return kriging.smoothedMean(i) <= 0
                ? 0
                : LOG_IMPOSSIBLE + kriging.predict(i).logChanceMet();
    }

    double varianceOfMean(int i) {
        return kriging.data().variances()[i];
    }

    /**
     * A value that is not finite becomes the worst finite one, as does the objective beside it, to turn the search away.
     * It is given the spread of the means as its error, because a model that had to pass through it would be rough.
     */
    private static Scaled observe(List<VisitedPoint> points, double[][] columns, int output) {
        int size = points.size();
        double[] means = Vectors.filled(size, Double.NaN);
        double[] errors = new double[size];
        double largest = 0;
        for (int i = 0; i < size; i++) {
            VisitedPoint point = points.get(i);
            if (output == VisitedPoint.OBJECTIVE ? point.isFinite() : point.isFinite(output)) {
                means[i] = point.mean(output);
                errors[i] = point.standardError(output);
                largest = Math.max(largest, Math.max(Math.abs(means[i]), errors[i]));
            }
        }
        double unit = RunningMoments.unitOf(largest);
        Arrays.setAll(means, i -> means[i] / unit);
        Arrays.setAll(errors, i -> errors[i] / unit);
        double worst = Arrays.stream(means).filter(Double::isFinite).max().orElse(0);
        Moments finite = Moments.of(means);
        IntStream.range(0, size).filter(i -> Double.isNaN(means[i])).forEach(i -> {
            means[i] = worst;
            errors[i] = finite.count() > 1 ? finite.deviation() : 0;
        });
        return new Scaled(new Observations(columns, means, Vectors.of(size, i -> errors[i] * errors[i])), unit);
    }
}
