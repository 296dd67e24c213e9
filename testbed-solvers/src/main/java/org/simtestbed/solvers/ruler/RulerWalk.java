package org.simtestbed.solvers.ruler;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.simtestbed.Numbers;
import org.simtestbed.random.PortableMath;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.discrete.RandomSolutions;
import org.simtestbed.solver.discrete.VisitedPoints;
import org.simtestbed.solver.discrete.VisitedPoints.Tally;

/** One run. All variants share Steps 1 and 2, and differ in Step 3. */
final class RulerWalk {
    private static final double LOG_ROUNDING = 1e-9;

    private final Search search;
    private final StochasticRuler.Options factors;
    private final Moves moves;
    private final VisitedPoints visited;
    private final RandomSolutions randomSolutions;
    private final Ranking<Tally> ranking = new Ranking<>();
    private final Map<Tally, Visits> visits = new HashMap<>();
    private Tally current;
    private Tally recommended;

    /** V(x) and D(x). */
    private record Visits(long count, double totalWeight) {}

    RulerWalk(Search search, StochasticRuler.Options factors, Moves moves) {
        this.search = search;
        this.factors = factors;
        this.moves = moves;
        visited = new VisitedPoints(search);
        randomSolutions = new RandomSolutions(search);
        current = visited.at(factors.randomStart() ? randomPoint(search.initialSolution()) : search.initialSolution());
        recommended = current;
    }

    void run() {
        search.recommend(current.x());
        DoubleSummaryStatistics pilot = pilot();
        if (Ruler.needsPilot(factors) && pilot.getCount() == 0) {
            search.stopping("the objective was not finite anywhere in the pilot, so the ruler needs lower and upper");
            return;
        }
        Ruler ruler = new Ruler(factors, search, pilot);
        selectStart();
        walk(ruler);
    }

    // Step 0. A start that was the worst of the pilot lies at the ruler's far end, where hardly a move is accepted.
    private void selectStart() {
        current = visited.bestWithin(x -> true)
                .filter(best -> moves.draw(best.x()).isPresent())
                .orElse(current);
        estimateOptimum(true);
    }

    private void walk(Ruler ruler) {
        boolean accepted = false;
        for (long k = 1; search.remaining() > 0; k++) {
            // Step 1.
            Optional<Tally> candidate = moves.draw(current.x()).map(visited::at);
            if (candidate.isEmpty()) {
                search.stopping("it found no neighbour of (" + Numbers.join(current.x(), ", ") + ") in the domain");
                return;
            }
            boolean moved = beatsRuler(candidate.get(), ruler, comparisons(k));
            if (moved) {
                current = candidate.get();
                accepted = true;
            }
            estimateOptimum(moved);
        }
        if (!accepted) {
            String cause = "The ruler may lie beyond the objective's values.";
            search.note("progress", "No candidate passed its comparisons. " + cause);
        }
    }

    // Step 2. A test that the budget cuts short has failed.
    private boolean beatsRuler(Tally candidate, Ruler ruler, long comparisons) {
        for (long m = 0; m < comparisons; m++) {
            if (search.remaining() == 0 || !ruler.passes(observe(candidate))) {
                return false;
            }
        }
        return true;
    }

    // M, or Yan and Mukai's Mₖ.
    private long comparisons(long k) {
        if (factors.variant() != StochasticRuler.Variant.ORIGINAL) {
            return factors.comparisons();
        }
        double logarithm = PortableMath.log((double) k) / PortableMath.log(factors.growthBase());
        return Math.max(factors.comparisons(), (long) (logarithm + LOG_ROUNDING));
    }

    // A/C of Algorithm 3. An undefined point leaves the ranking of any variant.
    private double observe(Tally state) {
        double loss = visited.observe(state);
        if (factors.variant() == StochasticRuler.Variant.BEST_AVERAGE || state.isUndefined()) {
            ranking.put(state, state.mean());
        }
        return loss;
    }

    // Step 3.
    private void estimateOptimum(boolean moved) {
        StochasticRuler.Variant variant = factors.variant();
        if (variant == StochasticRuler.Variant.VISITS || (variant == StochasticRuler.Variant.EMBEDDED && moved)) {
            countVisit();
        }
        Tally leader = ranking.least().orElse(recommended);
        Tally estimate = variant == StochasticRuler.Variant.ORIGINAL ? current : leader;
        if (!estimate.equals(recommended)) {
            recommended = estimate;
            search.recommend(estimate.x());
        }
    }

    // The ranking puts the least first, so it gets −V/D.
    private void countVisit() {
        Visits before = visits.computeIfAbsent(current, state -> new Visits(0, moves.totalWeight(state.x())));
        Visits after = new Visits(before.count() + 1, before.totalWeight());
        visits.put(current, after);
        ranking.put(current, current.isUndefined() ? Double.NaN : (double) -after.count() / after.totalWeight());
    }

    // The start and random solutions, once each.
    private DoubleSummaryStatistics pilot() {
        DoubleSummaryStatistics losses = new DoubleSummaryStatistics();
        double[] x = current.x();
        for (int i = 0; i < Ruler.pilotSize(factors, search.budget()); i++) {
            x = i == 0 ? x : randomPoint(x);
            double loss = observe(visited.at(x));
            if (!Double.isNaN(loss)) {
                losses.accept(loss);
            }
        }
        return losses;
    }

    // A problem whose feasible points are rare may have no random solution to give.
    private double[] randomPoint(double[] previous) {
        return randomSolutions.next().or(() -> moves.draw(previous)).orElse(previous);
    }
}
