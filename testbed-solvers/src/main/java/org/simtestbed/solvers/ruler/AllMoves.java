package org.simtestbed.solvers.ruler;

import java.util.Optional;
import java.util.function.Supplier;
import org.simtestbed.math.Vectors;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.discrete.FeasibleSampler;
import org.simtestbed.solver.discrete.IntegerBox;
import org.simtestbed.solver.discrete.RandomSolutions;

/** Equation (7): every other point is a neighbour, and D is the same everywhere. */
record AllMoves(Supplier<Optional<double[]>> points) implements Moves {
    private static final int MOST_DRAWS = 1000;

    static AllMoves of(Search search) {
        if (IntegerBox.fits(search.domain())) {
            FeasibleSampler sampler = FeasibleSampler.of(search);
            return new AllMoves(() -> Optional.of(sampler.draw()));
        }
        // Without bounds only the problem knows where its points lie.
        return new AllMoves(new RandomSolutions(search)::next);
    }

    @Override
    public Optional<double[]> draw(double[] x) {
        for (int i = 0; i < MOST_DRAWS; i++) {
            Optional<double[]> other = points.get().filter(z -> !Vectors.same(z, x));
            if (other.isPresent()) {
                return other;
            }
        }
        return Optional.empty();
    }

    @Override
    public double totalWeight(double[] x) {
        return 1;
    }
}
