package org.simtestbed.problems.sscont;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.PairwiseSum;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Require;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Scenario;
import org.simtestbed.random.Sources;
import org.simtestbed.random.Tape;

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
    private static final List<String> RESPONSES = List.of(
            "avg_backorder_costs", "avg_order_costs",
            "avg_holding_costs", "on_time_rate",
            "order_rate", "stockout_rate",
            "avg_stockout", "avg_order");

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
            Object[] values = {
                demandMean, leadMean, backorderCost, holdingCost,
                fixedCost, variableCost, nDays, warmup
            };
            Factors.check(Options.class, values);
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
                .withResponses(RESPONSES);
    }

    @Override
    public Simulation prepare(double[] x) {
        Require.finite(x);
        return new Inventory(x[0], x[0] + x[1]);
    }

    @Override
    public double[] randomSolution(RandomStream random) {
        return Vectors.of(2, i -> random.lognormalWithQuantiles(200, 600 + 2 * Math.sqrt(120_000)));
    }

    /** Follows the stock period by period, then averages the periods after the warm-up. */
    private final class Inventory implements Simulation {
        private final double reorderLevel;
        private final double targetLevel;
        private final double[] arriving = new double[factors.warmup() + factors.nDays() + 1];
        private final double[] onOrder = new double[arriving.length];
        private final double[] demands = new double[factors.nDays()];
        private final double[] shortages = new double[factors.nDays()];
        private final double[] closingStocks = new double[factors.nDays()];
        private final double[] orders = new double[factors.nDays()];
        private final double[] terms = new double[factors.nDays()];
        private final Scenario allDemands = this::drawDemands;

        Inventory(double reorderLevel, double targetLevel) {
            this.reorderLevel = reorderLevel;
            this.targetLevel = targetLevel;
        }

        @Override
        public void replicate(Sources random, Outcome outcome) {
            runPeriods(random.draw(factors, allDemands), random.get(1));
            int days = factors.nDays();
            double demand = PairwiseSum.of(demands, days);
            double onTimeRate = 1 - PairwiseSum.of(shortages, days) / demand;
            double backorderCosts = factors.backorderCost() * (1 - onTimeRate) * demand / days;
            for (int t = 0; t < days; t++) {
                terms[t] = (orders[t] > 0 ? factors.fixedCost() : 0) + factors.variableCost() * orders[t];
            }
            double orderCosts = PairwiseSum.of(terms, days) / days;
            for (int t = 0; t < days; t++) {
                terms[t] = factors.holdingCost() * positivePart(closingStocks[t]);
            }
            double holdingCosts = PairwiseSum.of(terms, days) / days;
            outcome.setObjective(backorderCosts + orderCosts + holdingCosts);
            if (outcome.wantsResponses()) {
                outcome.setResponse(0, backorderCosts);
                outcome.setResponse(1, orderCosts);
                outcome.setResponse(2, holdingCosts);
                outcome.setResponse(3, onTimeRate);
                reportOrdersAndStockouts(outcome);
            }
        }

        private void drawDemands(Sources random, Tape into) {
            int periods = arriving.length - 1;
            double[] drawn = into.resize(periods);
            random.get(0).standardExponentials(drawn, 0, periods);
            double rate = 1 / factors.demandMean();
            for (int t = 0; t < periods; t++) {
                drawn[t] /= rate;
            }
        }

        private void runPeriods(double[] drawn, RandomStream leadTimes) {
            Arrays.fill(arriving, 0);
            Arrays.fill(onOrder, 0);
            int periods = arriving.length - 1;
            double opening = reorderLevel;
            for (int t = 0; t < periods; t++) {
                double demand = drawn[t];
                double closing = opening - demand;
                double position = closing + onOrder[t];
                double order = 0;
                if (position < reorderLevel) {
                    order = targetLevel - position;
                    int due = Math.min(t + leadTimes.poisson(factors.leadMean()) + 1, periods);
                    arriving[due] += order;
                    for (int waiting = t + 1; waiting < due; waiting++) {
                        onOrder[waiting] += order;
                    }
                }
                int counted = t - factors.warmup();
                if (counted >= 0) {
                    demands[counted] = demand;
                    shortages[counted] = Math.min(demand, positivePart(demand - opening));
                    closingStocks[counted] = closing;
                    orders[counted] = order;
                }
                opening = closing + arriving[t + 1];
            }
        }

        private void reportOrdersAndStockouts(Outcome outcome) {
            int ordersPlaced = 0;
            int stockouts = 0;
            double ordered = 0;
            double backlog = 0;
            for (int t = 0; t < orders.length; t++) {
                if (orders[t] > 0) {
                    ordersPlaced++;
                    ordered += orders[t];
                }
                if (closingStocks[t] < 0) {
                    stockouts++;
                    backlog -= closingStocks[t];
                }
            }
            outcome.setResponse(4, (double) ordersPlaced / orders.length);
            outcome.setResponse(5, (double) stockouts / orders.length);
            outcome.setResponse(6, backlog / Math.max(stockouts, 1));
            outcome.setResponse(7, ordered / Math.max(ordersPlaced, 1));
        }
    }

    // max(x, 0) for a size below 2¹⁰²³, sooner than Math.max gives it.
    private static double positivePart(double x) {
        return (x + Math.abs(x)) / 2;
    }
}
