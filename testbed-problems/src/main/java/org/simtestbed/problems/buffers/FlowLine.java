package org.simtestbed.problems.buffers;

import java.util.Arrays;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Sources;

/** Follows the jobs through the line one by one. Their departure times obey a recursion, so there is no event list. */
final class FlowLine implements Simulation {
    private final BufferAllocation.Options factors;
    private final double cost;
    private final double[] lastDeparture;
    // For each buffer, a ring of the latest departures from the machine after it: one for each place, and one more
    // for that machine itself. The oldest is the time from which there is room for the next job.
    private final double[][] roomFrom;
    private final int[] oldest;

    FlowLine(BufferAllocation.Options factors, double[] sizes) {
        this.factors = factors;
        cost = factors.spaceCost() * Vectors.sum(sizes);
        lastDeparture = new double[sizes.length + 1];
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
                freePlace(machine - 1, time);
            }
            lastDeparture[machine] = time;
        }
        return time;
    }

    private void freePlace(int buffer, double time) {
        roomFrom[buffer][oldest[buffer]] = time;
        oldest[buffer] = oldest[buffer] + 1 == roomFrom[buffer].length ? 0 : oldest[buffer] + 1;
    }
}
