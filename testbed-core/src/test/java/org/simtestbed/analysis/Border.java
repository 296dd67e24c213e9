package org.simtestbed.analysis;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.ExactValues;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Simulation;

/**
 * Maximize x, subject to so many constraints with the mean x and a deviation of 1. The optimum is 0, and the start is −1.
 * It counts its replications.
 */
record Border(int constraints, double objectiveNoise, boolean knowsMeans, AtomicLong replications) implements Problem {
    Border(int constraints) {
        this(constraints, 0.1, false, new AtomicLong());
    }

    /** Returns a solver that recommends points at once, or in turn with equal parts of the budget between them. */
    static SolverEntry recommending(String label, double... points) {
        return SolverEntry.of(search -> {
                    for (int k = 0; k < points.length; k++) {
                        search.evaluate(search.initialSolution(), k == 0 ? 0 : (int) (search.budget() / points.length));
                        search.recommend(new double[] {points[k]});
                    }
                })
                .labelled(label);
    }

    @Override
    public Definition definition() {
        return Definition.maximize(Domain.unbounded(1))
                .startingAt(-1)
                .withBudget(5000)
                .withConstraints(Definition.numbered("g", constraints))
                .withResponses(List.of("twice", "never"));
    }

    @Override
    public Simulation prepare(double[] x) {
        return (random, outcome) -> {
            replications.incrementAndGet();
            outcome.setObjective(x[0] + objectiveNoise * random.get(0).normal());
            outcome.setResponse(0, 2 * outcome.objective());
            for (int j = 0; j < constraints; j++) {
                outcome.setConstraint(j, x[0] + random.get(0).normal());
            }
        };
    }

    @Override
    public Optional<ExactValues> exact(double[] x) {
        return knowsMeans ? Optional.of(new ExactValues(x[0], Vectors.filled(constraints, x[0]))) : Optional.empty();
    }
}
