package org.simtestbed.solvers.dasso;

import java.util.Arrays;
import java.util.Optional;
import org.simtestbed.Numbers;

/**
 * Predicts the time of a run apart from its simulation. The constants are fitted to runs on bowls, on one server core.
 * The objective decides how many points are visited, so the prediction is rough.
 *
 * @param sizes the number of components of each group
 */
record OwnWork(Dasso.Options factors, double[] sizes) {
    private static final double TOLERATED_SECONDS = 5;

    // Nanoseconds for a unit of each kind of work.
    private static final double FITTING = 60;
    private static final double INVERTING = 0.3;
    private static final double UPDATING_FIELD = 4.5;
    private static final double UPDATING_EFFECTS = 0.4;
    private static final double SCORING = 2;

    private static final int VISITS_PER_ITERATION = 3;
    private static final int ITERATIONS_PER_NEW_COMPONENT = 10;
    private static final int POINTS_PER_COMPONENT = 15;

    /** Returns the warning for a budget that takes long, with one that does not. */
    Optional<String> warning(long budget) {
        double seconds = seconds(budget);
        if (seconds <= TOLERATED_SECONDS) {
            return Optional.empty();
        }
        String cost = "its own work, apart from the simulation, takes roughly " + duration(seconds) + " a run; ";
        if (seconds(0) > TOLERATED_SECONDS) {
            return Optional.of(cost + "lower n_points_for_estimation");
        }
        long enough = budget;
        while (seconds(enough) > TOLERATED_SECONDS) {
            enough /= 2;
        }
        return Optional.of(cost + "for a few seconds, lower the budget to " + Numbers.count(enough, "replication")
                + " or raise sample_size in proportion");
    }

    private double seconds(long budget) {
        double iterations = (double) budget / factors.sampleSize() / VISITS_PER_ITERATION;
        double design = factors.nPointsForEstimation();
        int groups = sizes.length;
        double nanoseconds = FITTING * groups * design * design * design;
        double domainSize = Arrays.stream(sizes).reduce(1, (a, b) -> a * b);
        double effects = 0;
        for (double size : sizes) {
            // New components come at a steady pace until they run out, and faster if the group has few slices.
            double pace = Math.min(ITERATIONS_PER_NEW_COMPONENT, 1 + domainSize / size / ITERATIONS_PER_NEW_COMPONENT);
            double visited = size * iterations / (iterations + size * pace);
            nanoseconds += INVERTING * visited * visited * visited * (visited + size);
            nanoseconds += UPDATING_FIELD * iterations * visited * size;
            effects += visited;
        }
        // The dice stage of every free group starts afresh after a new component.
        double fixed = effects * (groups - 1) / groups;
        nanoseconds += INVERTING * fixed * fixed * fixed * Math.min(iterations, groups * fixed);
        double points = Math.min(iterations, POINTS_PER_COMPONENT * effects);
        nanoseconds += iterations * groups * (UPDATING_EFFECTS * effects * effects + SCORING * points * groups);
        return nanoseconds / 1e9;
    }

    private static String duration(double seconds) {
        if (seconds < 120) {
            return Numbers.count(Math.round(seconds), "second");
        }
        return seconds < 7200
                ? Numbers.count(Math.round(seconds / 60), "minute")
                : Numbers.count(Math.round(seconds / 3600), "hour");
    }
}
