package org.simtestbed.solvers.allocation;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.simtestbed.math.Vectors;
import org.simtestbed.random.PortableMath;

/** The talk's proposal, αᵢ ∝ 1/Sᵢ for all but the best system, with two ways to settle the share that it leaves open. */
record ScoreShares(RateTerm[] terms, double[] weights) {
    private static final double WIDEST_LOG_ODDS = 128;
    private static final int HALVINGS = 50;

    /** Returns the shares, given one of the two ways to choose the odds α₁ / (1 − α₁). */
    static double[] of(AllocationProblem problem, ToDoubleFunction<ScoreShares> odds) {
        RateTerm[] terms = problem.terms();
        double[] weights = Vectors.of(terms.length, i -> 1 / terms[i].score());
        if (AllocationProblem.total(weights) > 0) {
            ScoreShares rivals = new ScoreShares(terms, AllocationProblem.proportionalTo(weights));
            weights[problem.best()] = odds.applyAsDouble(rivals);
        } else if (Double.isInfinite(problem.rate(problem.equalShares()))) {
            return problem.equalShares();
        } else {
            // Every score is infinite, so only the best system's noise can mislead.
            weights[problem.best()] = 1;
        }
        return AllocationProblem.proportionalTo(weights);
    }

    double squareRootOdds() {
        return Math.sqrt(Vectors.dot(weights, weights));
    }

    /**
     * Maximizes the rate over the best system's share. Only a few terms bind at the maximum, so it is sought over
     * those met so far, until a pass over all finds none with a lower rate.
     */
    double optimalOdds() {
        int[] all = IntStream.range(0, terms.length).toArray();
        Set<Integer> binding = new LinkedHashSet<>();
        double odds = 1;
        while (binding.add(lowestTerm(all, odds))) {
            odds = optimalOddsAmong(binding.stream().mapToInt(i -> i).toArray());
        }
        return odds;
    }

    // The rate is concave in α₁, but has kinks, so this bisects on the sign of its slope.
    private double optimalOddsAmong(int[] among) {
        double low = -WIDEST_LOG_ODDS;
        double high = WIDEST_LOG_ODDS;
        for (int step = 0; step < HALVINGS; step++) {
            double middle = (low + high) / 2;
            double odds = PortableMath.exp(middle);
            int i = lowestTerm(among, odds);
            RateTerm.Slopes slopes = terms[i].slopes(odds, weights[i]);
            if (slopes.best() > weights[i] * slopes.own()) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low == -WIDEST_LOG_ODDS ? 0 : PortableMath.exp(high);
    }

    private int lowestTerm(int[] among, double odds) {
        int lowestTerm = among[0];
        double least = Double.POSITIVE_INFINITY;
        for (int i : among) {
            double rate = terms[i].rate(odds, weights[i]);
            if (rate < least) {
                least = rate;
                lowestTerm = i;
            }
        }
        return lowestTerm;
    }
}
