package org.simtestbed.solvers.dasso;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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
        return MatrixUtils.createRealMatrix(Arrays.stream(components)
                .mapToObj(c -> covariances(c, components))
                .toArray(double[][]::new));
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
        return IntStream.range(0, lattice.size())
                .mapToObj(c -> {
                    double prior = c == leader ? 0 : variances[leader] + variances[c] - 2 * withLeader[c];
                    return new Improvement(means[c], prior - explained[c]);
                })
                .toList();
    }

    // By how much the leader's covariance with a component exceeds that of each other.
    private double[] contrasts(int component, int leader) {
        double[] all = covariances(component);
        double[] contrasts = new double[all.length];
        for (int c = 0; c < all.length; c++) {
            contrasts[c] = all[leader] - all[c];
        }
        return contrasts;
    }

    private double[] covariances(int component, int[] others) {
        double[] all = covariances(component);
        return Vectors.of(others.length, j -> all[others[j]]);
    }

    private double[] covariances(int component) {
        return covariances.computeIfAbsent(component, c -> {
            double[] modes = lattice.modesAt(c);
            return lattice.superpose(Vectors.of(modes.length, mode -> modes[mode] * modeVariances[mode]));
        });
    }
}
