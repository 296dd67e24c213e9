package org.simtestbed.problems.quadratic;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Optional;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.ExactValues;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Simulation;

/** Maximize 100 − θ² subject to E[θ + Y] ≤ b, from Hu and Andradóttir (2014), section 4. */
@AutoService(Problem.class)
@About(
        id = "QUADRATIC-1",
        title = "Noisy quadratic with one stochastic constraint",
        summary = "Maximize 100 - x^2 on [-10, 10] subject to E[x + Y] <= b. The objective's noise has variance 100 and"
                + " Y has variance 10. With b = 0 the optimum lies on the border of the feasible region.",
        source = "Hu and Andradóttir (2014), A penalty function approach for simulation optimization with stochastic"
                + " constraints, Winter Simulation Conference")
public record Quadratic(Options factors) implements Problem {
    private static final double OBJECTIVE_DEVIATION = 10;
    private static final double CONSTRAINT_DEVIATION = Math.sqrt(10);

    /** The factors. */
    public record Options(
            @Factor(value = "0", min = -10, doc = "Bound on the mean of x + Y")
            double b) {
        public Options {
            Factors.check(Options.class, b);
        }
    }

    public Quadratic() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public Definition definition() {
        double best = Math.min(0, factors.b());
        return Definition.maximize(Domain.box(1, -10, 10))
                .startingAt(-10)
                .withBudget(10_000)
                .withSources(2)
                .withConstraints(List.of("bound"))
                .withOptimalSolution(best)
                .withOptimalValue(objective(best));
    }

    @Override
    public Simulation prepare(double[] x) {
        double objective = objective(x[0]);
        double excess = x[0] - factors.b();
        return (random, outcome) -> {
            outcome.setObjective(random.get(0).normal(objective, OBJECTIVE_DEVIATION));
            outcome.setConstraint(0, random.get(1).normal(excess, CONSTRAINT_DEVIATION));
        };
    }

    @Override
    public Optional<ExactValues> exact(double[] x) {
        return Optional.of(new ExactValues(objective(x[0]), x[0] - factors.b()));
    }

    private static double objective(double theta) {
        return 100 - theta * theta;
    }
}
