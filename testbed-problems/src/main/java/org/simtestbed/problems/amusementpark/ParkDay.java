package org.simtestbed.problems.amusementpark;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Simulation;
import org.simtestbed.problems.internal.Vectors;
import org.simtestbed.problems.internal.WeightedChoice;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Scenario;
import org.simtestbed.random.Sources;

/** Handles the arrivals and the ends of rides of one day in order of time. */
final class ParkDay implements Simulation {
    private static final double IDLE = Double.POSITIVE_INFINITY;

    private final AmusementPark.Options factors;
    private final double[] places;
    private final double arrivalRate;
    private final WeightedChoice entrances;
    private final WeightedChoice[] nextSteps;
    private final double[] rideEnds;
    private final double[] busyTimes;
    private final int[] waiting;
    private final RideTimes rideTimes;
    private final Scenario arrivals = this::drawArrivals;
    private int inPark;
    private int lost;

    ParkDay(AmusementPark.Options factors, double[] places) {
        this.factors = factors;
        this.places = places;
        arrivalRate = Vectors.sum(factors.arrivalGammas());
        entrances = new WeightedChoice(Arrays.stream(factors.arrivalGammas())
                .map(rate -> rate / arrivalRate)
                .toArray());
        nextSteps = new WeightedChoice[places.length];
        for (int i = 0; i < places.length; i++) {
            double[] chances = Arrays.copyOf(factors.transitionProbabilities()[i], places.length + 1);
            chances[places.length] = factors.departProbabilities()[i];
            nextSteps[i] = new WeightedChoice(chances);
        }
        rideEnds = new double[places.length];
        busyTimes = new double[places.length];
        waiting = new int[places.length];
        rideTimes = new RideTimes(factors);
    }

    @Override
    public void replicate(Sources random, Outcome outcome) {
        Arrays.fill(rideEnds, IDLE);
        Arrays.fill(busyTimes, 0);
        Arrays.fill(waiting, 0);
        rideTimes.startDay();
        inPark = 0;
        lost = 0;
        int visitors = 0;
        double visitorMinutes = 0;
        double now = 0;
        double closing = factors.timeOpen();
        double[] drawn = random.draw(factors, arrivals);
        while (true) {
            double nextArrival = drawn[2 * visitors];
            int first = firstToEnd();
            double next = Math.min(nextArrival, rideEnds[first]);
            visitorMinutes += inPark * (Math.min(next, closing) - now);
            now = next;
            if (now >= closing) {
                break;
            }
            if (nextArrival < rideEnds[first]) {
                turnUp((int) drawn[2 * visitors + 1], now, random);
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

    // For each visitor the time and the first attraction, and at last the closing time.
    private void drawArrivals(Sources random, DoubleConsumer into) {
        RandomStream gaps = random.get(0);
        double closing = factors.timeOpen();
        for (double time = gaps.exponential(arrivalRate); time < closing; time += gaps.exponential(arrivalRate)) {
            into.accept(time);
            into.accept(entrances.draw(random.get(1)));
        }
        into.accept(closing);
    }

    private int firstToEnd() {
        int first = 0;
        // Times are not negative, so their bits order alike, and whole numbers compare without a branch.
        long earliest = Long.MAX_VALUE;
        for (int i = 0; i < rideEnds.length; i++) {
            long lead = Double.doubleToRawLongBits(rideEnds[i]) - earliest;
            long earlier = lead >> 63;
            earliest += lead & earlier;
            first += (i - first) & (int) earlier;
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
        int next = nextSteps[attraction].draw(random.get(2));
        if (next < places.length) {
            turnUp(next, now, random);
        }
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
        double ride = rideTimes.next(attraction, random.get(3));
        rideEnds[attraction] = now + ride;
        busyTimes[attraction] += Math.min(ride, factors.timeOpen() - now);
    }
}
