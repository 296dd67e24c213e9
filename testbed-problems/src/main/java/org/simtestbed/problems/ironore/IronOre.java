package org.simtestbed.problems.ironore;

import com.google.auto.service.AutoService;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Require;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;

/** Maximize a mine's profit over three prices and a stock level. */
@AutoService(Problem.class)
@About(
        id = "IRONORE-1",
        title = "Iron ore production",
        summary = "A mine watches a mean-reverting price. Choose the price at which it starts to produce, the"
                + " stock and the price at which it stops, and the price at which it sells all its stock. The"
                + " objective is the total profit.",
        notes = {
            "x is SimOpt's factors price_prod, inven_stop, price_stop and price_sell, in this order.",
            "Random solutions leave the stock level x2 unrounded, as in SimOpt's recorded results. A fraction acts"
                    + " as the next whole number.",
            Mine.HORIZON,
            Mine.RESTART
        })
public record IronOre(MineFactors factors) implements Problem {
    public IronOre() {
        this(Factors.defaults(MineFactors.class));
    }

    @Override
    public Definition definition() {
        return Definition.maximize(Domain.box(4, 0, Double.POSITIVE_INFINITY).withIntegers(1))
                .startingAt(80, 7000, 40, 100)
                .withFractionsAllowed()
                .withResponses(Mine.RESPONSES);
    }

    @Override
    public Simulation prepare(double[] x) {
        Require.finite(x);
        return new Mine(factors, x[0], x[1], x[2], x[3]).prepare();
    }

    @Override
    public double[] randomSolution(RandomStream random) {
        return new double[] {
            random.lognormalWithQuantiles(10, 200),
            random.lognormalWithQuantiles(1000, 10_000),
            random.lognormalWithQuantiles(10, 200),
            random.lognormalWithQuantiles(10, 200)
        };
    }
}
