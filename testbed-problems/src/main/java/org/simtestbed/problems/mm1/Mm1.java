package org.simtestbed.problems.mm1;

import com.google.auto.service.AutoService;
import java.util.List;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.PairwiseSum;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Require;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.PoissonProcess;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Scenario;
import org.simtestbed.random.Sources;
import org.simtestbed.random.Tape;

/** Minimize the mean sojourn time of an M/M/1 queue plus a quadratic charge on its service rate. */
@AutoService(Problem.class)
@About(
        id = "MM1-1",
        title = "Service rate of an M/M/1 queue",
        summary = "Choose the service rate of a first-come-first-served queue that starts empty. The objective"
                + " is the mean time that customers spend in the system plus cost times the squared rate.",
        source = "Cheng and Kleijnen (1999), Operations Research 47(5), 762-777",
        notes = {
            "x is SimOpt's factor mu. It may lie below the arrival rate, since only so many customers come.",
            "A rate below epsilon is simulated as epsilon. The gradient there is that of the charge alone, so it does"
                    + " not lead away from the huge sojourn times."
        })
public record Mm1(Options factors) implements Problem {
    /** The factors. */
    public record Options(
            @Factor(value = "1.5", above = 0, doc = "Arrival rate")
            double lambda,

            @Factor(value = "0.001", above = 0, doc = "Lowest service rate that is simulated")
            double epsilon,

            @Factor(value = "50", min = 0, max = Require.MOST_STEPS, doc = "Customers served before the averages begin")
            int warmup,

            @Factor(value = "200", min = 1, max = Require.MOST_STEPS, doc = "Customers in the averages")
            int people,

            @Factor(value = "0.1", above = 0, doc = "Charge per squared unit of service rate")
            double cost) {
        public Options {
            Factors.check(Options.class, lambda, epsilon, warmup, people, cost);
        }
    }

    public Mm1() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public Definition definition() {
        return Definition.minimize(Domain.box(1, 0, Double.POSITIVE_INFINITY))
                .startingAt(5)
                .withSources(2)
                .withGradients()
                .withResponses(List.of("avg_sojourn_time", "avg_waiting_time", "frac_cust_wait"));
    }

    /** Follows the customers one by one, with the pathwise derivative of their sojourn times. */
    @Override
    public Simulation prepare(double[] x) {
        Require.finite(x);
        double chosenRate = x[0];
        double rate = Math.max(chosenRate, factors.epsilon());
        double[] sojourns = new double[factors.people()];
        double[] slopes = new double[factors.people()];
        Scenario customers = this::drawCustomers;
        return (random, outcome) -> {
            double[] drawn = random.draw(factors, customers);
            boolean differentiate = outcome.wantsGradients() && chosenRate > factors.epsilon();
            int people = factors.people();
            double departure = 0;
            double slope = 0;
            double waiting = 0;
            int delayed = 0;
            for (int k = -factors.warmup(), at = 0; k < people; k++, at++) {
                double arrival = drawn[at];
                double service = drawn[factors.warmup() + people + at] / rate;
                int waits = departure > arrival ? 1 : 0;
                departure = Math.max(arrival, departure) + service;
                if (differentiate) {
                    slope = waits * slope - service / rate;
                }
                if (k >= 0) {
                    sojourns[k] = departure - arrival;
                    slopes[k] = slope;
                    waiting += waits * (sojourns[k] - service);
                    delayed += waits;
                }
            }
            double sojourn = PairwiseSum.of(sojourns, people) / people;
            outcome.setObjective(sojourn + factors.cost() * chosenRate * chosenRate);
            if (outcome.wantsGradients()) {
                outcome.setGradient(0, PairwiseSum.of(slopes, people) / people + 2 * factors.cost() * chosenRate);
            }
            outcome.setResponse(0, sojourn);
            outcome.setResponse(1, waiting / people);
            outcome.setResponse(2, (double) delayed / people);
        };
    }

    @Override
    public double[] randomSolution(RandomStream random) {
        return new double[] {random.exponential(1.0 / 3)};
    }

    // The times of arrival, and then the service times at rate 1.
    private void drawCustomers(Sources random, Tape into) {
        int count = factors.warmup() + factors.people();
        double[] drawn = into.resize(2 * count);
        PoissonProcess.fill(factors.lambda(), random.get(0), drawn, 0, count);
        random.get(1).standardExponentials(drawn, count, 2 * count);
    }
}
