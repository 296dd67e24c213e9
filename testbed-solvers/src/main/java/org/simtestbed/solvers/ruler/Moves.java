package org.simtestbed.solvers.ruler;

import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.simtestbed.problem.Domain;
import org.simtestbed.solver.Search;

/** A neighbourhood structure, as the walk uses it: the transition probability R = R′/D of equation (3). */
interface Moves {
    /** Draws a neighbour by R(x, ·), or nothing if the point has none. */
    Optional<double[]> draw(double[] x);

    /** Returns D(x), up to a factor that all points share. */
    double totalWeight(double[] x);

    /** Returns the structure that a factor names, or a wider one if the deterministic constraints call for it. */
    static Moves of(Search search, StochasticRuler.Reach reach) {
        if (reach == StochasticRuler.Reach.ALL) {
            return AllMoves.of(search);
        }
        Moves single = new UnitMoves(search, false);
        return search.domain().deterministicConstraints().isEmpty() ? single : narrowestUseful(search, single);
    }

    // The choice is made once for the whole run, which keeps the neighbourhood symmetric.
    private static Moves narrowestUseful(Search search, Moves single) {
        Domain domain = search.domain();
        long free = IntStream.range(0, domain.dimension())
                .filter(i -> domain.lower(i) < domain.upper(i))
                .count();
        int movedSingly = single.movableVariables(search.initialSolution(), free);
        if (movedSingly == free) {
            return single;
        }
        Moves paired = new UnitMoves(search, true);
        int movedInPairs = paired.movableVariables(search.initialSolution(), free);
        String cause = "The deterministic constraints keep some variable from changing by 1 on its own, so ";
        if (movedInPairs < free) {
            Moves all = AllMoves.of(search);
            if (all.movableVariables(search.initialSolution(), free) > movedInPairs) {
                search.note("neighbourhood", cause + "every other point is a neighbour.");
                return all;
            }
        }
        if (movedInPairs <= movedSingly) {
            return single;
        }
        search.note("neighbourhood", cause + "a move may also change two variables by 1 each.");
        return paired;
    }

    // Counts the variables that change on a walk that accepts every candidate, and so takes no replication.
    private int movableVariables(double[] start, long free) {
        BitSet moved = new BitSet();
        double[] x = start;
        for (long step = 0; step < 100 * free && moved.cardinality() < free; step++) {
            Optional<double[]> next = draw(x);
            if (next.isEmpty()) {
                break;
            }
            x = next.get();
            for (int i = 0; i < x.length; i++) {
                moved.set(i, moved.get(i) || x[i] != start[i]);
            }
        }
        return moved.cardinality();
    }
}
