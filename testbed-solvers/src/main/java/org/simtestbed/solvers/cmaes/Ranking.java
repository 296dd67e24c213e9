package org.simtestbed.solvers.cmaes;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.ranking.NaNStrategy;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.apache.commons.math3.stat.ranking.TiesStrategy;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Domain;
import org.simtestbed.solver.Objectives;
import org.simtestbed.solver.support.SearchBox;

/** Orders the draws of a generation, the best first. */
final class Ranking {
    // Much less lets the mean drift on a lattice, and much more holds it off an optimum on the boundary.
    private static final double WEIGHT_OF_DISTANCE = 0.4;

    private final SearchBox box;
    private final Optional<Domain> polyhedron;

    /** A draw x, the point that stands for it before the repair, and that point's value. */
    record Draw(double[] x, double[] point, double value) {}

    Ranking(Domain domain, SearchBox box) {
        this.box = box;
        polyhedron = Optional.of(domain.withoutIntegers())
                .filter(relaxed -> !relaxed.linearConstraints().isEmpty());
    }

    /**
     * Sorts by value. Beyond a linear constraint many points have the same projection, and the mean would drift away
     * among them. So there a draw's rank also counts how far outside it lies.
     */
    List<Draw> sorted(List<Draw> draws) {
        double[] values = draws.stream().mapToDouble(Draw::value).toArray();
        double[] keys = polyhedron
                .map(domain -> Vectors.along(
                        ranks(values),
                        WEIGHT_OF_DISTANCE,
                        ranks(draws.stream()
                                .mapToDouble(draw -> distance(draw, domain))
                                .toArray())))
                .orElse(values);
        return IntStream.range(0, keys.length)
                .boxed()
                .sorted((i, j) -> Objectives.compare(keys[i], keys[j]))
                .map(draws::get)
                .toList();
    }

    private double distance(Draw draw, Domain domain) {
        double[] x = box.solution(draw.point());
        return domain.project(x)
                .map(nearest -> Vectors.norm(Vectors.minus(x, nearest)))
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static double[] ranks(double[] values) {
        return new NaturalRanking(NaNStrategy.MAXIMAL, TiesStrategy.AVERAGE).rank(values);
    }
}
