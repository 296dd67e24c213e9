package org.simtestbed.solvers.dasso;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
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

    /**
     * Returns every component's posterior improvement over the leader's. With k(c) for the prior covariances between c
     * and the observed components, the posterior mean is k(c)ᵀ·weights, and a covariance is less by k(b)ᵀ·gain·k(c).
     */
    List<Improvement> improvements(int leader, int[] observed, double[] weights, RealMatrix gain) {
        double[][] contrasts = new double[observed.length][];
        Arrays.setAll(contrasts, j -> contrasts(observed[j], leader));
        double[] means = Matrices.combination(weights, contrasts);
        double[] explained = new double[lattice.size()];
        for (int j = 0; j < contrasts.length; j++) {
            double[] gained = Matrices.combination(gain.getRow(j), contrasts);
            for (int c = 0; c < explained.length; c++) {
                explained[c] += contrasts[j][c] * gained[c];
            }
        }
        double[] withLeader = covariances(leader);
        List<Improvement> improvements = new ArrayList<>(means.length);
        for (int c = 0; c < means.length; c++) {
            double prior = c == leader ? 0 : variances[leader] + variances[c] - 2 * withLeader[c];
            improvements.add(new Improvement(means[c], prior - explained[c]));
        }
        return improvements;
    }

    // By how much the leader's covariance with a component exceeds that of each other.
    private double[] contrasts(int component, int leader) {
        double[] all = covariances(component);
        return Vectors.of(all.length, c -> all[leader] - all[c]);
    }

    private double[] covariances(int component) {
        return covariances.computeIfAbsent(component, c -> {
            double[] modes = lattice.modesAt(c);
            return lattice.superpose(Vectors.of(modes.length, mode -> modes[mode] * modeVariances[mode]));
        });
    }
}
