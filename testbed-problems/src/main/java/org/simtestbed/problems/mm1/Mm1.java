package org.simtestbed.problems.mm1;

import com.google.auto.service.AutoService;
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

    @Override
    public Simulation prepare(double[] x) {
        Require.finite(x);
        return new SingleServer(factors, x[0]);
    }

    @Override
    public double[] randomSolution(RandomStream random) {
        return new double[] {random.exponential(1.0 / 3)};
    }
}
