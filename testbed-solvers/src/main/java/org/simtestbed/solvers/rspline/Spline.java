package org.simtestbed.solvers.rspline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.simtestbed.math.Vectors;
import org.simtestbed.solver.Objectives;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.support.SearchBox;

/** SPLINE, the local search of one iteration. Its work counts every look at a point, also at one that is known. */
final class Spline {
    private static final double PERTURBATION = 0.3;

    private final SampleProblem problem;
    private final SearchBox box;
    private final RSpline.Rounding rounding;
    private final DoubleSupplier uniform;
    private final Consumer<double[]> moves;
    private double[] x;
    private double value;
    private double work;
    private boolean sawNeighbour;

    /** Looks at the start. It will tell a listener each point that it moves to. */
    Spline(
            SampleProblem problem,
            SearchBox box,
            RSpline.Rounding rounding,
            DoubleSupplier uniform,
            double[] start,
            Consumer<double[]> moves) {
        this.problem = problem;
        this.box = box;
        this.rounding = rounding;
        this.uniform = uniform;
        this.moves = moves;
        x = start;
        value = problem.value(start);
    }

    /** Searches until no neighbour is better or the work reaches a limit, and returns where it ends. */
    double[] search(double limit) {
        do {
            interpolationSearch(work + limit);
        } while (neighbourSearch() && work < limit);
        return x;
    }

    void noteIfStuck(Search search) {
        if (!sawNeighbour) {
            search.note(
                    "moves", "it came to a point that has no neighbour in the domain, as under an equality constraint");
        }
    }

    /** SPLI: line searches along the gradient of the simplex around a perturbed point, while they go far. */
    private void interpolationSearch(double end) {
        Optional<double[]> gradient;
        do {
            gradient = simplexGradient(Vectors.of(
                    box.dimension(), i -> x[box.variable(i)] + PERTURBATION * (uniform.getAsDouble() - 0.5)));
            work += (double) problem.sampleSize * (box.dimension() + 1);
        } while (gradient.isPresent()
                && work <= end
                && !Vectors.isZero(gradient.get())
                && lineSearch(gradient.get(), end) > 2);
    }

    /** PLI: looks at the simplex that holds z, and moves to its best vertex. There is no gradient if one is outside. */
    Optional<double[]> simplexGradient(double[] z) {
        int[] order = IntStream.range(0, z.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> Math.floor(z[i]) - z[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        List<double[]> vertices = new ArrayList<>();
        vertices.add(box.solution(Vectors.of(z.length, i -> Math.floor(z[i]))));
        for (int i : order) {
            vertices.add(Vectors.shifted(vertices.get(vertices.size() - 1), box.variable(i), 1));
        }
        double[] values = Vectors.of(
                vertices.size(),
                j -> problem.isInDomain(vertices.get(j)) ? problem.value(vertices.get(j)) : Double.NaN);
        int best = Objectives.indexOfBest(values);
        moveIfBetter(vertices.get(best), values[best]);
        double[] gradient = new double[z.length];
        for (int j = 0; j < order.length; j++) {
            gradient[order[j]] = values[j + 1] - values[j];
        }
        return Optional.of(gradient).filter(Vectors::isFinite);
    }

    /** Takes steps of 2, 4, 8, … downhill from one origin while it moves with them, and returns how many it tried. */
    private int lineSearch(double[] gradient, double end) {
        // A power of two keeps the squares in range, and changes no digit.
        int exponent =
                Math.getExponent(Arrays.stream(gradient).map(Math::abs).max().orElseThrow());
        double[] direction = Vectors.unit(Vectors.of(gradient.length, i -> Math.scalb(gradient[i], -exponent)));
        double[] origin = box.freePart(x);
        double shift = rounding == RSpline.Rounding.NEAREST ? 0.5 : 0;
        for (int tried = 1; ; tried++) {
            double[] point = Vectors.along(origin, -Math.scalb(1.0, tried), direction);
            double[] y = box.solution(Vectors.of(point.length, i -> Math.floor(point[i] + shift)));
            tryPoint(y);
            if (!Vectors.same(x, y) || work > end) {
                return tried;
            }
        }
    }

    /** NE: moves to the first neighbour that is better, and says whether there was one. */
    private boolean neighbourSearch() {
        double before = work;
        boolean moved = false;
        for (int n = 0; n < 2 * box.dimension() && !moved; n++) {
            moved = tryPoint(Vectors.shifted(x, box.variable(n / 2), n % 2 == 0 ? 1 : -1));
        }
        sawNeighbour = work > before;
        return moved;
    }

    private boolean tryPoint(double[] y) {
        if (!problem.isInDomain(y)) {
            return false;
        }
        work += problem.sampleSize;
        return moveIfBetter(y, problem.value(y));
    }

    private boolean moveIfBetter(double[] y, double found) {
        boolean better = Objectives.isBetter(found, value);
        if (better) {
            x = y;
            value = found;
            moves.accept(y);
        }
        return better;
    }
}
