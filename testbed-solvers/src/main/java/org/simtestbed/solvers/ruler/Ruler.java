package org.simtestbed.solvers.ruler;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import org.simtestbed.Numbers;
import org.simtestbed.problem.Sense;
import org.simtestbed.solver.Search;

/** The uniform variable Θ(a, b) of equation (2). Its ends are losses, like all that a solver observes. */
final class Ruler {
    private static final int PILOT_BUDGET_DIVISOR = 4;
    static final int LEAST_PILOT_BUDGET = 2 * PILOT_BUDGET_DIVISOR;

    // The search should find far better points than the pilot did, and the ruler must still tell them apart.
    private static final double BETTER_MARGIN = 0.5;
    private static final double WORSE_MARGIN = 0.1;

    private final Search search;
    private double best;
    private double worst;
    // Against losses of 0 any length is as good, so the unit can wait for the first loss that is not 0.
    private boolean hasUnit;

    /** Takes the ends that are given, and any other from the losses that the pilot saw. */
    Ruler(StochasticRuler.Options factors, Search search, DoubleSummaryStatistics pilot) {
        this.search = search;
        Sense sense = search.sense();
        boolean minimize = sense == Sense.MINIMIZE;
        Optional<Double> givenBest = (minimize ? factors.lower() : factors.upper()).map(sense::loss);
        Optional<Double> givenWorst = (minimize ? factors.upper() : factors.lower()).map(sense::loss);
        double least = Math.min(pilot.getMin(), givenWorst.orElse(Double.POSITIVE_INFINITY));
        double greatest = Math.max(pilot.getMax(), givenBest.orElse(Double.NEGATIVE_INFINITY));
        double given = Math.max(Math.abs(givenBest.orElse(0.0)), Math.abs(givenWorst.orElse(0.0)));
        double range = greatest > least ? greatest - least : Math.max(given, Math.abs(least));
        hasUnit = range > 0;
        double length = hasUnit ? range : 1;
        best = givenBest.orElse(least - BETTER_MARGIN * length);
        worst = givenWorst.orElse(greatest + WORSE_MARGIN * length);
        noteEnds();
    }

    static boolean needsPilot(StochasticRuler.Options factors) {
        return factors.lower().isEmpty() || factors.upper().isEmpty();
    }

    static int pilotSize(StochasticRuler.Options factors, long budget) {
        return needsPilot(factors) ? (int) Math.min(factors.pilotPoints(), budget / PILOT_BUDGET_DIVISOR) : 0;
    }

    /** Compares a loss with a new draw of the ruler. NaN always fails. */
    boolean passes(double loss) {
        if (!hasUnit && Math.abs(loss) > 0) {
            hasUnit = true;
            best *= Math.abs(loss);
            worst *= Math.abs(loss);
            noteEnds();
        }
        return loss <= search.random().uniform(best, worst);
    }

    private void noteEnds() {
        double first = search.sense().loss(best);
        double second = search.sense().loss(worst);
        String lower = Numbers.rounded(Math.min(first, second), 6);
        search.note("ruler", "lower = " + lower + ", upper = " + Numbers.rounded(Math.max(first, second), 6));
    }
}
