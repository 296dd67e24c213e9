package org.simtestbed.problems.ambulance;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Scenario;
import org.simtestbed.random.Sources;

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
        for (int at = 0; drawn[at] < DAY; at += 4) {
            double time = drawn[at];
            double x = drawn[at + 1];
            double y = drawn[at + 2];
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
            homeAt[base] = dispatch + 2 * drive + drawn[at + 3];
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

    // For each call its time, its two coordinates and the time at the scene, and at last the end of the day.
    private void drawCalls(Sources random, DoubleConsumer into) {
        RandomStream gaps = random.get(0);
        for (double time = gaps.exponential(callRate); time < DAY; time += gaps.exponential(callRate)) {
            into.accept(time);
            into.accept(coordinate(random.get(2), factors.callLocBetaX()));
            into.accept(coordinate(random.get(3), factors.callLocBetaY()));
            into.accept(random.get(1).exponential(SCENE_RATE));
        }
        into.accept(DAY);
    }

    private static double coordinate(RandomStream random, double[] shapes) {
        return CITY_WIDTH * random.beta(shapes[0], shapes[1]);
    }

    private int choose(double time, double x, double y) {
        int nearest = -1;
        double shortest = 0;
        int firstHome = 0;
        for (int base = 0; base < homeAt.length; base++) {
            if (homeAt[base] <= time) {
                double drive = distance(base, x, y);
                if (nearest < 0 || drive < shortest) {
                    nearest = base;
                    shortest = drive;
                }
            } else if (homeAt[base] < homeAt[firstHome]) {
                firstHome = base;
            }
        }
        return nearest < 0 ? firstHome : nearest;
    }

    private double distance(int base, double x, double y) {
        return Math.abs(coordinates[2 * base] - x) + Math.abs(coordinates[2 * base + 1] - y);
    }

    // A queued call also waits for each round trip since its ambulance was last idle.
    private void differentiate(int coordinate, double call, boolean queued) {
        double driveSlope = Math.signum(coordinates[coordinate] - call);
        double waitSlope = queued ? homeAtSlopes[coordinate] : 0;
        responseSlopes[coordinate] += waitSlope + driveSlope;
        homeAtSlopes[coordinate] = waitSlope + 2 * driveSlope;
    }
}
