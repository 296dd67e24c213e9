package org.simtestbed.solvers.dasso;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;
import org.simtestbed.math.Vectors;
import org.simtestbed.random.PortableMath;
import org.simtestbed.random.RandomStream;
import org.simtestbed.solver.Objectives;

/** Fits one group's field by maximum likelihood, to differences between points that differ in that group alone. */
final class FieldFit {
    private static final int CANDIDATES = 30;
    private static final double LEAST_PARAMETER = 1e-6;
    private static final double MOST_PRECISION = 1e6;
    private static final double MOST_FREE_VARIANCE = 1000;
    private static final double LOG_TOLERANCE = 1e-8;
    /** Keeps the covariance matrix regular when two pairs coincide and there is no noise. */
    private static final double LEAST_RELATIVE_NOISE = 1e-9;

    private final Lattice lattice;
    private final double[] differences;
    private final double[] noise;
    /** For each pair, every mode's difference between its two components. */
    private final double[][] modeDifferences;

    FieldFit(Lattice lattice, InitialDesign design, int group, Visits visits) {
        this.lattice = lattice;
        double[] values = visits.values();
        double[] variances = visits.noise();
        differences = new double[design.rows().length];
        noise = new double[differences.length];
        modeDifferences = new double[differences.length][];
        for (int i = 0; i < differences.length; i++) {
            double[] reference = design.rows()[i][0];
            double[] partner = design.rows()[i][1 + group];
            differences[i] = values[visits.numberOf(reference)] - values[visits.numberOf(partner)];
            noise[i] = variances[visits.numberOf(reference)] + variances[visits.numberOf(partner)];
            modeDifferences[i] = Vectors.minus(
                    lattice.modesAt(lattice.componentOf(reference)), lattice.modesAt(lattice.componentOf(partner)));
        }
    }

    Field fit(RandomStream random) {
        Pcg64 generator = Pcg64.spawned(random.foreignSeed());
        List<double[]> candidates = ScrambledSobol.points(lattice.variables().length, CANDIDATES, generator);
        candidates.replaceAll(point -> couplings(point, random.uniform()));
        UnivariatePointValuePair[] fits = new UnivariatePointValuePair[CANDIDATES];
        Arrays.setAll(fits, k -> fitPrecision(candidates.get(k)));
        int best = Objectives.indexOfBest(Vectors.of(CANDIDATES, k -> fits[k].getValue()));
        return new Field(lattice, fits[best].getPoint(), candidates.get(best), fitFreeVariance());
    }

    /** Returns couplings in given proportions whose sum is under a half, which makes the precision positive definite. */
    private static double[] couplings(double[] proportions, double strength) {
        double sum = Vectors.sum(proportions);
        return Vectors.of(proportions.length, j -> sum == 0 ? 0 : 0.5 * strength * proportions[j] / sum);
    }

    private double fitFreeVariance() {
        double[] estimates = Vectors.of(noise.length, i -> (differences[i] * differences[i] - noise[i]) / 2);
        double most = Arrays.stream(estimates).max().orElseThrow();
        if (!(PortableMath.log(most) > PortableMath.log(LEAST_PARAMETER))) {
            return LEAST_PARAMETER;
        }
        return minimize(this::independentDeviance, Math.min(MOST_FREE_VARIANCE, most))
                .getPoint();
    }

    private double independentDeviance(double variance) {
        double deviance = 0;
        for (int i = 0; i < noise.length; i++) {
            double total = 2 * variance + noise[i];
            deviance += PortableMath.log(total) + differences[i] * differences[i] / total;
        }
        return deviance;
    }

    private UnivariatePointValuePair fitPrecision(double[] couplings) {
        double[] variances = lattice.modeVariances(couplings);
        RealMatrix shape = MatrixUtils.createRealMatrix(noise.length, noise.length);
        for (int i = 0; i < noise.length; i++) {
            double[] modes = modeDifferences[i];
            double[] weighted = Vectors.of(modes.length, mode -> modes[mode] * variances[mode]);
            for (int j = 0; j <= i; j++) {
                shape.setEntry(i, j, Vectors.dotInOrder(weighted, modeDifferences[j]));
                shape.setEntry(j, i, shape.getEntry(i, j));
            }
        }
        return minimize(precision -> deviance(shape.scalarMultiply(1 / precision)), MOST_PRECISION);
    }

    /** Adds the noise to a covariance matrix, and returns −2 log likelihood of the differences but for a constant. */
    private double deviance(RealMatrix covariance) {
        for (int i = 0; i < noise.length; i++) {
            covariance.addToEntry(i, i, Math.max(noise[i], LEAST_RELATIVE_NOISE * covariance.getEntry(i, i)));
        }
        CholeskyDecomposition cholesky = new CholeskyDecomposition(covariance, 0, 0);
        RealVector solved = cholesky.getSolver().solve(MatrixUtils.createRealVector(differences));
        double deviance = Vectors.dotInOrder(differences, solved.toArray());
        for (int i = 0; i < noise.length; i++) {
            deviance += 2 * PortableMath.log(cholesky.getLT().getEntry(i, i));
        }
        return deviance;
    }

    /** Minimizes over a parameter by searching its logarithm. */
    private static UnivariatePointValuePair minimize(UnivariateFunction function, double most) {
        UnivariateFunction ofLog = log -> function.value(PortableMath.exp(log));
        SearchInterval range = new SearchInterval(PortableMath.log(LEAST_PARAMETER), PortableMath.log(most));
        UnivariatePointValuePair least = new BrentOptimizer(LOG_TOLERANCE, LOG_TOLERANCE)
                .optimize(MaxEval.unlimited(), GoalType.MINIMIZE, new UnivariateObjectiveFunction(ofLog), range);
        return new UnivariatePointValuePair(PortableMath.exp(least.getPoint()), least.getValue());
    }
}
