package org.simtestbed.solvers.dasso;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.simtestbed.math.Point;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Domain;
import org.simtestbed.random.RandomStream;

/** Reference points from a Latin hypercube, each with one partner per group that differs from it in that group alone. */
record InitialDesign(List<double[]> references, List<List<double[]>> partners) {
    /** A reference point and one of its partners. */
    record Pair(double[] reference, double[] partner) {}

    static InitialDesign draw(Domain domain, List<Lattice> lattices, int size, RandomStream random) {
        List<double[]> references = latinHypercube(domain, size, Pcg64.seeded(random.foreignSeed()));
        List<List<double[]>> partners = references.stream()
                .map(x -> lattices.stream()
                        .map(lattice -> partner(domain, lattice, x, random))
                        .toList())
                .toList();
        return new InitialDesign(references, partners);
    }

    /** Returns each reference point followed by its partners. */
    List<double[]> points() {
        List<double[]> points = new ArrayList<>();
        for (int i = 0; i < references.size(); i++) {
            points.add(references.get(i));
            points.addAll(partners.get(i));
        }
        return points;
    }

    List<Pair> pairs(int group) {
        return IntStream.range(0, references.size())
                .mapToObj(i -> new Pair(references.get(i), partners.get(i).get(group)))
                .toList();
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
        return Arrays.stream(points)
                .map(Point::of)
                .distinct()
                .map(Point::toArray)
                .toList();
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
