package org.simtestbed.problems.rmitd;

import static org.simtestbed.problem.Require.LARGEST_SHAPE;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.simtestbed.Numbers;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.LinearConstraint;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Require;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;

/** Maximize the profit of units that are bought once and partly held back for later periods. */
@AutoService(Problem.class)
@About(
        id = "RMITD-1",
        title = "Revenue management with dependent demand",
        summary = "Choose how many units to buy, and how many to hold back for the second and each later period."
                + " A gamma variate that all periods share scales their exponential demands. The objective is"
                + " the income from sales less the cost of the units.",
        source = "J. M. Harrison, a test problem for the Stanford course OIT 603",
        notes = {
            "x is SimOpt's factor initial_inventory followed by its reservation_qtys.",
            "Random solutions are not rounded, as in SimOpt's recorded results, and fractions are simulated as they"
                    + " are.",
            "The shared variate has the scale 1/gamma_scale. Its mean is therefore the square of gamma_shape, which"
                    + " is 1 only at the default."
        })
public record RevenueManagement(Options factors) implements Problem {
    private static final double[] START = {100, 50, 30};
    private static final double PRODUCT_TOLERANCE = 1.001e-5;
    // Drawing until T values fall in order takes T! attempts. Sorting has the same law, but not SimOpt's numbers.
    private static final int MOST_PERIODS_REDRAWN = 8;

    /** The factors. */
    public record Options(
            @Factor(value = "3", min = 1, doc = "Periods") int timeHorizon,

            @Factor(value = "[100, 300, 400]", above = 0, doc = "Price in each period")
            double[] prices,

            @Factor(value = "[50, 20, 30]", above = 0, doc = "Mean demand in each period")
            double[] demandMeans,

            @Factor(value = "80", above = 0, doc = "Cost of a unit")
            double cost,

            @Factor(value = "1", above = 0, max = LARGEST_SHAPE, doc = "Shape of the variate that all demands share")
            double gammaShape,

            @Factor(value = "1", above = 0, doc = "Reciprocal of that variate's scale; must equal 1/gamma_shape")
            double gammaScale) {
        public Options {
            Factors.check(Options.class, timeHorizon, prices, demandMeans, cost, gammaShape, gammaScale);
            Require.length("prices", prices.length, timeHorizon, "as time_horizon says");
            Require.length("demand_means", demandMeans.length, timeHorizon, "as time_horizon says");
            String complaint = "must be 1/gamma_shape, which is " + Numbers.exact(1 / gammaShape);
            Require.factor(Math.abs(gammaShape * gammaScale - 1) <= PRODUCT_TOLERANCE, "gamma_scale", complaint);
        }
    }

    public RevenueManagement() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public Definition definition() {
        Domain domain = Domain.integers(factors.timeHorizon(), 0, Double.POSITIVE_INFINITY)
                .subjectTo("no variable exceeds the one before it", ordering(factors.timeHorizon()));
        return Definition.maximize(domain)
                .startingAt(Arrays.copyOf(START, factors.timeHorizon()))
                .withBudget(10_000)
                .withFractionsAllowed()
                .withSources(2)
                .withResponses(List.of("revenue"));
    }

    @Override
    public Simulation prepare(double[] x) {
        Require.finite(x);
        return (random, outcome) -> {
            double market = random.get(0).gamma(factors.gammaShape(), 1 / factors.gammaScale());
            double stock = x[0];
            double income = 0;
            for (int t = 0; t < x.length; t++) {
                double demand =
                        factors.demandMeans()[t] * market * random.get(1).exponential(1);
                double reserved = t + 1 < x.length ? x[t + 1] : 0;
                double sales = Math.min(demand, Math.max(stock - reserved, 0));
                stock -= sales;
                income += factors.prices()[t] * sales;
            }
            outcome.setObjective(income - factors.cost() * x[0]);
            outcome.setResponse(0, outcome.objective());
        };
    }

    @Override
    public double[] randomSolution(RandomStream random) {
        while (true) {
            double[] x = Vectors.of(factors.timeHorizon(), i -> random.uniform(0, 200));
            if (x.length > MOST_PERIODS_REDRAWN) {
                Arrays.sort(x);
                return Vectors.of(x.length, t -> x[x.length - 1 - t]);
            }
            if (neverRises(x)) {
                return x;
            }
        }
    }

    private static LinearConstraint[] ordering(int periods) {
        LinearConstraint[] rows = new LinearConstraint[periods - 1];
        for (int t = 1; t < periods; t++) {
            double[] rise = new double[periods];
            rise[t - 1] = -1;
            rise[t] = 1;
            rows[t - 1] = LinearConstraint.atMost(rise, 0);
        }
        return rows;
    }

    private static boolean neverRises(double[] x) {
        return IntStream.range(1, x.length).allMatch(t -> x[t] <= x[t - 1]);
    }
}
