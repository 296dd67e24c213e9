package org.simtestbed.problems.amusementpark;

import java.util.Arrays;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.PoissonProcess;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Scenario;
import org.simtestbed.random.Sources;
import org.simtestbed.random.Tape;
import org.simtestbed.random.WeightedChoice;

/** Handles the arrivals and the ends of rides of one day in order of time. */
final class ParkDay implements Simulation {
    private static final double IDLE = Double.POSITIVE_INFINITY;
    private static final int DRAWN_AHEAD = 512;

    private final AmusementPark.Options factors;
    private final double[] places;
    private final double arrivalRate;
    private final WeightedChoice entrances;
    private final WeightedChoice[] nextSteps;
    private final double[] rideEnds;
    private final double[] busyTimes;
    private final int[] waiting;
    // If all attractions have one shape, many rides are drawn ahead, which gives the same numbers.
    private final double[] rides;
    private final Scenario arrivals = this::drawArrivals;
    private final double[] moves = new double[DRAWN_AHEAD];
    private int ridesUsed;
    private int movesUsed;
    private int inPark;
    private int lost;

    ParkDay(AmusementPark.Options factors, double[] places) {
        this.factors = factors;
        this.places = places;
        arrivalRate = Vectors.sum(factors.arrivalGammas());
        entrances = new WeightedChoice(Vectors.of(places.length, i -> factors.arrivalGammas()[i] / arrivalRate));
        nextSteps = new WeightedChoice[places.length];
        for (int i = 0; i < places.length; i++) {
            double[] chances = Arrays.copyOf(factors.transitionProbabilities()[i], places.length + 1);
            chances[places.length] = factors.departProbabilities()[i];
            nextSteps[i] = new WeightedChoice(chances);
        }
        rideEnds = new double[places.length];
        busyTimes = new double[places.length];
        waiting = new int[places.length];
        rides = new double[Arrays.stream(factors.erlangShape()).distinct().count() == 1 ? DRAWN_AHEAD : 0];
    }

    @Override
    public void replicate(Sources random, Outcome outcome) {
        Arrays.fill(rideEnds, IDLE);
        Arrays.fill(busyTimes, 0);
        Arrays.fill(waiting, 0);
        ridesUsed = rides.length;
        movesUsed = moves.length;
        inPark = 0;
        lost = 0;
        int visitors = 0;
        double visitorMinutes = 0;
        double now = 0;
        double closing = factors.timeOpen();
        double[] drawn = random.draw(factors, arrivals);
        int firstEntrance = (int) drawn[0] + 2;
        while (true) {
            double nextArrival = drawn[1 + visitors];
            int first = firstToEnd();
            boolean arrives = nextArrival < rideEnds[first];
            double next = arrives ? nextArrival : rideEnds[first];
            // No event is later than the closing time, which ends the arrivals.
            visitorMinutes += inPark * (next - now);
            now = next;
            if (now >= closing) {
                break;
            }
            if (arrives) {
                turnUp(entrances.at(drawn[firstEntrance + visitors]), now, random);
                visitors++;
            } else {
                endRide(first, now, random);
            }
        }
        outcome.setObjective(lost);
        outcome.setResponse(0, lost);
        outcome.setResponse(1, (double) lost / Math.max(visitors, 1));
        outcome.setResponse(2, visitorMinutes / closing);
        for (int i = 0; i < places.length; i++) {
            outcome.setResponse(3 + i, busyTimes[i] / closing);
        }
    }

    // The arrivals, and then the uniform of each visitor's first attraction.
    private void drawArrivals(Sources random, Tape into) {
        int count = PoissonProcess.until(factors.timeOpen(), arrivalRate, random.get(0), into);
        random.get(1).uniforms(into.resize(2 * count + 2), count + 2, 2 * count + 2);
    }

    private int firstToEnd() {
        int first = 0;
        // Times are not negative, so their bits order alike, and whole numbers compare without a branch.
        long earliest = Double.doubleToRawLongBits(rideEnds[0]);
        for (int i = 1; i < rideEnds.length; i++) {
            long lead = Double.doubleToRawLongBits(rideEnds[i]) - earliest;
            long earlier = lead >> 63;
            earliest += lead & earlier;
            first = Math.max(first, i & (int) earlier);
        }
        return first;
    }

    private void endRide(int attraction, double now, Sources random) {
        inPark--;
        rideEnds[attraction] = IDLE;
        if (waiting[attraction] > 0) {
            waiting[attraction]--;
            startRide(attraction, now, random);
        }
        int next = nextSteps[attraction].at(nextMove(random.get(2)));
        if (next < places.length) {
            turnUp(next, now, random);
        }
    }

    private double nextMove(RandomStream random) {
        if (movesUsed == moves.length) {
            random.uniforms(moves, 0, moves.length);
            movesUsed = 0;
        }
        return moves[movesUsed++];
    }

    private void turnUp(int attraction, double now, Sources random) {
        if (rideEnds[attraction] == IDLE) {
            inPark++;
            startRide(attraction, now, random);
        } else if (waiting[attraction] < places[attraction]) {
            inPark++;
            waiting[attraction]++;
        } else {
            lost++;
        }
    }

    private void startRide(int attraction, double now, Sources random) {
        double ride = nextRide(attraction, random.get(3));
        rideEnds[attraction] = now + ride;
        double left = factors.timeOpen() - now;
        busyTimes[attraction] += ride < left ? ride : left;
    }

    private double nextRide(int attraction, RandomStream random) {
        if (rides.length == 0) {
            return random.gamma(factors.erlangShape()[attraction], factors.erlangScale()[attraction]);
        }
        if (ridesUsed == rides.length) {
            random.standardGammas(factors.erlangShape()[attraction], rides);
            ridesUsed = 0;
        }
        return rides[ridesUsed++] * factors.erlangScale()[attraction];
    }
}
