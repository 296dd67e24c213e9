package org.simtestbed.problems.buffers;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import org.simtestbed.Numbers;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Require;
import org.simtestbed.problem.Simulation;

/** Size the buffers of a flow line so that throughput pays for the space. */
@AutoService(Problem.class)
@About(
        id = "BUFFERS-1",
        title = "Buffer sizes in a flow line",
        summary = "Jobs pass through a row of machines with exponential service times. A machine that finishes a job"
                + " while the next buffer is full holds the job and stands still. Choose the size of each buffer to"
                + " maximize the revenue from throughput less the cost of the space, both per unit of time.",
        notes = {
            "The first machine never lacks work and the last is never blocked. A buffer's size does not count the job"
                    + " in a machine.",
            "The line starts empty. Throughput is the number of jobs that leave it in the run that follows the warm-up,"
                    + " divided by the run's length."
        })
public record BufferAllocation(Options factors) implements Problem {
    private static final int LARGEST_BUFFER = 100_000;

    /** The factors. */
    public record Options(
            @Factor(
                    value = "[1.4, 1.2, 1, 1.1, 1.6]",
                    above = 0,
                    doc = "Jobs that each machine can finish per unit of time, from the first to the last")
            double[] serviceRates,

            @Factor(value = "8", min = 0, max = LARGEST_BUFFER, doc = "The most places in one buffer")
            int maxBuffer,

            @Factor(value = "100", min = 0, doc = "Revenue from one finished job")
            double revenue,

            @Factor(value = "1", min = 0, doc = "Cost of one buffer place per unit of time")
            double spaceCost,

            @Factor(value = "50", min = 0, doc = "Time before the counting of jobs starts")
            double warmup,

            @Factor(value = "250", above = 0, doc = "Time for which jobs are counted")
            double runLength) {
        public Options {
            Factors.check(Options.class, serviceRates, maxBuffer, revenue, spaceCost, warmup, runLength);
            Require.factor(serviceRates.length >= 2, "service_rates", "a line needs at least two machines");
            double slowest = Arrays.stream(serviceRates).min().orElseThrow();
            Require.factor(
                    slowest * (warmup + runLength) <= Require.MOST_STEPS,
                    "run_length",
                    "with the warm-up, one replication would take over " + Numbers.count(Require.MOST_STEPS, "job"));
        }
    }

    public BufferAllocation() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public Definition definition() {
        int buffers = factors.serviceRates().length - 1;
        return Definition.maximize(Domain.integers(buffers, 0, factors.maxBuffer()))
                .startingAt(new double[buffers])
                .withBudget(200_000)
                .withResponses(List.of("throughput"));
    }

    @Override
    public Simulation prepare(double[] x) {
        Require.counts(x);
        if (Arrays.stream(x).anyMatch(size -> size > LARGEST_BUFFER)) {
            throw new IllegalArgumentException("a buffer can have at most " + Numbers.count(LARGEST_BUFFER, "place"));
        }
        return new FlowLine(factors, x);
    }
}
