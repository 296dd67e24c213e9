package org.simtestbed.solvers.dasso;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.simtestbed.math.Vectors;

/** The Gaussian Markov random field of one group, and the variance that stands for it while the group is free. */
final class Field {
    private final Lattice lattice;
    private final double[] modeVariances;
    private final double[] variances;
    private final double freeVariance;
    private final Map<Integer, double[]> covariances = new HashMap<>();

    /** Takes θ₀, θ₁ to θₘ, and σ². */
    Field(Lattice lattice, double precision, double[] couplings, double freeVariance) {
        this.lattice = lattice;
        this.freeVariance = freeVariance;
        double[] unscaled = lattice.modeVariances(couplings);
        modeVariances = Vectors.of(unscaled.length, mode -> unscaled[mode] / precision);
        variances = lattice.superposeSquares(modeVariances);
    }

    Lattice lattice() {
        return lattice;
    }

    double freeVariance() {
        return freeVariance;
    }

    /** Returns the prior covariance matrix of some components. */
    RealMatrix covariance(int[] components) {
        double[][] matrix = new double[components.length][];
        for (int i = 0; i < matrix.length; i++) {
            double[] all = covariances(components[i]);
            matrix[i] = Vectors.of(components.length, j -> all[components[j]]);
        }
        return MatrixUtils.createRealMatrix(matrix);
    }

    double variance(int component) {
        return variances[component];
    }

    /** Returns a component's prior covariances with all, which must not be changed. */
    double[] covariances(int component) {
        return covariances.computeIfAbsent(component, c -> {
            double[] modes = lattice.modesAt(c);
            return lattice.superpose(Vectors.of(modes.length, mode -> modes[mode] * modeVariances[mode]));
        });
    }
}
