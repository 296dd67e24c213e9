package org.simtestbed.solvers.compass;

import java.util.List;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Domain;

/** The points that are no farther from the best point than from any other visited one. */
final class Polytope implements PromisingArea {
    private final Domain domain;
    private final double[] best;
    // A visited point y gives the face 2 (y − best)·(x − best) ≤ ‖y − best‖², which is exact in whole numbers.
    private final double[][] normals;
    private final double[] slacks;
    /** The point at which the slacks are known. A walk changes one variable at a time, so they are cheap to update. */
    private final double[] last;

    Polytope(Domain domain, double[] best, List<double[]> visited) {
        this.domain = domain;
        this.best = best;
        normals = visited.stream().map(y -> Vectors.minus(y, best)).toArray(double[][]::new);
        slacks = Vectors.of(normals.length, face -> Vectors.dot(normals[face], normals[face]));
        last = best.clone();
    }

    @Override
    public Range range(double[] x, int variable) {
        moveTo(x);
        double lower = domain.lower(variable);
        double upper = domain.upper(variable);
        for (int face = 0; face < normals.length; face++) {
            double slope = 2 * normals[face][variable];
            if (slope > 0) {
                upper = Math.min(upper, x[variable] + Math.floor(slacks[face] / slope));
            } else if (slope < 0) {
                lower = Math.max(lower, x[variable] + Math.ceil(slacks[face] / slope));
            }
        }
        Range range = Range.closed(lower, upper, best[variable]);
        return new Range(Math.min(range.lower(), x[variable]), Math.max(range.upper(), x[variable]));
    }

    private void moveTo(double[] x) {
        for (int i = 0; i < x.length; i++) {
            for (int face = 0; x[i] != last[i] && face < normals.length; face++) {
                slacks[face] -= 2 * normals[face][i] * (x[i] - last[i]);
            }
            last[i] = x[i];
        }
    }
}
