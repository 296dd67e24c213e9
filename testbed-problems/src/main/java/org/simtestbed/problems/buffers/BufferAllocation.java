package org.simtestbed.problems.buffers;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import org.simtestbed.Numbers;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Require;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Sources;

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
            double jobs = Arrays.stream(serviceRates).min().orElseThrow() * (warmup + runLength);
            String complaint =
                    "with the warm-up, one replication would take over " + Numbers.count(Require.MOST_STEPS, "job");
            Require.factor(jobs <= Require.MOST_STEPS, "run_length", complaint);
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
        return new FlowLine(x);
    }

    /** Follows the jobs one by one. Their departure times obey a recursion, so there is no event list. */
    private final class FlowLine implements Simulation {
        private final double cost;
        private final double[] lastDeparture = new double[factors.serviceRates().length];
        // For each buffer, a ring of the latest departures from the machine after it: one for each place, and one more
        // for that machine itself. The oldest is the time from which there is room for the next job.
        private final double[][] roomFrom;
        private final int[] oldest;

        FlowLine(double[] sizes) {
            cost = factors.spaceCost() * Vectors.sum(sizes);
            roomFrom = new double[sizes.length][];
            Arrays.setAll(roomFrom, buffer -> new double[(int) sizes[buffer] + 1]);
            oldest = new int[sizes.length];
        }

        @Override
        public void replicate(Sources random, Outcome outcome) {
            Arrays.fill(lastDeparture, 0);
            for (double[] ring : roomFrom) {
                Arrays.fill(ring, 0);
            }
            RandomStream services = random.get(0);
            double end = factors.warmup() + factors.runLength();
            int finished = 0;
            for (double exit = passJob(services); exit <= end; exit = passJob(services)) {
                finished += exit > factors.warmup() ? 1 : 0;
            }
            double throughput = finished / factors.runLength();
            outcome.setObjective(factors.revenue() * throughput - cost);
            outcome.setResponse(0, throughput);
        }

        /** Sends the next job down the line, and returns when it leaves the last machine. */
        private double passJob(RandomStream services) {
            double[] rates = factors.serviceRates();
            double time = 0;
            for (int machine = 0; machine < rates.length; machine++) {
                time = Math.max(time, lastDeparture[machine]) + services.exponential(rates[machine]);
                if (machine < roomFrom.length) {
                    time = Math.max(time, roomFrom[machine][oldest[machine]]);
                }
                if (machine > 0) {
                    int buffer = machine - 1;
                    roomFrom[buffer][oldest[buffer]] = time;
                    oldest[buffer] = oldest[buffer] + 1 == roomFrom[buffer].length ? 0 : oldest[buffer] + 1;
                }
                lastDeparture[machine] = time;
            }
            return time;
        }
    }
}
