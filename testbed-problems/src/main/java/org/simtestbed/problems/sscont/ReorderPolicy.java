package org.simtestbed.problems.sscont;

import com.google.auto.service.AutoService;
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

/** Minimize the cost per period of an (s, S) inventory. */
@AutoService(Problem.class)
@About(
        id = "SSCONT-1",
        title = "(s, S) inventory with continuous demand",
        summary = "Choose the level s below which stock is reordered and the level S that it is raised to."
                + " Demand is exponential, lead times are Poisson and shortages are backlogged. The objective"
                + " is the cost per period of backorders, orders and holding.",
        source = "Kleijnen et al. (2008), Constrained optimization in simulation: a novel approach, CentER"
                + " Discussion Paper 2008-95",
        notes = {
            "x1 is SimOpt's factor s, and x2 is S - s.",
            "A unit that is short costs backorder_cost once, however long it waits. There is no constraint on service.",
            "Random solutions suit the default demand and lead time, and do not follow those factors.",
            "Each order draws the next lead time, so common random numbers pair orders by their count and not by"
                    + " their period."
        })
public record ReorderPolicy(Options factors) implements Problem {

    /** The factors. */
    public record Options(
            @Factor(value = "100", above = 0, doc = "Mean demand in a period")
            double demandMean,

            @Factor(value = "6", above = 0, max = 10_000, doc = "Mean lead time, in periods")
            double leadMean,

            @Factor(value = "4", above = 0, doc = "Cost of a unit that is not served from stock")
            double backorderCost,

            @Factor(value = "1", above = 0, doc = "Cost of holding a unit for a period")
            double holdingCost,

            @Factor(value = "36", above = 0, doc = "Cost of placing an order")
            double fixedCost,

            @Factor(value = "2", above = 0, doc = "Cost of a unit ordered")
            double variableCost,

            @Factor(value = "100", min = 1, max = 1_000_000, doc = "Periods in the averages")
            int nDays,

            @Factor(value = "20", min = 0, max = 1_000_000, doc = "Periods before the averages begin")
            int warmup) {
        public Options {
            Factors.check(
                    Options.class,
                    demandMean,
                    leadMean,
                    backorderCost,
                    holdingCost,
                    fixedCost,
                    variableCost,
                    nDays,
                    warmup);
        }
    }

    public ReorderPolicy() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public Definition definition() {
        return Definition.minimize(Domain.box(2, 0, Double.POSITIVE_INFINITY))
                .startingAt(600, 600)
                .withSources(2)
                .withResponses(Inventory.RESPONSES);
    }

    @Override
    public Simulation prepare(double[] x) {
        Require.finite(x);
        return new Inventory(factors, x[0], x[0] + x[1]);
    }

    @Override
    public double[] randomSolution(RandomStream random) {
        return Vectors.of(2, i -> random.lognormalWithQuantiles(200, 600 + 2 * Math.sqrt(120_000)));
    }
}
