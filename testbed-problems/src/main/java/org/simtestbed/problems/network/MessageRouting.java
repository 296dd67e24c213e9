package org.simtestbed.problems.network;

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

            @Factor(
                    value = "[1, 2, 3, 4, 5, 6, 7, 8, 9, 10]",
                    above = 0,
                    doc = "Likeliest transit time of each network")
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
            Factors.check(
                    Options.class,
                    costProcess,
                    costTime,
                    modeTransitTime,
                    lowerLimitsTransitTime,
                    upperLimitsTransitTime,
                    arrivalRate,
                    nMessages,
                    nNetworks);
            String reason = "as n_networks says";
            Require.length("cost_process", costProcess.length, nNetworks, reason);
            Require.length("cost_time", costTime.length, nNetworks, reason);
            Require.length("mode_transit_time", modeTransitTime.length, nNetworks, reason);
            Require.length("lower_limits_transit_time", lowerLimitsTransitTime.length, nNetworks, reason);
            Require.length("upper_limits_transit_time", upperLimitsTransitTime.length, nNetworks, reason);
            for (int i = 0; i < nNetworks; i++) {
                Require.factor(
                        lowerLimitsTransitTime[i] <= modeTransitTime[i]
                                && modeTransitTime[i] <= upperLimitsTransitTime[i],
                        "mode_transit_time",
                        "entry " + (i + 1) + " must lie between the lower and the upper limit of its network");
            }
        }
    }

    public MessageRouting() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public Definition definition() {
        int networks = factors.nNetworks();
        Domain domain = Domain.box(networks, 0, 1)
                .subjectTo("the probabilities add up to 1", x -> Math.abs(Vectors.sum(x) - 1) <= SUM_TOLERANCE);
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
        return new Networks(factors, x);
    }

    @Override
    public double[] randomSolution(RandomStream random) {
        return random.simplex(factors.nNetworks(), 1);
    }
}
