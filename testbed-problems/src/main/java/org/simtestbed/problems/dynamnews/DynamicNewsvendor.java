package org.simtestbed.problems.dynamnews;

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
        return new Shop(factors, x);
    }

    @Override
    public double[] randomSolution(RandomStream random) {
        return Vectors.of(factors.numProd(), i -> random.uniform(0, 10));
    }
}
