package org.simtestbed.solvers.bayesopt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.simtestbed.math.Vectors;
import org.simtestbed.random.PortableMath;
import org.simtestbed.solvers.bayesopt.Kriging.Kernel;

/**
 * Climbs to a local maximum of the likelihood over ℓⱼ in [0.05, 10] and τ²/V in [0.01, 1000].
 *
 * <p>The method is BFGS on the logarithms, projected onto the ranges. The optimizers of Commons Math
 * that take bounds use no gradient, so they need more factorizations with every variable.
 */
final class KrigingFit {
    private static final double SHORTEST = 0.05;
    private static final double LONGEST = 10;
    private static final double LEAST_RATIO = 0.01;
    private static final double GREATEST_RATIO = 1000;
    private static final double[] START_RATIOS = {1, 10, 100};
    private static final double[] START_LENGTHS = {0.1, 0.3, 1, 3};

    private static final int MOST_ITERATIONS = 25;
    private static final int MOST_HALVINGS = 8;
    private static final double LEAST_GAIN = 1e-4;

    /**
     * A choice of parameters and its model.
     *
     * @param logs each ln ℓⱼ, and last ln(τ²/V)
     */
    private record Iterate(double[] logs, Kriging kriging, double logLikelihood) {}

    /** A step, and how much the gradient fell along it. */
    private record Secant(double[] step, double[] fall) {
        double curvature() {
            return Vectors.dot(step, fall);
        }
    }

    private final Observations data;
    private final double[] lower;
    private final double[] upper;

    private KrigingFit(Observations data) {
        this.data = data;
        lower = logs(SHORTEST, LEAST_RATIO);
        upper = logs(LONGEST, GREATEST_RATIO);
    }

    static Kriging fit(Observations data) {
        KrigingFit fit = new KrigingFit(data);
        return fit.climb(fit.bestStart()).kriging();
    }

    /** Returns the τ² nearest to a given one that its range allows for some data. */
    static double confinedVariance(Observations data, double variance) {
        double scale = data.varianceOfMeans();
        return Math.max(LEAST_RATIO * scale, Math.min(variance, GREATEST_RATIO * scale));
    }

    private Iterate bestStart() {
        List<Iterate> starts = new ArrayList<>();
        for (double ratio : START_RATIOS) {
            for (double length : START_LENGTHS) {
                starts.add(at(logs(length, ratio)));
            }
        }
        return Collections.max(starts, Comparator.comparingDouble(Iterate::logLikelihood));
    }

    private Iterate climb(Iterate start) {
        List<Secant> secants = new ArrayList<>();
        Iterate current = start;
        double[] gradient = start.kriging().logLikelihoodGradient();
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double[] direction = direction(freePart(gradient, current, gradient), secants);
            Iterate next = searchLine(current, freePart(direction, current, gradient));
            if (next.logLikelihood() - current.logLikelihood() < LEAST_GAIN) {
                if (secants.isEmpty()) {
                    break;
                }
                // The curvature may mislead, above all after a bound is reached, so the plain gradient has a try.
                secants.clear();
                continue;
            }
            double[] nextGradient = next.kriging().logLikelihoodGradient();
            Secant secant = new Secant(
                    Vectors.minus(next.logs(), current.logs()),
                    freePart(Vectors.minus(gradient, nextGradient), current, gradient));
            if (secant.curvature() > 0) {
                secants.add(secant);
            }
            current = next;
            gradient = nextGradient;
        }
        return current;
    }

    /** Returns the quasi-Newton step, by Nocedal's two loops. */
    private static double[] direction(double[] gradient, List<Secant> secants) {
        if (secants.isEmpty()) {
            return Vectors.unit(gradient);
        }
        double[] rest = gradient.clone();
        double[] shares = new double[secants.size()];
        for (int k = shares.length - 1; k >= 0; k--) {
            shares[k] =
                    Vectors.dot(secants.get(k).step(), rest) / secants.get(k).curvature();
            Vectors.addMultiple(rest, -shares[k], secants.get(k).fall());
        }
        Secant last = secants.get(shares.length - 1);
        double scale = last.curvature() / Vectors.dot(last.fall(), last.fall());
        double[] direction = Vectors.of(rest.length, j -> scale * rest[j]);
        for (int k = 0; k < shares.length; k++) {
            Secant secant = secants.get(k);
            double share = shares[k] - Vectors.dot(secant.fall(), direction) / secant.curvature();
            Vectors.addMultiple(direction, share, secant.step());
        }
        return Vectors.finitePart(direction);
    }

    /** Halves a step until the likelihood rises, and stays put if it never does. */
    private Iterate searchLine(Iterate from, double[] step) {
        for (int halvings = 0; halvings <= MOST_HALVINGS && !Vectors.isZero(step); halvings++) {
            Iterate trial = at(Vectors.along(from.logs(), Math.scalb(1.0, -halvings), step));
            if (trial.logLikelihood() > from.logLikelihood()) {
                return trial;
            }
        }
        return from;
    }

    /** Returns a vector with 0 for each parameter that the gradient presses against a bound. */
    private double[] freePart(double[] vector, Iterate iterate, double[] gradient) {
        return Vectors.of(
                vector.length, j -> iterate.logs()[j] == (gradient[j] > 0 ? upper : lower)[j] ? 0 : vector[j]);
    }

    private Iterate at(double[] wanted) {
        int d = data.dimension();
        double[] logs = Vectors.of(d + 1, j -> Math.max(lower[j], Math.min(wanted[j], upper[j])));
        Kernel kernel = new Kernel(
                PortableMath.exp(logs[d]) * data.varianceOfMeans(), Vectors.of(d, j -> PortableMath.exp(logs[j])));
        Kriging kriging = new Kriging(data, kernel);
        return new Iterate(logs, kriging, kriging.logLikelihood());
    }

    private double[] logs(double length, double ratio) {
        return Vectors.of(data.dimension() + 1, j -> PortableMath.log(j < data.dimension() ? length : ratio));
    }
}
