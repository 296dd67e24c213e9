package org.simtestbed.solvers.neldermead;

import java.util.ArrayList;
import java.util.List;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Domain;
import org.simtestbed.solver.Objectives;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.simopt.SimOptMath;
import org.simtestbed.solver.simopt.SimOptSample;
import org.simtestbed.solver.simopt.SimOptSearch;

/** One run of {@link NelderMead}. The formulas for points keep SimOpt's form, because their rounding steers the run. */
final class Simplex {
    private final NelderMead.Options factors;
    private final SimOptSearch simOpt;

    private final Domain box;
    private final int dimension;
    /** From the best to the worst. */
    private final List<SimOptSample> vertices = new ArrayList<>();

    Simplex(NelderMead.Options factors, SimOptSearch simOpt) {
        this.factors = factors;
        this.simOpt = simOpt;

        box = inset(simOpt.search().domain(), factors.sensitivity());
        dimension = box.dimension();
    }

    void run(Search search) {
        double[] start = search.initialSolution();
        simOpt.recommend(start);
        vertices.add(evaluate(start));
        for (int i = 0; i < dimension; i++) {
            vertices.add(evaluate(search.domain().isBounded() ? spread(start, i) : search.randomSolution()));
        }
        sort();
        while (true) {
            move();
        }
    }

    /** Returns the bounds, each moved inwards, though never past the middle. */
    static Domain inset(Domain bounds, double margin) {
        double[] lower = Vectors.of(bounds.dimension(), i -> bounds.lower(i) + Math.min(margin, bounds.width(i) / 2));
        return Domain.box(lower, Vectors.of(lower.length, i -> Math.max(lower[i], bounds.upper(i) - margin)));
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
            simOpt.hinderedBy(
                    "a bound or rounding turned a reflection into a shrink, whose vertices are not recommended");
            shrink();
            return;
        }
        boolean collapsed = Vectors.same(worst, vertices.get(0).x());
        simOpt.hinderedBy(collapsed ? "the simplex had collapsed to a point" : "a move did not beat the best vertex");
        SimOptSample reflection = evaluate(mirrored);
        if (Objectives.isBetter(reflection.mean(), bestMean())) {
            expand(reflection, centroid);
        } else if (Objectives.isNoWorse(
                reflection.mean(), vertices.get(dimension - 1).mean())) {
            replaceWorst(reflection);
        } else {
            contract(reflection, centroid);
        }
    }

    private void expand(SimOptSample reflection, double[] centroid) {
        SimOptSample expansion = evaluate(limit(reflection.x(), blend(factors.gammap(), reflection.x(), centroid)));
        SimOptSample entering = Objectives.isBetter(expansion.mean(), bestMean()) ? expansion : reflection;
        replaceWorst(entering);
        simOpt.recommend(entering.x());
    }

    private void contract(SimOptSample reflection, double[] centroid) {
        SimOptSample worst = vertices.get(dimension);
        SimOptSample pivot = Objectives.isNoWorse(reflection.mean(), worst.mean()) ? reflection : worst;
        SimOptSample contraction = evaluate(limit(pivot.x(), blend(factors.betap(), pivot.x(), centroid)));
        if (Objectives.isNoWorse(contraction.mean(), pivot.mean())) {
            if (Objectives.isBetter(contraction.mean(), bestMean())) {
                simOpt.recommend(contraction.x());
            }
            replaceWorst(contraction);
        } else {
            vertices.set(dimension, pivot);
            if (shrink()) {
                simOpt.recommend(vertices.get(0).x());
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
            matched |= Objectives.isNoWorse(moved.mean(), bestMean());
        }
        sort();
        return matched;
    }

    private double[] centroid() {
        double[] sum = new double[dimension];
        for (SimOptSample vertex : vertices.subList(0, dimension)) {
            Vectors.addMultiple(sum, 1, vertex.x());
        }
        return Vectors.of(dimension, i -> sum[i] / dimension);
    }

    private double[] limit(double[] anchor, double[] target) {
        double[] inside = SimOptMath.pullBack(box, anchor, target);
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
        vertices.sort((one, other) -> Objectives.compare(one.mean(), other.mean()));
    }

    private double bestMean() {
        return vertices.get(0).mean();
    }

    private SimOptSample evaluate(double[] x) {
        return simOpt.evaluate(x, factors.r());
    }
}
