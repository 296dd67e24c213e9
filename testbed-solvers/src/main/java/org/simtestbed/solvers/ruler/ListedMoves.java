package org.simtestbed.solvers.ruler;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.math.Vectors;
import org.simtestbed.solver.Search;

/** The user's own neighbourhood, cut to the domain. */
record ListedMoves(Search search, StochasticRuler.Neighborhood neighborhood) implements Moves {
    private static final double WEIGHT_TOLERANCE = 1e-9;

    @Override
    public Optional<double[]> draw(double[] x) {
        List<StochasticRuler.Neighborhood.Neighbor> neighbours = neighbours(x);
        if (neighbours.isEmpty()) {
            return Optional.empty();
        }
        int chosen = search.random().weightedChoice(weights(neighbours.stream()));
        double[] z = neighbours.get(chosen).x().clone();
        requireSymmetry(x, weightOf(z, neighbours), z, weightOf(x, neighbours(z)));
        return Optional.of(z);
    }

    @Override
    public double totalWeight(double[] x) {
        return Vectors.sum(weights(neighbours(x).stream()));
    }

    private List<StochasticRuler.Neighborhood.Neighbor> neighbours(double[] x) {
        return neighborhood.of(x.clone()).stream()
                .filter(neighbour -> search.domain().contains(neighbour.x()) && !Vectors.same(neighbour.x(), x))
                .toList();
    }

    private static double weightOf(double[] point, List<StochasticRuler.Neighborhood.Neighbor> neighbours) {
        return Vectors.sum(weights(neighbours.stream().filter(neighbour -> Vectors.same(neighbour.x(), point))));
    }

    private static double[] weights(Stream<StochasticRuler.Neighborhood.Neighbor> neighbours) {
        return neighbours.mapToDouble(neighbour -> neighbour.weight()).toArray();
    }

    // Assumption 2, without which V/D ranks the states wrongly.
    private static void requireSymmetry(double[] x, double there, double[] z, double back) {
        if (Math.abs(there - back) > WEIGHT_TOLERANCE * there) {
            throw new InputException("the neighbourhood must be symmetric, but the move from (" + Numbers.join(x, ", ")
                    + ") to (" + Numbers.join(z, ", ") + ") has the weight " + Numbers.exact(there)
                    + " and the move back " + Numbers.exact(back));
        }
    }
}
