package org.simtestbed.problems.facsize;

import com.google.auto.service.AutoService;
import java.util.List;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Require;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;

/** Minimize the cost of capacity under a limit on the chance of a stockout. */
@AutoService(Problem.class)
@About(
        id = "FACSIZE-1",
        title = "Facility sizing at least cost",
        summary = "Choose the capacities of facilities with correlated normal demands. The objective is their"
                + " cost, and the chance that any facility runs short must not exceed epsilon.",
        source = Facilities.SOURCE,
        notes = {
            Facilities.VARIABLES,
            Facilities.REDRAWN,
            "The constraint's gradient is given as 0, which it is not. A solver that reads it is misled.",
            "Random solutions are non-negative normal vectors with the initial solution as both mean and standard"
                    + " deviation."
        })
public record CheapestFacilities(Options factors) implements Problem {
    // Each coordinate is negative one time in six, so whole vectors of more would be redrawn almost for ever.
    private static final int MOST_REDRAWN_TOGETHER = 40;

    /** The factors. */
    public record Options(
            FacilityFactors facilities,

            @Factor(value = "0.05", min = 0, max = 1, doc = "Allowed chance of a stockout")
            double epsilon,

            @Factor(value = "[300, 300, 300]", min = 0, doc = "Where solvers start, and the scale of random solutions")
            double[] initialSolution) {
        public Options {
            Factors.check(Options.class, facilities, epsilon, initialSolution);
            Require.length("initial_solution", initialSolution.length, facilities.nFac(), "as n_fac says");
        }
    }

    public CheapestFacilities() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public Definition definition() {
        return Definition.minimize(Domain.box(factors.facilities().nFac(), 0, Double.POSITIVE_INFINITY))
                .startingAt(factors.initialSolution())
                .withBudget(10_000)
                .withGradients()
                .withConstraints(List.of("stockout_chance"))
                .withResponses(Facilities.RESPONSES);
    }

    @Override
    public Simulation prepare(double[] x) {
        Facilities facilities = new Facilities(factors.facilities(), x);
        double cost = factors.facilities().cost(x);
        double[] unitCosts = factors.facilities().installationCosts();
        return (random, outcome) -> {
            outcome.setObjective(cost);
            outcome.setConstraint(0, facilities.stockout(random.get(0), outcome) - factors.epsilon());
            for (int i = 0; i < unitCosts.length; i++) {
                outcome.setGradient(i, unitCosts[i]);
            }
        };
    }

    @Override
    public double[] randomSolution(RandomStream random) {
        double[] start = factors.initialSolution();
        double[] x = Vectors.filled(start.length, -1);
        while (!Facilities.noneNegative(x)) {
            for (int i = 0; i < x.length; i++) {
                if (x[i] < 0 || x.length <= MOST_REDRAWN_TOGETHER) {
                    x[i] = random.normal(start[i], start[i]);
                }
            }
        }
        return x;
    }
}
