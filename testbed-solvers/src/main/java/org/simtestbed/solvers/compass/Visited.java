package org.simtestbed.solvers.compass;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.simtestbed.math.Point;
import org.simtestbed.math.Vectors;
import org.simtestbed.solver.Sample;
import org.simtestbed.solver.Search;

/** The visited points in the order of their first visit, each with the one sample that it keeps for the whole run. */
final class Visited {
    private final Search search;
    private final Map<Point, Sample> samples = new LinkedHashMap<>();
    private final List<double[]> points = new ArrayList<>();
    private final List<NavigableSet<Double>> values = new ArrayList<>();

    Visited(Search search) {
        this.search = search;
        for (int i = 0; i < search.dimension(); i++) {
            values.add(new TreeSet<>());
        }
    }

    /** Returns a point's sample, which is empty if the point is new. */
    Sample at(double[] x) {
        return samples.computeIfAbsent(Point.of(x), point -> {
            double[] coordinates = point.toArray();
            points.add(coordinates);
            for (int i = 0; i < coordinates.length; i++) {
                values.get(i).add(coordinates[i]);
            }
            return search.open(coordinates);
        });
    }

    Collection<Sample> samples() {
        return samples.values();
    }

    List<double[]> points() {
        return points;
    }

    /** Returns the values that one variable has had, in order, so that a hyperbox costs no pass over all points. */
    NavigableSet<Double> values(int variable) {
        return values.get(variable);
    }

    /** Returns the samples at a distance of 1 from a point. */
    List<Sample> neighboursOf(double[] x) {
        return IntStream.range(0, 2 * x.length)
                .mapToObj(n -> Point.of(Vectors.shifted(x, n / 2, n % 2 == 0 ? 1 : -1)))
                .filter(samples::containsKey)
                .map(point -> at(point.toArray()))
                .toList();
    }
}
