package org.simtestbed.problems.dynamnews;

import com.google.auto.service.AutoService;
import java.util.List;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.PairwiseSum;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Require;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Scenario;
import org.simtestbed.random.Sources;
import org.simtestbed.random.Tape;

/** Maximize the profit of an assortment from which customers choose by a multinomial logit model. */
@AutoService(Problem.class)
@About(
        id = "DYNAMNEWS-1",
        title = "Newsvendor with dynamic substitution",
        summary = "Choose the stock of each product. Customers come in turn, and each buys the product in stock"
                + " that has the highest random utility for them. The objective is the profit.",
        source = "Mahajan and van Ryzin (2001), Stocking retail assortments under dynamic consumer"
                + " substitution, Operations Research 49(3), 334-351",
        notes = {
            "x is SimOpt's factor init_level, and may have fractions.",
            "No customer leaves while anything is in stock. With equal prices, as by default, the objective"
                    + " therefore has no noise.",
            "A fraction of a unit sells as a whole one but costs only the fraction. The objective is thus a sawtooth"
                    + " that peaks just above whole numbers: near 170 at the defaults, against 120 at whole numbers.",
            "n_prod_stockout counts only stocks that end at exactly 0, which those with a fraction never do."
        })
public record DynamicNewsvendor(Options factors) implements Problem {
    private static final double EULER_GAMMA = 0.5772156649015329;
    private static final int NOTHING = -1;
    // Stocks may run out long before the customers do, so only the first are drawn ahead.
    private static final int DRAWN_AHEAD = 64;

    /** The factors. */
    public record Options(
            @Factor(value = "10", min = 1, doc = "Products") int numProd,

            @Factor(value = "30", min = 1, max = Require.MOST_STEPS, doc = "Customers")
            int numCustomer,

            @Factor(value = "[6, 7, 8, 9, 10, 11, 12, 13, 14, 15]", doc = "Mean utility of each product")
            double[] cUtility,

            @Factor(value = "1", doc = "Scale of the Gumbel noise in the utilities")
            double mu,

            @Factor(value = "[9, 9, 9, 9, 9, 9, 9, 9, 9, 9]", min = 0, doc = "Selling price of each product")
            double[] price,

            @Factor(value = "[5, 5, 5, 5, 5, 5, 5, 5, 5, 5]", min = 0, doc = "Cost of a unit of each product")
            double[] cost) {
        public Options {
            Factors.check(Options.class, numProd, numCustomer, cUtility, mu, price, cost);
            Require.length("c_utility", cUtility.length, numProd, "as num_prod says");
            Require.length("price", price.length, numProd, "as num_prod says");
            Require.length("cost", cost.length, numProd, "as num_prod says");
            for (int j = 0; j < numProd; j++) {
                Require.factor(price[j] >= cost[j], "price", "entry " + (j + 1) + " must be at least that of cost");
            }
        }
    }

    public DynamicNewsvendor() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public Definition definition() {
        return Definition.maximize(Domain.box(factors.numProd(), 0, Double.POSITIVE_INFINITY))
                .startingAt(Vectors.filled(factors.numProd(), 3))
                .withResponses(List.of("profit", "n_prod_stockout", "n_missed_orders", "fill_rate"));
    }

    @Override
    public Simulation prepare(double[] x) {
        Require.finite(x);
        double[] stocks = new double[x.length];
        double[] profits = new double[x.length];
        double[] latest = new double[x.length];
        Scenario utilities = this::drawUtilities;
        return (random, outcome) -> {
            System.arraycopy(x, 0, stocks, 0, stocks.length);
            double[] drawn = random.draw(factors, utilities);
            int served = 0;
            while (served < factors.numCustomer()) {
                int product = served < DRAWN_AHEAD
                        ? favourite(stocks, drawn, served * stocks.length)
                        : favourite(stocks, nextCustomers(1, random.get(0), latest), 0);
                if (product == NOTHING) {
                    break;
                }
                stocks[product]--;
                served++;
            }
            int soldOut = 0;
            for (int j = 0; j < stocks.length; j++) {
                profits[j] = factors.price()[j] * (x[j] - stocks[j]) - factors.cost()[j] * x[j];
                soldOut += stocks[j] == 0 ? 1 : 0;
            }
            outcome.setObjective(PairwiseSum.of(profits, profits.length));
            outcome.setResponse(0, outcome.objective());
            outcome.setResponse(1, soldOut);
            outcome.setResponse(2, factors.numCustomer() - served);
            outcome.setResponse(3, (double) served / factors.numCustomer());
        };
    }

    @Override
    public double[] randomSolution(RandomStream random) {
        return Vectors.of(factors.numProd(), i -> random.uniform(0, 10));
    }

    private void drawUtilities(Sources random, Tape into) {
        int customers = Math.min(factors.numCustomer(), DRAWN_AHEAD);
        nextCustomers(customers, random.get(0), into.resize(customers * factors.numProd()));
    }

    /** Writes and returns their utilities of all products, sold out or not, which keeps solutions in step. */
    private double[] nextCustomers(int customers, RandomStream tastes, double[] into) {
        int products = factors.numProd();
        tastes.standardGumbels(into, 0, customers * products);
        double mode = -factors.mu() * EULER_GAMMA;
        for (int at = 0, j = 0; at < customers * products; at++) {
            into[at] = factors.cUtility()[j] + (mode + factors.mu() * into[at]);
            j = j + 1 < products ? j + 1 : 0;
        }
        return into;
    }

    private static int favourite(double[] stocks, double[] drawn, int from) {
        int favourite = NOTHING;
        double highest = 0;
        for (int j = 0; j < stocks.length; j++) {
            if (stocks[j] > 0 && (favourite == NOTHING || drawn[from + j] > highest)) {
                favourite = j;
                highest = drawn[from + j];
            }
        }
        return favourite;
    }
}
