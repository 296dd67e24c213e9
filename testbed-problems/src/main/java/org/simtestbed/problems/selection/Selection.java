package org.simtestbed.problems.selection;

import com.google.auto.service.AutoService;
import java.util.Optional;
import org.simtestbed.Numbers;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.ExactValues;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Require;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;

/** The numerical example of Pasupathy's talk on optimal sampling (2012). */
@AutoService(Problem.class)
@About(
        id = "SELECTION-1",
        title = "Best of many systems under a stochastic constraint",
        summary = "Choose one of m^2 + 1 systems, numbered from 1, to minimize h subject to g <= 0.8 m. System 1 is the"
                + " best, with h = 0 and g = 1. The others fill the grid h = 1, ..., m by g = 1, 3, ..., 2m - 1, with h"
                + " changing fastest. Every output has independent normal noise of variance 9.",
        source = "Pasupathy (2012), Simulation optimization and optimal sampling for stochastically constrained"
                + " systems, a talk on work with Hunter, Lee, Pujowidianto and Chen",
        notes = {
            "The talk shows its systems only in a picture. This grid is a reconstruction that fits its table of gaps.",
            "The talk does not say what its further constraints are. Here every system meets them as system 1 meets the"
                    + " first, so they add work but leave the optimal allocation as it is.",
            "The noise is additive, so common random numbers remove it from every comparison of objectives."
        })
public record Selection(Options factors) implements Problem {
    /** The variance of one replication of the objective and of each constraint. */
    public static final double VARIANCE = 9;

    private static final double DEVIATION = Math.sqrt(VARIANCE);
    private static final int SIDE_STEP = 5;

    /** The factors. */
    public record Options(
            @Factor(
                    value = "26",
                    min = 26,
                    max = 100_000_001,
                    doc = "Number of systems: m^2 + 1 for a multiple m of 5, such as 26, 101, 226 or 401")
            int systems,

            @Factor(
                    value = "1",
                    min = 1,
                    max = Definition.MOST_CONSTRAINTS,
                    doc = "Number of constraints; only the first rules any system out")
            int constraints) {
        public Options {
            Factors.check(Options.class, systems, constraints);
            long side = SIDE_STEP * Math.round(Math.sqrt(systems - 1) / SIDE_STEP);
            long nearest = side * side + 1;
            String complaint =
                    "must be m^2 + 1 for a multiple m of 5, but is " + systems + "; the nearest is " + nearest;
            Require.factor(systems == nearest, "systems", complaint);
        }
    }

    public Selection() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public Definition definition() {
        return Definition.minimize(Domain.integers(1, 1, factors.systems()))
                .startingAt(factors.systems())
                .withBudget(2000)
                .withSources(2)
                .withConstraints(Definition.numbered("g", factors.constraints()))
                .withOptimalSolution(1)
                .withOptimalValue(0);
    }

    @Override
    public Simulation prepare(double[] x) {
        ExactValues means = means(x[0]);
        double objective = means.objective();
        // All constraints but the first have one mean, so thousands of open samples need no array each.
        int constraints = factors.constraints();
        double first = means.constraints()[0];
        double others = means.constraints()[constraints - 1];
        return (random, outcome) -> {
            outcome.setObjective(random.get(0).normal(objective, DEVIATION));
            RandomStream noise = random.get(1);
            for (int j = 0; j < constraints; j++) {
                outcome.setConstraint(j, noise.normal(j == 0 ? first : others, DEVIATION));
            }
        };
    }

    @Override
    public Optional<ExactValues> exact(double[] x) {
        return Optional.of(means(x[0]));
    }

    private ExactValues means(double system) {
        if (!(system >= 1 && system <= factors.systems() && system % 1 == 0)) {
            throw new IllegalArgumentException("the model needs x1 to be a whole number from 1 to " + factors.systems()
                    + ", but it is " + Numbers.exact(system));
        }
        int side = (int) Math.sqrt(factors.systems() - 1);
        int threshold = 4 * side / 5;
        double[] excesses = Vectors.filled(factors.constraints(), 1 - threshold);
        if (system == 1) {
            return new ExactValues(0, excesses);
        }
        int cell = (int) system - 2;
        int row = cell / side;
        excesses[0] += 2 * row;
        return new ExactValues(1 + cell % side, excesses);
    }
}
