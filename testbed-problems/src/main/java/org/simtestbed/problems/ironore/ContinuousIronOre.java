package org.simtestbed.problems.ironore;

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

/** Maximize a mine's profit over its three prices. */
@AutoService(Problem.class)
@About(
        id = "IRONORECONT-1",
        title = "Iron ore production, prices only",
        summary = "IRONORE-1 with the stock at which production stops held fixed. Choose the prices at which the"
                + " mine starts to produce, stops and sells, for the greatest total profit.",
        notes = {
            "x is SimOpt's factors price_prod, price_stop and price_sell, in this order.",
            "A replication is a step function of x, so small finite differences are often exactly 0.",
            Mine.HORIZON,
            Mine.RESTART
        })
public record ContinuousIronOre(Options factors) implements Problem {
    /** The factors. */
    public record Options(
            MineFactors mine,

            @Factor(value = "7000", min = 1, doc = "Stock at which production stops")
            int invenStop) {
        public Options {
            Factors.check(Options.class, mine, invenStop);
        }
    }

    public ContinuousIronOre() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public Definition definition() {
        return Definition.maximize(Domain.box(3, 0, Double.POSITIVE_INFINITY))
                .startingAt(80, 40, 100)
                .withResponses(Mine.RESPONSES);
    }

    @Override
    public Simulation prepare(double[] x) {
        Require.finite(x);
        return new Mine(factors.mine(), x[0], factors.invenStop(), x[1], x[2]).prepare();
    }

    @Override
    public double[] randomSolution(RandomStream random) {
        return Vectors.of(3, i -> random.lognormalWithQuantiles(10, 1000));
    }
}
