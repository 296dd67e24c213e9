package org.simtestbed.problem.internal;

import java.util.Optional;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.internal.HalfSpaces.Nearest;

/** The Euclidean projection onto a polyhedron, as a point that meets every row in floating-point arithmetic. */
final class ContinuousProjection {
    private static final double FAR = 1e3;
    private static final double[] REACHES = {1e3, 1e7, 1e11};
    private static final double[] MARGINS = {1, 2, 4, 16, 64, 1024};
    private static final double GRID_ULPS = 1 << 16;

    private ContinuousProjection() {}

    static Optional<double[]> of(Polyhedron polyhedron, double[] x) {
        return upToRounding(polyhedron, x).flatMap(near -> inside(polyhedron, near));
    }

    /** Projects without insisting that the last bits meet the rows. */
    static Optional<double[]> upToRounding(Polyhedron polyhedron, double[] x) {
        double[] clipped = polyhedron.clip(x);
        if (polyhedron.brokenRows(clipped) == 0) {
            return Optional.of(clipped);
        }
        Optional<double[]> quick = polyhedron.rows().size() == 1 ? SingleRow.project(polyhedron, x) : Optional.empty();
        return quick.or(() -> fromAfar(new HalfSpaces(polyhedron), x));
    }

    // The error grows with the distance, so a far point is replaced by nearer ones that have the same projection.
    private static Optional<double[]> fromAfar(HalfSpaces halfSpaces, double[] x) {
        double[] from = halfSpaces.start(x);
        Optional<Nearest> found = nearest(halfSpaces, from);
        while (found.isPresent() && found.get().distance() > FAR) {
            double distance = found.get().distance();
            from = halfSpaces.drawnIn(from, found.get());
            Optional<Nearest> closer = nearest(halfSpaces, from).filter(next -> next.distance() < distance / 2);
            if (closer.isEmpty()) {
                break;
            }
            found = closer;
        }
        return found.map(Nearest::point);
    }

    // A polyhedron can look empty because it has no interior, or because rows meet at a very small angle.
    private static Optional<Nearest> nearest(HalfSpaces halfSpaces, double[] x) {
        Optional<Nearest> found = halfSpaces.nearest(x, 0, 0);
        for (int k = 0; k < REACHES.length && found.isEmpty(); k++) {
            found = halfSpaces.nearest(x, -4, REACHES[k]);
        }
        return found;
    }

    // Changing last bits is cheap, and the only way without an interior. Tightened rows cope with many at once.
    private static Optional<double[]> inside(Polyhedron polyhedron, double[] near) {
        double[] point = near;
        Optional<double[]> found = RoundingRepair.of(polyhedron, point);
        for (int k = 0; k < MARGINS.length && found.isEmpty(); k++) {
            HalfSpaces halfSpaces = new HalfSpaces(polyhedron);
            double[] from = point;
            point = halfSpaces
                    .nearest(from, MARGINS[k], 0)
                    .or(() -> nearest(halfSpaces, from))
                    .map(Nearest::point)
                    .orElse(from);
            found = RoundingRepair.of(polyhedron, point);
        }
        return found.or(() -> RoundingRepair.of(polyhedron, polyhedron.clip(withoutLastBits(near))));
    }

    // Where rows leave a single point or a line, its coordinates are mostly short numbers such as 0 or 1/2.
    private static double[] withoutLastBits(double[] x) {
        double grid = GRID_ULPS * Math.ulp(Math.max(1, Polyhedron.largestMagnitude(x)));
        return Vectors.of(x.length, i -> Math.rint(x[i] / grid) * grid);
    }
}
