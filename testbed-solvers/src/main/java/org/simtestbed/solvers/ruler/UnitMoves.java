package org.simtestbed.solvers.ruler;

import java.util.Optional;
import java.util.stream.LongStream;
import org.simtestbed.math.Vectors;
import org.simtestbed.solver.Search;

/** Equation (6) in any dimension: one variable, or if allowed two, change by 1. All weights are 1. */
record UnitMoves(Search search, boolean pairs) implements Moves {
    private static final int TRIES_BEFORE_LISTING = 32;

    @Override
    public Optional<double[]> draw(double[] x) {
        for (int i = 0; i < TRIES_BEFORE_LISTING; i++) {
            Optional<double[]> neighbour = apply(search.random().below(moveCount()), x);
            if (neighbour.isPresent()) {
                return neighbour;
            }
        }
        long[] open = openMoves(x).toArray();
        return open.length == 0 ? Optional.empty() : apply(open[search.random().below(open.length)], x);
    }

    @Override
    public double totalWeight(double[] x) {
        return (double) openMoves(x).count();
    }

    // A step's number is twice its variable, plus 1 if it goes up. A move is a step, or a step and a later one.
    private long moveCount() {
        long steps = 2L * search.dimension();
        return pairs ? steps * steps : steps;
    }

    private LongStream openMoves(double[] x) {
        return LongStream.range(0, moveCount()).filter(move -> apply(move, x).isPresent());
    }

    private Optional<double[]> apply(long move, double[] x) {
        int steps = 2 * x.length;
        int first = (int) (move % steps);
        int second = pairs ? (int) (move / steps) : first;
        if (second != first && second / 2 <= first / 2) {
            return Optional.empty();
        }
        double[] z = second == first ? step(first, x) : step(second, step(first, x));
        return search.domain().contains(z) ? Optional.of(z) : Optional.empty();
    }

    private static double[] step(int step, double[] x) {
        return Vectors.shifted(x, step / 2, 2 * (step % 2) - 1);
    }
}
