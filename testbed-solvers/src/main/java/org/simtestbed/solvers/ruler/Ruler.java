package org.simtestbed.solvers.ruler;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import org.simtestbed.internal.Numbers;
import org.simtestbed.problem.Sense;
import org.simtestbed.random.RandomStream;

/** The uniform variable Θ(a, b) of equation (2). Its ends are losses, like all that a solver observes. */
record Ruler(double best, double worst) {
    private static final int PILOT_BUDGET_DIVISOR = 4;
    static final int LEAST_PILOT_BUDGET = 2 * PILOT_BUDGET_DIVISOR;

    // The search should find far better points than the pilot did, and the ruler must still tell them apart.
    private static final double BETTER_MARGIN = 0.5;
    private static final double WORSE_MARGIN = 0.1;

    static boolean needsPilot(StochasticRuler.Options factors) {
        return factors.lower().isEmpty() || factors.upper().isEmpty();
    }

    static int pilotSize(StochasticRuler.Options factors, long budget) {
        return needsPilot(factors) ? (int) Math.min(factors.pilotPoints(), budget / PILOT_BUDGET_DIVISOR) : 0;
    }

    /** Takes the ends that are given, and any other from the losses that the pilot saw. */
    static Ruler of(StochasticRuler.Options factors, Sense sense, DoubleSummaryStatistics pilot) {
        boolean minimize = sense == Sense.MINIMIZE;
        Optional<Double> best = (minimize ? factors.lower() : factors.upper()).map(sense::loss);
        Optional<Double> worst = (minimize ? factors.upper() : factors.lower()).map(sense::loss);
        double least = Math.min(pilot.getMin(), worst.orElse(Double.POSITIVE_INFINITY));
        double greatest = Math.max(pilot.getMax(), best.orElse(Double.NEGATIVE_INFINITY));
        double range = greatest > least ? greatest - least : Math.max(1, Math.abs(least));
        return new Ruler(best.orElse(least - BETTER_MARGIN * range), worst.orElse(greatest + WORSE_MARGIN * range));
    }

    /** Compares a loss with a new draw of the ruler. NaN always fails. */
    boolean passes(double loss, RandomStream random) {
        return loss <= random.uniform(best, worst);
    }

    String describe(Sense sense) {
        double first = sense.loss(best);
        double second = sense.loss(worst);
        return "lower = " + Numbers.rounded(Math.min(first, second), 6) + ", upper = "
                + Numbers.rounded(Math.max(first, second), 6);
    }
}
