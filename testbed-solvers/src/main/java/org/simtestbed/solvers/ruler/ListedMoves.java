package org.simtestbed.solvers.ruler;

import java.util.List;
import java.util.Optional;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.math.Vectors;
import org.simtestbed.solver.Search;

/** The user's own neighbourhood, cut to the domain. */
final class ListedMoves implements Moves {
    private static final double WEIGHT_TOLERANCE = 1e-9;

    private final Search search;
    private final StochasticRuler.Neighborhood neighborhood;

    ListedMoves(Search search, StochasticRuler.Neighborhood neighborhood) {
        this.search = search;
        this.neighborhood = neighborhood;
    }

    @Override
    public Optional<double[]> draw(double[] x) {
        List<StochasticRuler.Neighborhood.Neighbor> neighbours = neighbours(x);
        if (neighbours.isEmpty()) {
            return Optional.empty();
        }
        double[] weights = neighbours.stream()
                .mapToDouble(StochasticRuler.Neighborhood.Neighbor::weight)
                .toArray();
        double[] z = neighbours.get(search.random().weightedChoice(weights)).x().clone();
        requireSymmetry(x, weightOf(z, neighbours), z, weightOf(x, neighbours(z)));
        return Optional.of(z);
    }

    @Override
    public double totalWeight(double[] x) {
        return neighbours(x).stream()
                .mapToDouble(StochasticRuler.Neighborhood.Neighbor::weight)
                .reduce(0, Double::sum);
    }

    private List<StochasticRuler.Neighborhood.Neighbor> neighbours(double[] x) {
        return neighborhood.of(x.clone()).stream()
                .filter(neighbour -> search.domain().contains(neighbour.x()) && !Vectors.same(neighbour.x(), x))
                .toList();
    }

    private static double weightOf(double[] point, List<StochasticRuler.Neighborhood.Neighbor> neighbours) {
        return neighbours.stream()
                .filter(neighbour -> Vectors.same(neighbour.x(), point))
                .mapToDouble(StochasticRuler.Neighborhood.Neighbor::weight)
                .reduce(0, Double::sum);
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
