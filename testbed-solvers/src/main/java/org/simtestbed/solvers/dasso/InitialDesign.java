package org.simtestbed.solvers.dasso;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.simtestbed.math.Point;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Domain;
import org.simtestbed.random.RandomStream;

/** Each row is a reference point from a Latin hypercube, then a partner per group that differs in that group alone. */
record InitialDesign(double[][][] rows) {
    static InitialDesign draw(Domain domain, List<Lattice> lattices, int size, RandomStream random) {
        List<double[]> references = latinHypercube(domain, size, Pcg64.seeded(random.foreignSeed()));
        double[][][] rows = new double[references.size()][1 + lattices.size()][];
        for (int i = 0; i < rows.length; i++) {
            double[] x = references.get(i);
            Arrays.setAll(rows[i], j -> j == 0 ? x : partner(domain, lattices.get(j - 1), x, random));
        }
        return new InitialDesign(rows);
    }

    List<double[]> points() {
        return Arrays.stream(rows).flatMap(Arrays::stream).toList();
    }

    private static List<double[]> latinHypercube(Domain box, int size, Pcg64 generator) {
        int dimension = box.dimension();
        double[][] jitter = new double[size][];
        Arrays.setAll(jitter, i -> Vectors.of(dimension, j -> generator.nextReal()));
        double[][] points = new double[size][dimension];
        for (int j = 0; j < dimension; j++) {
            int[] cells = generator.permutation(size);
            for (int i = 0; i < size; i++) {

                points[i][j] = Math.rint(box.lower(j) + box.width(j) * (cells[i] + jitter[cells[i]][j]) / size);
            }
        }
        return Stream.of(points).map(Point::of).distinct().map(Point::toArray).toList();
    }

    private static double[] partner(Domain domain, Lattice lattice, double[] x, RandomStream random) {
        double[] partner = x.clone();
        for (int i : Arrays.stream(lattice.variables()).sorted().toArray()) {
            boolean up = x[i] == domain.lower(i) || (x[i] != domain.upper(i) && random.uniform() < 0.5);
            partner[i] += up ? 1 : -1;
        }
        return partner;
    }
}
