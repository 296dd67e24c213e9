package org.simtestbed.solvers.dasso;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.simtestbed.solvers.dasso.UpdatedInverse.RankOne;

/**
 * A field after some of its components have been observed. With k(c) for the prior covariances between c and those, the
 * posterior mean is k(c)ᵀ·weights, and a covariance is less than the prior one by k(b)ᵀ·gain·k(c).
 */
final class FieldPosterior {
    private static final int NONE = -1;

    private final Field field;
    /** For each observed component, its prior covariances with all. */
    private final double[][] covariances;
    /** By how much the data lower the variance of each component's difference from the leader's. */
    private double[] explained = {};

    private int leader = NONE;

    FieldPosterior(Field field, int[] observed) {
        this.field = field;
        covariances = new double[observed.length][];
        Arrays.setAll(covariances, j -> field.covariances(observed[j]));
    }

    /** Follows an addition to the gain. */
    void gainChangedBy(RankOne change) {
        if (leader != NONE) {
            double[] along = contrast(change.vector());
            for (int c = 0; c < explained.length; c++) {
                explained[c] += change.scale() * along[c] * along[c];
            }
        }
    }

    void gainReplaced() {
        leader = NONE;
    }

    /** Returns every component's improvement over a leader. The gain is asked for only if it or the leader is new. */
    List<Improvement> improvements(int over, double[] weights, Supplier<double[][]> gain) {
        if (over != leader) {
            leader = over;
            explain(gain.get());
        }
        double[] means = contrast(weights);
        double[] withLeader = field.covariances(leader);
        List<Improvement> improvements = new ArrayList<>(means.length);
        for (int c = 0; c < means.length; c++) {
            double prior = c == leader ? 0 : field.variance(leader) + field.variance(c) - 2 * withLeader[c];
            improvements.add(new Improvement(means[c], prior - explained[c]));
        }
        return improvements;
    }

    private void explain(double[][] gain) {
        explained = new double[field.lattice().size()];
        for (int j = 0; j < covariances.length; j++) {
            double[] all = covariances[j];
            double[] gained = contrast(gain[j]);
            for (int c = 0; c < explained.length; c++) {
                explained[c] += (all[leader] - all[c]) * gained[c];
            }
        }
    }

    /** Returns (k(leader) − k(c))ᵀ·weights for every c. */
    private double[] contrast(double[] weights) {
        double[] sums = new double[field.lattice().size()];
        for (int j = 0; j < covariances.length; j++) {
            double[] all = covariances[j];
            double weight = weights[j];
            double atLeader = all[leader];
            for (int c = 0; c < sums.length; c++) {
                sums[c] += weight * (atLeader - all[c]);
            }
        }
        return sums;
    }
}
