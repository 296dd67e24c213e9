package org.simtestbed.problems.facsize;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import org.simtestbed.Numbers;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.LinearConstraint;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;

/** Maximize the chance of meeting all demand within a budget for capacity. */
@AutoService(Problem.class)
@About(
        id = "FACSIZE-2",
        title = "Facility sizing within a budget",
        summary = "Choose the capacities of facilities with correlated normal demands, at a cost within the"
                + " installation budget. The objective is the chance that no facility runs short.",
        source = Facilities.SOURCE,
        notes = {
            Facilities.VARIABLES,
            Facilities.REDRAWN,
            "Random solutions price a unit at no less than 1, so they miss part of the feasible region if some cost"
                    + " is lower. SimOpt prices every unit at 1, and can then exceed the budget."
        })
public record SafestFacilities(Options factors) implements Problem {
    /** The factors. */
    public record Options(
            FacilityFactors facilities,

            @Factor(value = "500", above = 0, doc = "The most that all capacity may cost")
            double installationBudget) {
        public Options {
            Factors.check(Options.class, facilities, installationBudget);
        }
    }

    public SafestFacilities() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public Definition definition() {
        int count = factors.facilities().nFac();
        String rule = "the capacities cost at most " + Numbers.exact(factors.installationBudget());
        double[] costs = factors.facilities().installationCosts();
        LinearConstraint[] budget = Vectors.isZero(costs)
                ? new LinearConstraint[0]
                : new LinearConstraint[] {LinearConstraint.atMost(costs, factors.installationBudget())};
        Domain domain = Domain.box(count, 0, Double.POSITIVE_INFINITY).subjectTo(rule, budget);
        return Definition.maximize(domain)
                .startingAt(Vectors.filled(count, 100))
                .withBudget(10_000)
                .withResponses(Facilities.RESPONSES);
    }

    @Override
    public Simulation prepare(double[] x) {
        Facilities facilities = new Facilities(factors.facilities(), x);
        return (random, outcome) -> outcome.setObjective(1 - facilities.stockout(random.get(0), outcome));
    }

    @Override
    public double[] randomSolution(RandomStream random) {
        double[] unitCosts = factors.facilities().installationCosts();
        double[] x = random.simplexAtMost(unitCosts.length, factors.installationBudget());
        Arrays.setAll(x, i -> x[i] / Math.max(unitCosts[i], 1));
        return x;
    }
}
