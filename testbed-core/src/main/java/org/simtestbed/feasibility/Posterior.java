package org.simtestbed.feasibility;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.simtestbed.math.Moments;
import org.simtestbed.math.Vectors;
import org.simtestbed.random.RandomStream;

/** The multivariate t that describes the true constraint means after the data. */
record Posterior(Spread scale, double freedom) {
    /** Returns the posterior under the non-informative prior, which needs more rows than varying constraints. */
    static Optional<Posterior> nonInformative(Spread sample, int rows) {
        double freedom = rows - sample.rank();
        return rows <= sample.varying().length
                ? Optional.empty()
                : Optional.of(new Posterior(sample.times(Math.sqrt((rows - 1) / (rows * freedom))), freedom));
    }

    static Posterior conjugate(Spread sample, int rows, Prior prior) {
        int size = sample.centre().length;
        double weight = prior.weight() + rows;
        double freedom = prior.freedom() + rows - size + 1;
        double[] surprise = Vectors.minus(sample.centre(), prior.mean());
        double[][] scatter = new double[size][size];
        for (int a = 0; a < sample.varying().length; a++) {
            for (int b = 0; b < sample.varying().length; b++) {
                scatter[sample.varying()[a]][sample.varying()[b]] =
                        (rows - 1) * sample.widths()[a] * sample.widths()[b] * sample.correlation()[a][b];
            }
        }
        double[] centre = Vectors.along(prior.mean(), rows / weight, surprise);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                scatter[i][j] += prior.scatter()[i][j] + prior.weight() * rows / weight * surprise[i] * surprise[j];
            }
        }
        return new Posterior(Spread.of(centre, scatter).times(1 / Math.sqrt(weight * freedom)), freedom);
    }

    /** Returns the mean of a function of the true means (8), from so many antithetic pairs of draws. */
    MetricValue mean(ToDoubleFunction<double[]> function, int pairs, RandomStream random) {
        if (scale.varying().length == 0) {
            return MetricValue.exact(function.applyAsDouble(scale.centre().clone()));
        }
        double[] z = new double[scale.rank()];
        double[] shift = new double[scale.centre().length];
        double[] draw = new double[shift.length];
        double[] values = new double[pairs];
        for (int pair = 0; pair < pairs; pair++) {
            Arrays.setAll(z, i -> random.normal());
            double stretch = 1 / Math.sqrt(random.gamma(freedom / 2, 2 / freedom));
            for (int a = 0; a < scale.varying().length; a++) {
                shift[scale.varying()[a]] = stretch * scale.widths()[a] * Vectors.dot(scale.factor()[a], z);
            }
            for (int sign = -1; sign <= 1; sign += 2) {
                System.arraycopy(scale.centre(), 0, draw, 0, draw.length);
                Vectors.addMultiple(draw, sign, shift);
                values[pair] += function.applyAsDouble(draw) / 2;
            }
        }
        Moments moments = Moments.of(values);
        return moments.count() < pairs
                ? MetricValue.unavailable("the function is undefined at some draws")
                : MetricValue.simulated(moments.mean(), moments.standardError());
    }
}
