package org.simtestbed.problems.ambulance;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.PoissonProcess;
import org.simtestbed.random.Scenario;
import org.simtestbed.random.Sources;
import org.simtestbed.random.Tape;

/** Assigns a day's calls to ambulances in order of arrival. Base i has the coordinates 2i and 2i + 1. */
final class Dispatcher implements Simulation {
    static final double CITY_WIDTH = 20;
    private static final double DAY = 1440;
    private static final double SCENE_RATE = 0.1;

    private final AmbulanceBases.Options factors;
    private final double callRate;
    private final double[] coordinates;
    private final double[] homeAt;
    private final double[] homeAtSlopes;
    private final double[] responseSlopes;
    private final Scenario allCalls = this::drawCalls;

    Dispatcher(AmbulanceBases.Options factors, double[] movable) {
        this.factors = factors;
        coordinates = DoubleStream.concat(Arrays.stream(factors.fixedLocs()), Arrays.stream(movable))
                .toArray();
        homeAt = new double[coordinates.length / 2];
        homeAtSlopes = new double[coordinates.length];
        responseSlopes = new double[coordinates.length];
        // Calls of 30 minutes would keep the ambulances busy 60% of the time.
        callRate = 1 / (30.0 / homeAt.length / 0.6);
    }

    @Override
    public void replicate(Sources random, Outcome outcome) {
        Arrays.fill(homeAt, 0);
        Arrays.fill(responseSlopes, 0);
        double[] drawn = random.draw(factors, allCalls);
        double responseTimes = 0;
        int calls = 0;
        int count = (int) drawn[0];
        for (int at = count + 2; calls < count; at++) {
            double time = drawn[1 + calls];
            double x = CITY_WIDTH * drawn[at];
            double y = CITY_WIDTH * drawn[at + count];
            int base = choose(time, x, y);
            double dispatch = Math.max(time, homeAt[base]);
            if (dispatch >= DAY) {
                break;
            }
            if (outcome.wantsGradients()) {
                differentiate(2 * base, x, dispatch > time);
                differentiate(2 * base + 1, y, dispatch > time);
            }
            double drive = distance(base, x, y);
            homeAt[base] = dispatch + 2 * drive + drawn[at + 2 * count] / SCENE_RATE;
            responseTimes += drive + (dispatch - time);
            calls++;
        }
        outcome.setObjective(calls == 0 ? Double.POSITIVE_INFINITY : responseTimes / calls);
        outcome.setResponse(0, outcome.objective());
        int fixed = factors.fixedLocs().length;
        for (int i = fixed; i < coordinates.length; i++) {
            outcome.setGradient(i - fixed, responseSlopes[i] / Math.max(calls, 1));
        }
    }

    // The arrivals, and then for all calls each coordinate in a unit square and the time at the scene at rate 1.
    private void drawCalls(Sources random, Tape into) {
        int count = PoissonProcess.until(DAY, callRate, random.get(0), into);
        int xs = count + 2;
        int ys = xs + count;
        int scenes = ys + count;
        double[] drawn = into.resize(scenes + count);
        random.get(2).betas(factors.callLocBetaX()[0], factors.callLocBetaX()[1], drawn, xs, ys);
        random.get(3).betas(factors.callLocBetaY()[0], factors.callLocBetaY()[1], drawn, ys, scenes);
        random.get(1).standardExponentials(drawn, scenes, scenes + count);
    }

    private int choose(double time, double x, double y) {
        int best = 0;
        long leastRank = Long.MAX_VALUE;
        for (int base = 0; base < homeAt.length; base++) {
            // Numbers that are not negative order as their bits do. The sign bit puts those at home before all others.
            long away = Double.doubleToRawLongBits(time - homeAt[base]) >> 63; // all ones if it is not home yet
            long near = Double.doubleToRawLongBits(distance(base, x, y)) | Long.MIN_VALUE;
            long rank = (near & ~away) | (Double.doubleToRawLongBits(homeAt[base]) & away);
            best = rank < leastRank ? base : best;
            leastRank = rank < leastRank ? rank : leastRank;
        }
        return best;
    }

    private double distance(int base, double x, double y) {
        return Math.abs(coordinates[2 * base] - x) + Math.abs(coordinates[2 * base + 1] - y);
    }

    // A queued call also waits for each round trip since its ambulance was last idle.
    private void differentiate(int coordinate, double call, boolean queued) {
        double driveSlope = coordinates[coordinate] == call ? 0 : Math.copySign(1, coordinates[coordinate] - call);
        double waitSlope = queued ? homeAtSlopes[coordinate] : 0;
        responseSlopes[coordinate] += waitSlope + driveSlope;
        homeAtSlopes[coordinate] = waitSlope + 2 * driveSlope;
    }
}
