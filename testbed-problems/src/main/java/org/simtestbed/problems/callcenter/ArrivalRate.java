package org.simtestbed.problems.callcenter;

import org.apache.commons.math3.util.FastMath;
import org.simtestbed.math.Vectors;
import org.simtestbed.random.RandomStream;

/** The rate of calls over the day, in hours, arranged for drawing arrivals period by period. Immutable. */
final class ArrivalRate {
    private final CallCenter.Day day;
    private final double[] floor;
    private final double[] ceiling;
    private final double[] expected;
    private final double[] edges;
    private final double chordError;

    ArrivalRate(CallCenter.Day day) {
        this.day = day;
        floor = new double[day.periods()];
        ceiling = new double[day.periods()];
        expected = new double[day.periods()];
        edges = Vectors.of(day.periods() + 1, this::curve);
        // An eighth of the greatest second derivative, and ample room for rounding.
        double step = Math.PI / day.periods();
        chordError = day.peakRate() * step * step / 4 + 1e-9 * (day.baseRate() + day.peakRate());
        for (int j = 0; j < day.periods(); j++) {
            if (day.arrivalRates().isPresent()) {
                floor[j] = CallCenter.entry(day.arrivalRates().get(), j);
                ceiling[j] = floor[j];
                expected[j] = floor[j] * day.periodHours();
            } else {
                floor[j] = Math.min(edges[j], edges[j + 1]);
                ceiling[j] = 2 * j + 1 == day.periods() ? curve(j + 0.5) : Math.max(edges[j], edges[j + 1]);
                expected[j] = (integral(j + 1) - integral(j)) * day.periodHours();
            }
        }
    }

    double expectedCalls(int period) {
        return expected[period];
    }

    /**
     * Returns the time of the next call after a time in a period, which lies past the period's end if there is none.
     * It thins a process at the period's highest rate, and seldom needs the curve itself.
     */
    double next(int period, double after, double end, RandomStream random) {
        double time = after;
        while (true) {
            time += random.exponential(ceiling[period]);
            if (!(time < end) || floor[period] == ceiling[period]) {
                return time;
            }
            double level = random.uniform() * ceiling[period];
            if (level <= floor[period] || isUnderCurve(level, period, time / day.periodHours())) {
                return time;
            }
        }
    }

    // This and what follows take the time in periods.
    private boolean isUnderCurve(double level, int period, double time) {
        double chord = edges[period] + (edges[period + 1] - edges[period]) * (time - period);
        return level <= (Math.abs(level - chord) > chordError ? chord : curve(time));
    }

    private double curve(double time) {
        // StrictMath's sine allocates on newer JDKs, and so does this one past a right angle. The curve is symmetric.
        double sine = FastMath.sin(Math.PI * Math.min(time, day.periods() - time) / day.periods());
        return day.baseRate() + day.peakRate() * sine * sine;
    }

    private double integral(double time) {
        double turn = 2 * Math.PI / day.periods();
        return day.baseRate() * time + day.peakRate() * (time - StrictMath.sin(turn * time) / turn) / 2;
    }
}
