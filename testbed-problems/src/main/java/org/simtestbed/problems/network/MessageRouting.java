package org.simtestbed.problems.network;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.PairwiseSum;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.LinearConstraint;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Require;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.PoissonProcess;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Scenario;
import org.simtestbed.random.Sources;
import org.simtestbed.random.Tape;
import org.simtestbed.random.WeightedChoice;

/** Minimize the cost of sending messages by choosing the chance that each network gets one. */
@AutoService(Problem.class)
@About(
        id = "NETWORK-1",
        title = "Routing messages over parallel networks",
        summary = "Choose the probabilities with which messages go to each of several networks, which are"
                + " single-server queues with triangular transit times. The objective is the total of a fee"
                + " for each message and a charge for its time in the network.",
        source = "Barton and Meckesheimer (2006), Metamodel-based simulation optimization, Handbooks in"
                + " Operations Research and Management Science 13",
        notes = {
            "x is SimOpt's factor process_prob. If a solver asks for a point that does not add up to 1, its entries"
                    + " count as weights.",
            "The initial solution loads the last network fully, and many random solutions overload one. The cost then"
                    + " grows faster than the number of messages."
        })
public record MessageRouting(Options factors) implements Problem {
    private static final double SUM_TOLERANCE = 5e-11;

    /** The factors. */
    public record Options(
            @Factor(
                    value = "[0.1, 0.05, 0.03333333333333333, 0.025, 0.02, 0.016666666666666666,"
                            + " 0.014285714285714287, 0.0125, 0.011111111111111112, 0.01]",
                    above = 0,
                    doc = "Fee for a message on each network")
            double[] costProcess,

            @Factor(
                    value = "[0.005, 0.005, 0.005, 0.005, 0.005, 0.005, 0.005, 0.005, 0.005, 0.005]",
                    above = 0,
                    doc = "Charge for a message's unit of time in each network")
            double[] costTime,

            @Factor(value = "[1, 2, 3, 4, 5, 6, 7, 8, 9, 10]", above = 0, doc = "Each network's likeliest transit time")
            double[] modeTransitTime,

            @Factor(
                    value = "[0.5, 1.5, 2.5, 3.5, 4.5, 5.5, 6.5, 7.5, 8.5, 9.5]",
                    above = 0,
                    doc = "Shortest transit time of each network")
            double[] lowerLimitsTransitTime,

            @Factor(
                    value = "[1.5, 2.5, 3.5, 4.5, 5.5, 6.5, 7.5, 8.5, 9.5, 10.5]",
                    above = 0,
                    doc = "Longest transit time of each network")
            double[] upperLimitsTransitTime,

            @Factor(value = "1", above = 0, doc = "Arrival rate of messages")
            double arrivalRate,

            @Factor(value = "1000", min = 1, max = Require.MOST_STEPS, doc = "Messages")
            int nMessages,

            @Factor(value = "10", min = 1, doc = "Networks") int nNetworks) {
        public Options {
            Object[] values = {
                costProcess, costTime, modeTransitTime, lowerLimitsTransitTime,
                upperLimitsTransitTime, arrivalRate, nMessages, nNetworks
            };
            Factors.check(Options.class, values);
            String reason = "as n_networks says";
            Require.length("cost_process", costProcess.length, nNetworks, reason);
            Require.length("cost_time", costTime.length, nNetworks, reason);
            Require.length("mode_transit_time", modeTransitTime.length, nNetworks, reason);
            Require.length("lower_limits_transit_time", lowerLimitsTransitTime.length, nNetworks, reason);
            Require.length("upper_limits_transit_time", upperLimitsTransitTime.length, nNetworks, reason);
            for (int i = 0; i < nNetworks; i++) {
                double mode = modeTransitTime[i];
                boolean between = lowerLimitsTransitTime[i] <= mode && mode <= upperLimitsTransitTime[i];
                String complaint = " must lie between the lower and the upper limit of its network";
                Require.factor(between, "mode_transit_time", "entry " + (i + 1) + complaint);
            }
        }
    }

    public MessageRouting() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public Definition definition() {
        int networks = factors.nNetworks();
        LinearConstraint total = LinearConstraint.equalTo(Vectors.filled(networks, 1), 1, SUM_TOLERANCE);
        Domain domain = Domain.box(networks, 0, 1).subjectTo("the probabilities add up to 1", total);
        return Definition.minimize(domain)
                .startingAt(Vectors.filled(networks, 1.0 / networks))
                .withSources(3)
                .withResponses(List.of("total_cost"));
    }

    @Override
    public Simulation prepare(double[] x) {
        Require.nonNegative(x);
        if (Vectors.sum(x) == 0) {
            throw new IllegalArgumentException("the model needs some network to have a positive probability");
        }
        WeightedChoice routes = new WeightedChoice(x);
        double[] peaks = new double[x.length];
        // For each network the rising and then the falling side of its triangular law.
        Side[] sides = new Side[2 * x.length];
        for (int i = 0; i < x.length; i++) {
            double low = factors.lowerLimitsTransitTime()[i];
            double high = factors.upperLimitsTransitTime()[i];
            peaks[i] = low == high ? 1 : (factors.modeTransitTime()[i] - low) / (high - low);
            sides[2 * i] = new Side(low, high - low, 0, peaks[i]);
            sides[2 * i + 1] = new Side(high, low - high, 1, 1 - peaks[i]);
        }
        double[] freeAt = new double[x.length];
        double[] costs = new double[factors.nMessages()];
        Scenario messages = this::drawMessages;
        return (random, outcome) -> {
            double[] drawn = random.draw(factors, messages);
            int count = costs.length;
            Arrays.fill(freeAt, 0);
            for (int message = 0; message < count; message++) {
                double arrival = drawn[message];
                int i = routes.at(drawn[count + message]);
                double u = drawn[2 * count + message];
                // The sign bit picks the side, since the processor would often guess a branch wrong.
                int pastPeak = (int) (Double.doubleToRawLongBits(peaks[i] - u) >>> 63);
                double transit = sides[2 * i + pastPeak].quantile(u);
                freeAt[i] = Math.max(arrival, freeAt[i]) + transit;
                costs[message] = factors.costProcess()[i] + factors.costTime()[i] * (freeAt[i] - arrival);
            }
            outcome.setObjective(PairwiseSum.of(costs, count));
            outcome.setResponse(0, outcome.objective());
        };
    }

    @Override
    public double[] randomSolution(RandomStream random) {
        return random.simplex(factors.nNetworks(), 1);
    }

    // The times of arrival, the uniforms of the routes, and those of the transit times.
    private void drawMessages(Sources random, Tape into) {
        int count = factors.nMessages();
        double[] drawn = into.resize(3 * count);
        PoissonProcess.fill(factors.arrivalRate(), random.get(0), drawn, 0, count);
        random.get(1).uniforms(drawn, count, 2 * count);
        random.get(2).uniforms(drawn, 2 * count, 3 * count);
    }

    /** A side of a triangular law that ends at a quantile of 0 or 1, and holds a share of the chance. */
    private record Side(double end, double width, double endLevel, double share) {
        double quantile(double u) {
            return end + width * Math.sqrt(Math.abs(endLevel - u) * share);
        }
    }
}
