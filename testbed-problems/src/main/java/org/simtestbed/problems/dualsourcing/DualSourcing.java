package org.simtestbed.problems.dualsourcing;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Require;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Scenario;
import org.simtestbed.random.Sources;
import org.simtestbed.random.Tape;

/** Minimize the daily cost of an inventory by choosing an order-up-to level for each of two suppliers. */
@AutoService(Problem.class)
@About(
        id = "DUALSOURCING-1",
        title = "Inventory with two suppliers",
        summary = "Choose the levels up to which stock is ordered from a fast, dear supplier and from a slow, cheap"
                + " one. Shortages are backlogged. The objective is the daily cost of orders, backlog and holding.",
        source = "Veeraraghavan and Scheller-Wolf (2008), Now or later: a simple policy for effective dual"
                + " sourcing in capacitated systems, Operations Research 56(4), 850-864",
        notes = {
            "x1 is SimOpt's factor order_level_exp, and x2 is order_level_reg.",
            "Daily demand is a normal variate that is raised to 0 if negative and then rounded.",
            "There is no warm-up, and orders that have not arrived by the end are paid for."
        })
public record DualSourcing(Options factors) implements Problem {
    /** The factors. */
    public record Options(
            @Factor(value = "1000", min = 1, max = Require.MOST_STEPS, doc = "Days simulated")
            int nDays,

            @Factor(value = "40", min = 0, doc = "Stock on the first day")
            int initialInv,

            @Factor(value = "100", above = 0, doc = "Cost of a unit from the regular supplier")
            double costReg,

            @Factor(value = "110", above = 0, doc = "Cost of a unit from the expedited supplier")
            double costExp,

            @Factor(value = "2", min = 1, max = Require.MOST_STEPS, doc = "Days that a regular order takes")
            int leadReg,

            @Factor(value = "0", min = 0, doc = "Days that an expedited order takes")
            int leadExp,

            @Factor(value = "5", above = 0, doc = "Cost of holding a unit for a day")
            double holdingCost,

            @Factor(value = "495", above = 0, doc = "Cost of owing a unit for a day")
            double penaltyCost,

            @Factor(value = "10", above = 0, doc = "Standard deviation of daily demand")
            double stDev,

            @Factor(value = "30", above = 0, doc = "Mean of daily demand")
            double mu) {
        public Options {
            Object[] values = {
                nDays, initialInv, costReg, costExp, leadReg, leadExp, holdingCost, penaltyCost, stDev, mu
            };
            Factors.check(Options.class, values);
            Require.factor(costExp >= costReg, "cost_exp", "must be at least cost_reg");
            Require.factor(leadExp < leadReg, "lead_exp", "must be less than lead_reg");
        }
    }

    public DualSourcing() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public Definition definition() {
        return Definition.minimize(Domain.integers(2, 0, Double.POSITIVE_INFINITY))
                .startingAt(50, 80)
                .withResponses(List.of("average_ordering_cost", "average_penalty_cost", "average_holding_cost"));
    }

    /** Orders from both suppliers day by day. Quantities are whole numbers, so their running totals are exact. */
    @Override
    public Simulation prepare(double[] x) {
        Require.finite(x);
        double expeditedLevel = x[0];
        double regularLevel = x[1];
        double[] dueOn = new double[factors.nDays() + factors.leadReg()];
        Scenario allDemands = this::drawDemands;
        return (random, outcome) -> {
            double[] demands = random.draw(factors, allDemands);
            Arrays.fill(dueOn, 0);
            int days = factors.nDays();
            double stock = factors.initialInv();
            // The stock plus all on order, and the stock plus what arrives no later than an expedited order would.
            double position = stock;
            double nearPosition = stock;
            double expeditedUnits = 0;
            double regularUnits = 0;
            double unitDaysHeld = 0;
            double unitDaysOwed = 0;
            for (int day = 0; day < days; day++) {
                nearPosition += dueOn[day + factors.leadExp()];
                double expedited = wholeUnits(expeditedLevel - nearPosition);
                double regular = wholeUnits(regularLevel - position - expedited);
                dueOn[day + factors.leadExp()] += expedited;
                dueOn[day + factors.leadReg()] = regular;
                double demand = demands[day];
                stock += dueOn[day] - demand;
                nearPosition = (nearPosition - demand) + expedited;
                position = (position - demand + expedited) + regular;
                expeditedUnits += expedited;
                regularUnits += regular;
                unitDaysHeld += positivePart(stock);
                unitDaysOwed += positivePart(-stock);
            }
            double ordering = (factors.costExp() * expeditedUnits + factors.costReg() * regularUnits) / days;
            double penalty = factors.penaltyCost() * unitDaysOwed / days;
            double holding = factors.holdingCost() * unitDaysHeld / days;
            outcome.setObjective(ordering + penalty + holding);
            outcome.setResponse(0, ordering);
            outcome.setResponse(1, penalty);
            outcome.setResponse(2, holding);
        };
    }

    @Override
    public double[] randomSolution(RandomStream random) {
        return new double[] {random.integer(40, 60), random.integer(70, 90)};
    }

    private void drawDemands(Sources random, Tape into) {
        double[] demands = into.resize(factors.nDays());
        random.get(0).standardNormals(demands, 0, factors.nDays());
        for (int day = 0; day < factors.nDays(); day++) {
            demands[day] = wholeUnits(factors.mu() + factors.stDev() * demands[day]);
        }
    }

    private static double wholeUnits(double amount) {
        return Math.rint(positivePart(amount));
    }

    // max(x, 0) for a size below 2¹⁰²³, sooner than Math.max gives it.
    private static double positivePart(double x) {
        return (x + Math.abs(x)) / 2;
    }
}
