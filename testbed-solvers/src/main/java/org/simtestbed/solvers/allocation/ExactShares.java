package org.simtestbed.solvers.allocation;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.simtestbed.InputException;
import org.simtestbed.math.Vectors;

/**
 * The talk's program (2), solved in one dimension. Since rates are homogeneous, the optimal shares are those of the least
 * total Σ nᵢ that brings every rate to 1. The best system's n₁ fixes all other sizes, and the total is convex in it.
 */
record ExactShares(int best, IndependentTerm[] terms) {
    private static final double ACCURACY = 1e-13;
    private static final int MOST_STEPS = 10_000;

    static ExactShares of(AllocationProblem problem) {
        RateTerm[] terms = problem.terms();
        if (!Arrays.stream(terms).allMatch(IndependentTerm.class::isInstance)) {
            throw new InputException("the exact allocation needs independent outputs, but these are correlated");
        }
        return new ExactShares(problem.best(), Arrays.copyOf(terms, terms.length, IndependentTerm[].class));
    }

    double[] solve() {
        double least =
                Stream.of(terms).mapToDouble(IndependentTerm::leastBestSize).reduce(0, Math::max);
        return AllocationProblem.proportionalTo(sizes(saving(least) <= 1 ? least : balance(least)));
    }

    private double balance(double least) {
        // No optimal n₁ exceeds a total that suffices.
        double most = 2 * AllocationProblem.total(sizes(2 * least));
        // The saving falls from infinity much as 1/n₁² does; this form of it is bounded and close to straight.
        double root = new BrentSolver(ACCURACY, Double.MIN_NORMAL, 0)
                .solve(MOST_STEPS, bestSize -> 2 / (1 + Math.sqrt(saving(bestSize))) - 1, least, most);
        // Just below a kink the total can be arbitrarily steep, while above the root its slope is at most 1.
        return root * (1 + 8 * ACCURACY);
    }

    /** Returns Σ (∂Rᵢ/∂n₁) / (∂Rᵢ/∂nᵢ), what the others save for one more replication of the best. It is 1 at a balance. */
    private double saving(double bestSize) {
        double saving = 0;
        for (IndependentTerm term : terms) {
            double size = term.sizeNeeded(bestSize);
            if (Double.isInfinite(size)) {
                return size;
            }
            if (size > 0) {
                RateTerm.Slopes slopes = term.slopes(bestSize, size);
                saving += slopes.best() / slopes.own();
            }
        }
        return saving;
    }

    private double[] sizes(double bestSize) {
        return Vectors.of(terms.length, i -> i == best ? bestSize : terms[i].sizeNeeded(bestSize));
    }
}
