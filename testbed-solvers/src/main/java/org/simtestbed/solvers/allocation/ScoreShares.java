package org.simtestbed.solvers.allocation;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.simtestbed.math.Vectors;
import org.simtestbed.random.PortableMath;

/** The talk's proposal, αᵢ ∝ 1/Sᵢ for all but the best system, with two ways to settle the share that it leaves open. */
final class ScoreShares {
    private static final double WIDEST_LOG_ODDS = 128;
    private static final int HALVINGS = 50;

    private final Contest contest;
    private final Threat[] threats;
    private final double[] weights;
    private final boolean contested;

    ScoreShares(Contest contest) {
        this.contest = contest;
        threats = contest.threats();
        weights = new double[threats.length];
        Arrays.setAll(weights, i -> 1 / threats[i].score());
        contested = Contest.total(weights) > 0;
        if (contested) {
            Contest.proportionalTo(weights);
        }
    }

    double[] withSquareRootRule() {
        return contested ? shares(Math.sqrt(Vectors.dot(weights, weights))) : uncontested();
    }

    /**
     * Maximizes the rate over the best system's share. Only a few threats bind at the maximum, so it is sought over
     * those met so far, until a pass over all finds none that is likelier.
     */
    double[] withOptimalBestShare() {
        if (!contested) {
            return uncontested();
        }
        int[] all = IntStream.range(0, threats.length).toArray();
        Set<Integer> binding = new LinkedHashSet<>();
        double odds = 1;
        while (binding.add(likeliest(all, odds))) {
            odds = optimalOdds(binding.stream().mapToInt(i -> i).toArray());
        }
        return shares(odds);
    }

    // The rate is concave in α₁, but has kinks, so this bisects on the sign of its slope.
    private double optimalOdds(int[] among) {
        double low = -WIDEST_LOG_ODDS;
        double high = WIDEST_LOG_ODDS;
        for (int step = 0; step < HALVINGS; step++) {
            double middle = (low + high) / 2;
            double odds = PortableMath.exp(middle);
            int i = likeliest(among, odds);
            Threat.Slopes slopes = threats[i].slopes(odds, weights[i]);
            if (slopes.best() > weights[i] * slopes.own()) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low == -WIDEST_LOG_ODDS ? 0 : PortableMath.exp(high);
    }

    private int likeliest(int[] among, double odds) {
        int likeliest = among[0];
        double least = Double.POSITIVE_INFINITY;
        for (int i : among) {
            double rate = threats[i].rate(odds, weights[i]);
            if (rate < least) {
                least = rate;
                likeliest = i;
            }
        }
        return likeliest;
    }

    // Every score is infinite, so only the best system's noise, if any, can mislead.
    private double[] uncontested() {
        double[] equal = contest.equalShares();
        return Double.isInfinite(contest.rate(equal)) ? equal : shares(1);
    }

    /** Returns the shares at the odds α₁ / (1 − α₁). */
    private double[] shares(double odds) {
        double[] shares = weights.clone();
        shares[contest.best()] = odds;
        return Contest.proportionalTo(shares);
    }
}
