package org.simtestbed.problems.ambulance;

import static org.simtestbed.problem.Require.LARGEST_SHAPE;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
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
import org.simtestbed.random.PoissonProcess;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Scenario;
import org.simtestbed.random.Sources;
import org.simtestbed.random.Tape;

/** Minimize the mean response time to emergency calls by placing ambulance bases. */
@AutoService(Problem.class)
@About(
        id = "AMBULANCE-1",
        title = "Placing ambulance bases",
        summary = "Place the movable bases in a city of 20 by 20, beside some fixed ones. Each has one"
                + " ambulance, which drives along the grid to a call, works there and returns. The objective"
                + " is the mean response time over a day of 1,440 minutes.",
        source = "Eckman and Henderson (2020), Biased gradient estimators in simulation optimization, Winter"
                + " Simulation Conference",
        notes = {
            "x is SimOpt's factor variable_locs: two coordinates for each movable base.",
            "A call gets the nearest ambulance at home, fixed bases winning ties. If none is at home, it gets the"
                    + " first to return, however far away.",
            "The gradient takes the assignment of calls to ambulances as fixed, and is therefore biased.",
            "Calls still waiting when the day ends are not counted. A day without calls has an infinite objective.",
            "With n bases a call comes every 50/n minutes on average, so a further base brings further demand. The"
                    + " mean time on scene is always 10 minutes."
        })
public record AmbulanceBases(Options factors) implements Problem {
    private static final double CITY_WIDTH = 20;
    private static final double DAY = 1440;
    private static final double SCENE_RATE = 0.1;

    /** The factors. */
    public record Options(
            @Factor(value = "3", min = 0, max = 1000, doc = "Bases that stay where they are")
            int fixedBaseCount,

            @Factor(value = "2", min = 1, max = 1000, doc = "Bases to be placed")
            int variableBaseCount,

            @Factor(value = "[15, 15, 5, 15, 5, 5]", doc = "Two coordinates for each fixed base")
            double[] fixedLocs,

            @Factor(value = "[2, 1]", above = 0, max = LARGEST_SHAPE, doc = "Beta shapes of a call's first coordinate")
            double[] callLocBetaX,

            @Factor(value = "[2, 1]", above = 0, max = LARGEST_SHAPE, doc = "Beta shapes of a call's second coordinate")
            double[] callLocBetaY) {
        public Options {
            Factors.check(Options.class, fixedBaseCount, variableBaseCount, fixedLocs, callLocBetaX, callLocBetaY);
            Require.length("fixed_locs", fixedLocs.length, 2 * fixedBaseCount, "twice fixed_base_count");
            Require.length("call_loc_beta_x", callLocBetaX.length, 2, "one for each shape");
            Require.length("call_loc_beta_y", callLocBetaY.length, 2, "one for each shape");
        }
    }

    public AmbulanceBases() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public Definition definition() {
        int dimension = 2 * factors.variableBaseCount();
        return Definition.minimize(Domain.box(dimension, 0, CITY_WIDTH))
                .startingAt(Vectors.filled(dimension, 6))
                .withSources(4)
                .withNonFiniteAllowed()
                .withGradients()
                .withResponses(List.of("avg_response_time"));
    }

    @Override
    public Simulation prepare(double[] x) {
        Require.finite(x);
        return new Dispatcher(x);
    }

    // The default's numbers, without building the definition for each of the thousands that a solver may draw.
    @Override
    public double[] randomSolution(RandomStream random) {
        return Vectors.of(2 * factors.variableBaseCount(), i -> random.uniform(0, CITY_WIDTH));
    }

    /** Assigns a day's calls to ambulances in order of arrival. Base i has the coordinates 2i and 2i + 1. */
    private final class Dispatcher implements Simulation {
        private final int bases = factors.fixedBaseCount() + factors.variableBaseCount();
        // Calls of 30 minutes would keep the ambulances busy 60% of the time.
        private final double callRate = 1 / (30.0 / bases / 0.6);
        private final double[] coordinates = Arrays.copyOf(factors.fixedLocs(), 2 * bases);
        private final double[] homeAt = new double[bases];
        private final double[] homeAtSlopes = new double[2 * bases];
        private final double[] responseSlopes = new double[2 * bases];
        private final Scenario allCalls = this::drawCalls;

        Dispatcher(double[] movable) {
            System.arraycopy(movable, 0, coordinates, factors.fixedLocs().length, movable.length);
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
                // Numbers that are not negative order as their bits do. The sign bit puts those at home before all
                // others.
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
}
