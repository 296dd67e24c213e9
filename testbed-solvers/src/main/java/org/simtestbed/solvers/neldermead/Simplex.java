package org.simtestbed.solvers.neldermead;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.simtestbed.solver.Search;
import org.simtestbed.solvers.internal.Box;
import org.simtestbed.solvers.internal.Means;
import org.simtestbed.solvers.internal.Monitor;
import org.simtestbed.solvers.internal.SimOptSample;
import org.simtestbed.solvers.internal.Vectors;

/** One run of {@link NelderMead}. The formulas for points keep SimOpt's form, because their rounding steers the run. */
final class Simplex {
    private final NelderMead.Options factors;
    private final Monitor monitor;
    private final Search search;
    private final Box box;
    private final int dimension;
    /** From the best to the worst. */
    private final List<SimOptSample> vertices = new ArrayList<>();

    Simplex(NelderMead.Options factors, Monitor monitor) {
        this.factors = factors;
        this.monitor = monitor;
        search = monitor.search();
        box = Box.of(search.domain()).inset(factors.sensitivity());
        dimension = search.dimension();
    }

    void run() {
        double[] start = search.initialSolution();
        monitor.recommend(start);
        vertices.add(evaluate(start));
        for (int i = 0; i < dimension; i++) {
            vertices.add(evaluate(search.domain().isBounded() ? spread(start, i) : search.randomSolution()));
        }
        sort();
        while (true) {
            move();
        }
    }

    private double[] spread(double[] start, int coordinate) {
        double edge = box.width(coordinate) * factors.initialSpread();
        double[] vertex = Vectors.shifted(start, coordinate, edge);
        if (vertex[coordinate] > box.upper(coordinate) || vertex[coordinate] < box.lower(coordinate)) {
            vertex[coordinate] -= 2 * edge;
        }
        return box.clip(vertex);
    }

    private void move() {
        double[] centroid = centroid();
        double[] worst = vertices.get(dimension).x();
        double[] mirrored =
                Vectors.of(dimension, i -> (1 + factors.alpha()) * centroid[i] - factors.alpha() * worst[i]);
        if (!Vectors.same(limit(worst, mirrored), mirrored)) {
            monitor.hinderedBy(
                    "a bound or rounding turned a reflection into a shrink, whose vertices are not recommended");
            shrink();
            return;
        }
        monitor.hinderedBy(
                Vectors.same(worst, vertices.get(0).x())
                        ? "the simplex had collapsed to a point"
                        : "a move did not beat the best vertex");
        SimOptSample reflection = evaluate(mirrored);
        if (Means.below(reflection.mean(), bestMean())) {
            expand(reflection, centroid);
        } else if (Means.atMost(reflection.mean(), vertices.get(dimension - 1).mean())) {
            replaceWorst(reflection);
        } else {
            contract(reflection, centroid);
        }
    }

    private void expand(SimOptSample reflection, double[] centroid) {
        SimOptSample expansion = evaluate(limit(reflection.x(), blend(factors.gammap(), reflection.x(), centroid)));
        SimOptSample entering = Means.below(expansion.mean(), bestMean()) ? expansion : reflection;
        replaceWorst(entering);
        monitor.recommend(entering.x());
    }

    private void contract(SimOptSample reflection, double[] centroid) {
        SimOptSample worst = vertices.get(dimension);
        SimOptSample pivot = Means.atMost(reflection.mean(), worst.mean()) ? reflection : worst;
        SimOptSample contraction = evaluate(limit(pivot.x(), blend(factors.betap(), pivot.x(), centroid)));
        if (Means.atMost(contraction.mean(), pivot.mean())) {
            if (Means.below(contraction.mean(), bestMean())) {
                monitor.recommend(contraction.x());
            }
            replaceWorst(contraction);
        } else {
            vertices.set(dimension, pivot);
            if (shrink()) {
                monitor.recommend(vertices.get(0).x());
            }
        }
    }

    /** Moves all vertices towards the best, and says whether one of them then equals or beats it. */
    private boolean shrink() {
        double[] best = vertices.get(0).x();
        boolean matched = false;
        for (int i = 1; i <= dimension; i++) {
            SimOptSample moved =
                    evaluate(limit(best, blend(factors.delta(), vertices.get(i).x(), best)));
            vertices.set(i, moved);
            matched |= Means.atMost(moved.mean(), bestMean());
        }
        sort();
        return matched;
    }

    private double[] centroid() {
        double[] sum = new double[dimension];
        for (SimOptSample vertex : vertices.subList(0, dimension)) {
            double[] x = vertex.x();
            Arrays.setAll(sum, i -> sum[i] + x[i]);
        }
        return Vectors.of(dimension, i -> sum[i] / dimension);
    }

    private double[] limit(double[] anchor, double[] target) {
        double[] inside = box.pullBack(anchor, target);
        return Vectors.of(dimension, i -> Math.abs(inside[i]) < factors.sensitivity() ? 0 : inside[i]);
    }

    private double[] blend(double weight, double[] point, double[] other) {
        return Vectors.of(dimension, i -> weight * point[i] + (1 - weight) * other[i]);
    }

    private void replaceWorst(SimOptSample vertex) {
        vertices.set(dimension, vertex);
        sort();
    }

    private void sort() {
        vertices.sort((one, other) -> Means.compare(one.mean(), other.mean()));
    }

    private double bestMean() {
        return vertices.get(0).mean();
    }

    private SimOptSample evaluate(double[] x) {
        return monitor.evaluate(x, factors.r());
    }
}
