package org.simtestbed.problems.cntnews;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.special.Beta;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.ExactValues;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Require;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.PortableMath;

/** Maximize the profit of one order that is placed before a Burr-distributed demand is seen. */
@AutoService(Problem.class)
@About(
        id = "CNTNEWS-1",
        title = "Continuous newsvendor",
        summary = "Choose how much of a divisible good to buy before its demand, of Burr's type XII, is known."
                + " What is left over earns a salvage price. The objective is the profit.",
        source = "Porteus (1990), Stochastic inventory theory, Handbooks in Operations Research and Management"
                + " Science 2, 605-652",
        notes = {
            "x is SimOpt's factor order_quantity.",
            "The best order is a quantile of the demand, about 0.1878 at the defaults. As in SimOpt it is not"
                    + " declared, so progress is measured against the best solution found."
        })
public record ContinuousNewsvendor(Options factors) implements Problem {
    /** The factors. */
    public record Options(
            @Factor(value = "5", above = 0, doc = "Cost of a unit")
            double purchasePrice,

            @Factor(value = "9", above = 0, doc = "Income from a unit sold")
            double salesPrice,

            @Factor(value = "1", above = 0, doc = "Income from a unit left over")
            double salvagePrice,

            @Factor(name = "Burr_c", value = "2", above = 0, doc = "c in P(demand <= d) = 1 - (1 + d^c)^-k")
            double burrC,

            @Factor(name = "Burr_k", value = "20", above = 0, doc = "k in the demand's distribution function")
            double burrK) {
        public Options {
            Factors.check(Options.class, purchasePrice, salesPrice, salvagePrice, burrC, burrK);
            Require.factor(salvagePrice < purchasePrice, "salvage_price", "must be less than purchase_price");
            Require.factor(purchasePrice < salesPrice, "purchase_price", "must be less than sales_price");
        }
    }

    public ContinuousNewsvendor() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public Definition definition() {
        return Definition.maximize(Domain.box(1, 0, Double.POSITIVE_INFINITY))
                .startingAt(0)
                .withGradients()
                .withResponses(List.of("profit", "stockout_qty", "stockout"));
    }

    @Override
    public Simulation prepare(double[] x) {
        Require.finite(x);
        double order = x[0];
        double gainIfShort = factors.salesPrice() - factors.purchasePrice();
        double gainIfOver = factors.salvagePrice() - factors.purchasePrice();
        return (random, outcome) -> {
            double demand = random.get(0).burr(factors.burrC(), factors.burrK());
            outcome.setObjective(profit(order, Math.min(demand, order)));
            outcome.setGradient(0, demand > order ? gainIfShort : demand < order ? gainIfOver : 0);
            outcome.setResponse(0, outcome.objective());
            outcome.setResponse(1, Math.max(demand - order, 0));
            outcome.setResponse(2, demand > order ? 1 : 0);
        };
    }

    /** Expected sales are the integral of (1 + d^c)^−k up to the order: an incomplete beta function if ck > 1. */
    @Override
    public Optional<ExactValues> exact(double[] x) {
        double a = 1 / factors.burrC();
        double b = factors.burrK() - a;
        if (b <= 0 || x[0] < 0) {
            return Optional.empty();
        }
        double upTo = 1 / (1 + StrictMath.pow(x[0], -factors.burrC()));
        double sales = a * PortableMath.exp(Beta.logBeta(a, b)) * Beta.regularizedBeta(upTo, a, b);
        return Optional.of(new ExactValues(profit(x[0], sales)));
    }

    private double profit(double order, double sales) {
        double income = factors.salesPrice() * sales + factors.salvagePrice() * (order - sales);
        return income - factors.purchasePrice() * order;
    }
}
