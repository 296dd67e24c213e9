package org.simtestbed.problems.amusementpark;

import java.util.Arrays;
import org.simtestbed.random.RandomStream;

/** Draws the lengths of rides. If all attractions have one shape, it draws many ahead, which gives the same numbers. */
final class RideTimes {
    static final int DRAWN_AHEAD = 512;

    private final AmusementPark.Options factors;
    private final double[] ahead;
    private int used;

    RideTimes(AmusementPark.Options factors) {
        this.factors = factors;
        ahead = new double[Arrays.stream(factors.erlangShape()).distinct().count() == 1 ? DRAWN_AHEAD : 0];
    }

    void startDay() {
        used = ahead.length;
    }

    double next(int attraction, RandomStream random) {
        if (ahead.length == 0) {
            return random.gamma(factors.erlangShape()[attraction], factors.erlangScale()[attraction]);
        }
        if (used == ahead.length) {
            random.standardGammas(factors.erlangShape()[attraction], ahead);
            used = 0;
        }
        return ahead[used++] * factors.erlangScale()[attraction];
    }
}
