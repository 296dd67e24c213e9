package org.simtestbed.solvers.bayesopt;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.simtestbed.math.Point;
import org.simtestbed.solver.Search;

/** The distinct points that the models are built on, oldest first. */
final class VisitedPoints {
    private final Search search;
    private final UnitCube cube;
    private final Map<Point, VisitedPoint> points = new LinkedHashMap<>();

    VisitedPoints(Search search, UnitCube cube) {
        this.search = search;
        this.cube = cube;
    }

    List<VisitedPoint> list() {
        return List.copyOf(points.values());
    }

    int size() {
        return points.size();
    }

    boolean contains(double[] solution) {
        return points.containsKey(Point.of(solution));
    }

    /** Returns the point of a solution, and adds it if it is new. */
    VisitedPoint at(double[] solution) {
        return points.computeIfAbsent(
                Point.of(solution),
                key -> new VisitedPoint(solution, cube.coordinates(solution), search.constraintCount()));
    }

    /**
     * Forgets the point that is closest to another, among the half that lie farthest from a centre. So the models keep
     * their detail near the centre, and an even cover of the rest.
     */
    void forgetOne(VisitedPoint centre, VisitedPoint spared) {
        Set<VisitedPoint> near = points.values().stream()
                .sorted(Comparator.comparingDouble(centre::squaredDistance))
                .limit(size() / 2)
                .collect(Collectors.toSet());
        VisitedPoint crowded = centre;
        double least = Double.POSITIVE_INFINITY;
        for (VisitedPoint point : points.values()) {
            double room = point == spared || near.contains(point) ? least : squaredDistanceToNeighbour(point);
            if (room < least) {
                least = room;
                crowded = point;
            }
        }
        points.remove(Point.of(crowded.solution()));
    }

    private double squaredDistanceToNeighbour(VisitedPoint point) {
        return points.values().stream()
                .filter(other -> other != point)
                .mapToDouble(point::squaredDistance)
                .min()
                .orElseThrow();
    }
}
