package org.simtestbed.problems.mm1discrete;

import com.google.auto.service.AutoService;
import java.util.Optional;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.simtestbed.Numbers;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.ExactValues;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Require;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;

/** Choose among the service rates of an M/M/1 queue, from Alrefaei and Andradóttir (1997), section 5. */
@AutoService(Problem.class)
@About(
        id = "MM1-DISCRETE-1",
        title = "M/M/1 queue with a table of service rates",
        summary = "Minimize the mean system time of the first customers of a queue that starts empty. The integer x"
                + " selects the service rate, which rises and falls along x, so that there are several local optima.",
        source = "Alrefaei and Andradóttir (1997), Accelerating the convergence of the stochastic ruler method for"
                + " discrete stochastic optimization, Winter Simulation Conference",
        notes = {
            "The default rates are a reconstruction. The paper lists none; these give its optimal value, 0.6717.",
            "The paper measures effort in customers, of which one replication has 200 by default."
        })
public record DiscreteQueue(Options factors) implements Problem {
    private static final double START = 11;
    private static final double NEGLIGIBLE_CHANCE = 1e-30;

    /** The factors. */
    public record Options(
            @Factor(value = "1", above = 0, doc = "Arrivals per unit of time")
            double arrivalRate,

            @Factor(value = "200", min = 1, max = 100_000, doc = "Customers in one replication")
            int customers,

            @Factor(
                    value = "[1, 3, 6, 11, 16, 21, 27, 28, 29, 33, 38, 43, 47, 50]",
                    doc = "Rising values of x at which the service rate is given; the first and the last bound x")
            int[] knots,

            @Factor(
                    value = "[1.65, 1.5, 1.9, 1.45, 1.75, 1.45, 2.0, 2.4803, 2.0, 1.47, 2.1, 1.47, 1.85, 1.45]",
                    above = 0,
                    doc = "The service rate at each knot; between knots it is linear")
            double[] serviceRates) {
        public Options {
            Factors.check(Options.class, arrivalRate, customers, knots, serviceRates);
            Require.factor(knots.length >= 2, "knots", "needs at least two entries");
            for (int i = 1; i < knots.length; i++) {
                String complaint = "must rise, but " + knots[i] + " follows " + knots[i - 1];
                Require.factor(knots[i] > knots[i - 1], "knots", complaint);
            }
            Require.length("service_rates", serviceRates.length, knots.length, "one for each knot");
        }
    }

    public DiscreteQueue() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public Definition definition() {
        double[] rates = factors.serviceRates();
        int fastest = 0;
        for (int i = 1; i < rates.length; i++) {
            fastest = rates[i] > rates[fastest] ? i : fastest;
        }
        return Definition.minimize(domain())
                .startingAt(domain().clip(new double[] {START}))
                .withBudget(10_000)
                .withSources(2)
                .withOptimalSolution(factors.knots()[fastest])
                .withOptimalValue(meanSystemTime(serviceRate(factors.knots()[fastest])));
    }

    @Override
    public Simulation prepare(double[] x) {
        double serviceRate = serviceRate(x[0]);
        return (random, outcome) -> {
            RandomStream gaps = random.get(0);
            RandomStream services = random.get(1);
            double systemTime = 0;
            double total = 0;
            for (int i = 0; i < factors.customers(); i++) {
                double wait = Math.max(0, systemTime - gaps.exponential(factors.arrivalRate()));
                systemTime = wait + services.exponential(serviceRate);
                total += systemTime;
            }
            outcome.setObjective(total / factors.customers());
        };
    }

    // The default would work out the optimal value for every draw.
    @Override
    public double[] randomSolution(RandomStream random) {
        return domain().randomPoint(random);
    }

    @Override
    public Optional<ExactValues> exact(double[] x) {
        return Optional.of(new ExactValues(meanSystemTime(serviceRate(x[0]))));
    }

    private Domain domain() {
        int[] knots = factors.knots();
        return Domain.integers(1, knots[0], knots[knots.length - 1]);
    }

    private double serviceRate(double x) {
        double[] knots = Vectors.of(factors.knots().length, i -> factors.knots()[i]);
        if (!(x >= knots[0] && x <= knots[knots.length - 1])) {
            throw new IllegalArgumentException("the table has no service rate for x1 = " + Numbers.exact(x));
        }
        double[] rates = factors.serviceRates();
        return new LinearInterpolator().interpolate(knots, rates).value(x);
    }

    // The number of customers that an arrival finds is a Markov chain, and whoever finds j stays for j + 1 services.
    private double meanSystemTime(double serviceRate) {
        double departureFirst = serviceRate / (serviceRate + factors.arrivalRate());
        double[] finds = new double[factors.customers() + 1];
        finds[0] = 1;
        int most = 0;
        double services = 0;
        for (int customer = 0; customer < factors.customers(); customer++) {
            // The chance that the queue, which this customer has just joined, is ever j long before the next arrival.
            double passes = 0;
            for (int j = most + 1; j > 0; j--) {
                services += j * finds[j - 1];
                passes = finds[j - 1] + departureFirst * passes;
                finds[j] = (1 - departureFirst) * passes;
            }
            finds[0] = departureFirst * passes;
            most += finds[most + 1] > NEGLIGIBLE_CHANCE ? 1 : 0;
        }
        return services / factors.customers() / serviceRate;
    }
}
