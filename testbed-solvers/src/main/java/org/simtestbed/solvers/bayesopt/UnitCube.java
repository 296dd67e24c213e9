package org.simtestbed.solvers.bayesopt;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.simtestbed.math.Vectors;
import org.simtestbed.random.RandomStream;
import org.simtestbed.solver.support.SearchBox;

/** The padded box, scaled to the unit cube in which the models live. What it draws are repaired solutions. */
record UnitCube(SearchBox box) {
    private static final double LOCAL_DEVIATION = 0.1;

    /** Returns where a solution lies in the cube. */
    double[] coordinates(double[] solution) {
        double[] u = new double[box.dimension()];
        for (int j = 0; j < u.length; j++) {
            u[j] = (solution[box.variable(j)] - box.paddedLower(j)) / box.paddedWidth(j);
        }
        return u;
    }

    List<double[]> latinHypercube(int points, RandomStream random) {
        int[][] cells = new int[box.dimension()][];
        Arrays.setAll(cells, j -> random.sample(points, points));
        return IntStream.range(0, points)
                .mapToObj(i -> solution(Vectors.of(cells.length, j -> (cells[j][i] + random.uniform()) / points)))
                .toList();
    }

    double[] uniform(RandomStream random) {
        double[] u = new double[box.dimension()];
        random.uniforms(u, 0, u.length);
        return solution(u);
    }

    /** Draws a solution around a point of the cube. */
    double[] near(double[] centre, RandomStream random) {
        double[] normals = new double[centre.length];
        random.standardNormals(normals);
        return solution(Vectors.along(centre, LOCAL_DEVIATION, normals));
    }

    private double[] solution(double[] u) {
        return box.repair(Vectors.of(
                u.length,
                j -> Math.min(box.paddedLower(j) + Math.max(0, u[j]) * box.paddedWidth(j), box.paddedUpper(j))));
    }
}
