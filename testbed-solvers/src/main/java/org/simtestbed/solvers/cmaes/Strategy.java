package org.simtestbed.solvers.cmaes;

import java.util.List;
import java.util.Optional;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Domain;
import org.simtestbed.random.PortableMath;
import org.simtestbed.random.RandomStream;
import org.simtestbed.solver.support.SearchBox;

/** The law N(m, σ² C) of the free variables and its two evolution paths, which a ranked generation updates. */
final class Strategy {
    private static final double SMALLEST_STEP = 1e-12;
    private static final double LARGEST_STEP = 1e30;
    private static final double WORST_CONDITION = 1e14;

    double[] mean;
    double sigma;
    Covariance covariance;
    double[] stepPath;
    double[] covariancePath;
    /** A: by how much the margin stretches each variable's draws. */
    final double[] stretches;

    private final Domain domain;
    private final SearchBox box;
    private final Constants constants;
    private final int d;
    private final double[] widths;
    private long generation;

    Strategy(Domain domain, SearchBox box, Constants constants, double step) {
        this.domain = domain;
        this.box = box;
        this.constants = constants;
        d = box.dimension();
        widths = Vectors.of(d, box::width);
        mean = box.start();
        sigma = step;
        covariance = new Covariance(Covariance.table(d, (i, j) -> i == j ? widths[i] * widths[i] : 0), widths);
        stepPath = new double[d];
        covariancePath = new double[d];
        stretches = Vectors.filled(d, 1);
    }

    double[] draw(RandomStream random) {
        return Vectors.along(mean, sigma, covariance.correlated(Vectors.of(d, i -> random.normal())));
    }

    /** Returns where a draw is simulated. */
    double[] stretched(double[] x) {
        return Vectors.of(d, i -> box.isInteger(i) ? mean[i] + stretches[i] * (x[i] - mean[i]) : x[i]);
    }

    /** Takes a generation's draws, the best first. */
    void update(List<double[]> ranked) {
        generation++;
        List<double[]> steps = ranked.stream()
                .map(x -> Vectors.of(d, i -> (x[i] - mean[i]) / sigma))
                .toList();
        double[] meanStep = new double[d];
        for (int n = 0; n < steps.size() / 2; n++) {
            Vectors.addMultiple(meanStep, constants.weights()[n], steps.get(n));
        }
        mean = Vectors.along(mean, sigma, meanStep);
        adaptStepSize(meanStep);
        adaptCovariance(meanStep, steps);
        applyMargin();
    }

    Optional<String> reasonToStop() {
        double largest = covariance.eigenvalues[0];
        double step = sigma * Math.sqrt(largest);
        if (step < SMALLEST_STEP) {
            return Optional.of("its steps have shrunk to nothing");
        }
        if (!(step < LARGEST_STEP)) {
            return Optional.of("its steps grew without bound, so the objective may have no optimum");
        }
        return covariance.eigenvalues[d - 1] * WORST_CONDITION >= largest
                ? Optional.empty()
                : Optional.of("its covariance matrix has become singular");
    }

    private void adaptStepSize(double[] meanStep) {
        stepPath = cumulated(stepPath, constants.cSigma(), covariance.whitened(meanStep));
        double change = constants.cSigma() / constants.dSigma() * (Vectors.norm(stepPath) / constants.chi() - 1);
        sigma = Math.min(sigma * PortableMath.exp(change), LARGEST_STEP * LARGEST_STEP);
    }

    private void adaptCovariance(double[] meanStep, List<double[]> steps) {
        double filled = Math.sqrt(1 - PortableMath.pow(1 - constants.cSigma(), 2.0 * ((double) generation + 1)));
        boolean stalled = !(Vectors.norm(stepPath) / filled < (1.4 + 2.0 / (d + 1)) * constants.chi());
        covariancePath = cumulated(covariancePath, constants.cC(), stalled ? new double[d] : meanStep);
        double lost = stalled ? constants.cC() * (2 - constants.cC()) : 0;
        double kept = 1 + constants.c1() * lost - constants.c1() - constants.cMu() * Vectors.sum(constants.weights());
        double[][] old = covariance.matrix;
        double[][] next = Covariance.table(
                d, (i, j) -> kept * old[i][j] + constants.c1() * covariancePath[i] * covariancePath[j]);
        for (int n = 0; n < steps.size(); n++) {
            double[] y = steps.get(n);
            double weight = constants.weights()[n];
            double rate = constants.cMu() * (weight >= 0 ? weight : weight * d / (covariance.squaredLength(y) + 1e-8));
            for (int i = 0; i < d; i++) {
                Vectors.addMultiple(next[i], rate * y[i], y);
            }
        }
        covariance = new Covariance(Covariance.table(d, (i, j) -> next[Math.max(i, j)][Math.min(i, j)]), widths);
    }

    private double[] cumulated(double[] path, double rate, double[] step) {
        double gain = Math.sqrt(rate * (2 - rate) * constants.muEff());
        return Vectors.of(d, i -> (1 - rate) * path[i] + gain * step[i]);
    }

    private void applyMargin() {
        Margin margin = new Margin(1.0 / d / constants.weights().length);
        for (int i = 0; i < d; i++) {
            double deviation = sigma * Math.sqrt(covariance.matrix[i][i]);
            if (box.isInteger(i) && deviation > 0) {
                int variable = box.variable(i);
                Margin.Law law = margin.apply(
                        new Margin.Law(mean[i], stretches[i] * deviation),
                        domain.lower(variable),
                        domain.upper(variable));
                mean[i] = law.mean();
                stretches[i] = law.deviation() / deviation;
            }
        }
    }
}
