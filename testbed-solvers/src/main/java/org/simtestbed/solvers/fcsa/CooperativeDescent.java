package org.simtestbed.solvers.fcsa;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.ConstraintMeans;
import org.simtestbed.problem.Domain;
import org.simtestbed.random.PortableMath;
import org.simtestbed.solver.Objectives;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.simopt.FiniteDifferences;
import org.simtestbed.solver.simopt.SimOptSample;
import org.simtestbed.solver.simopt.SimOptSearch;

/** One run of {@link Fcsa}. */
record CooperativeDescent(Fcsa.Options factors, SimOptSearch simOpt, Search search) {
    void run() {
        double[] lower = allOrNone(search.domain()::lower, Double.NEGATIVE_INFINITY);
        Domain bounds = Domain.box(lower, allOrNone(search.domain()::upper, Double.POSITIVE_INFINITY));
        SimOptSample current = simOpt.evaluate(search.initialSolution(), factors.r());
        simOpt.recommend(simOpt.setBest(current).x());
        boolean seenFeasible = false;
        for (long k = 1; ; k++) {
            double[] direction = direction(current);
            current = simOpt.evaluate(bounds.clip(Vectors.along(current.x(), -stepLength(k), direction)), factors.r());
            boolean feasible = violated(current).length == 0;
            seenFeasible |= feasible;
            if (factors.reportAllSolns() || (!seenFeasible && !Double.isNaN(current.mean()))) {
                simOpt.recommend(simOpt.setBest(current).x());
            } else if (feasible) {
                simOpt.offer(current);
            }
            simOpt.hinderedBy(obstacle(direction, feasible));
        }
    }

    private static String obstacle(double[] direction, boolean feasible) {
        if (Vectors.isZero(direction)) {
            return "the gradients gave no direction";
        }
        return feasible
                ? "a feasible iterate missed the objective of the last recommendation"
                : "the iterate looked infeasible";
    }

    private double stepLength(long k) {
        return factors.stepType() == Fcsa.StepType.CONST ? factors.stepMult() : 1 / (factors.stepMult() * k);
    }

    private double[] direction(SimOptSample at) {
        int[] violated = violated(at);
        if (violated.length == 0) {
            return objectiveGradient(at);
        }
        List<CommonAscent.Row> rows = new ArrayList<>();
        for (int constraint : violated) {
            rows.add(new CommonAscent.Row(constraintGradient(at, constraint), 0));
        }
        double[] violations = Vectors.of(violated.length, j -> at.constraintMean(violated[j]));
        int worst = Objectives.indexOfBest(Vectors.of(violations.length, j -> -violations[j]));
        return switch (factors.searchDirection()) {
            case CSA -> rows.get(worst).gradient();
            case CSA_N -> CommonAscent.direction(rows);
            case FCSA -> {
                rows.add(new CommonAscent.Row(objectiveGradient(at), allowance(violations)));
                yield CommonAscent.direction(rows);
            }
        };
    }

    /** Returns the constraints whose means exceed the tolerance or are not finite. */
    private int[] violated(SimOptSample at) {
        return IntStream.range(0, search.constraintCount())
                .filter(j -> !ConstraintMeans.isAtMost(at.constraintMean(j), factors.tolerance()))
                .toArray();
    }

    private double allowance(double[] violations) {
        double[] finite = Vectors.finitePart(violations);
        // Relative to the largest, so that a high order cannot overflow.
        double largest = Arrays.stream(finite).max().orElseThrow();
        int order = factors.feasScore();
        double[] powers =
                Vectors.of(finite.length, j -> finite[j] == 0 ? 0 : PortableMath.pow(finite[j] / largest, order));
        return factors.feasConst() * largest * PortableMath.pow(Vectors.sum(powers), 1.0 / order);
    }

    private double[] objectiveGradient(SimOptSample at) {
        if (search.hasGradients()) {
            return scaled(at.gradient());
        }
        return scaled(FiniteDifferences.central(at.x(), factors.h() / 2).gradient(simOpt, at.mean(), factors.r()));
    }

    private double[] constraintGradient(SimOptSample at, int constraint) {
        double[] gradient = scaled(at.constraintGradient(constraint));
        if (Vectors.isZero(gradient)) {
            search.note(
                    "constraints", "A violated constraint had no gradient, so nothing led back to feasible points.");
        }
        return gradient;
    }

    private double[] scaled(double[] gradient) {
        double[] finite = Vectors.finitePart(gradient);
        return factors.normalizeGrads() ? Vectors.unit(finite) : finite;
    }

    /** Returns the bounds of one side if all are finite, and otherwise no bounds at all. */
    private double[] allOrNone(IntToDoubleFunction bound, double none) {
        double[] side = Vectors.of(search.dimension(), bound);
        return Vectors.isFinite(side) ? side : Vectors.filled(side.length, none);
    }
}
