package org.simtestbed.solver.simopt;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.simtestbed.Numbers;
import org.simtestbed.math.Vectors;
import org.simtestbed.solver.Objectives;
import org.simtestbed.solver.Search;

/**
 * A {@link Search} as SimOpt's solvers use it. It hands out {@link SimOptSample}s, keeps the best mean so far, and tells
 * the user what went wrong: a point that overflowed, an objective that was not finite, or the commonest obstacle in a run
 * whose second half brought no new solution.
 */
public final class SimOptSearch {
    private final Search search;
    private final Map<String, Long> obstacles = new LinkedHashMap<>();
    private double[] recommended;
    private long recommendedAt;
    private @Nullable SimOptSample best;
    private boolean metUndefined;

    private SimOptSearch(Search search) {
        this.search = search;
        recommended = search.initialSolution();
    }

    /** Runs a method until it returns, throws an {@link EarlyStop} or has spent the budget. */
    public static void run(Search search, Consumer<SimOptSearch> method) {
        SimOptSearch wrapped = new SimOptSearch(search);
        boolean stopped = false;
        try {
            method.accept(wrapped);
        } catch (EarlyStop stop) {
            search.stopping(String.valueOf(stop.getMessage()));
            stopped = true;
        } finally {
            // The end of the budget unwinds the method, so there is no other place for this.
            if (!stopped) {
                wrapped.explainStandstill();
            }
        }
    }

    /** Returns the search itself. */
    public Search search() {
        return search;
    }

    /** Like {@link Search#open}, but ends the run at a point that is not finite. */
    public SimOptSample open(double[] x) {
        if (!Vectors.isFinite(x)) {
            throw new EarlyStop("its next point overflowed; the objective may be unbounded or badly scaled");
        }
        return new SimOptSample(search.open(x));
    }

    /** Like {@link Search#evaluate}, but ends the run at a point that is not finite. */
    public SimOptSample evaluate(double[] x, int replications) {
        SimOptSample sample = open(x).extend(replications);
        if (!metUndefined && !Double.isFinite(sample.mean())) {
            metUndefined = true;
            String fact = "The objective was not finite at some points, first at (" + Numbers.join(x, ", ") + ").";
            search.note("objective", fact + " Such values give no slope, and NaN counts as the worst.");
        }
        return sample;
    }

    /** Recommends a point. */
    public void recommend(double[] x) {
        search.recommend(x);
        if (!Vectors.same(x, recommended)) {
            recommended = x.clone();
            recommendedAt = search.used();
            obstacles.clear();
        }
    }

    /** Makes a sample the one that {@link #offer} must beat, and returns it. */
    public SimOptSample setBest(SimOptSample sample) {
        best = sample;
        return sample;
    }

    /** Recommends a sample's point if its mean is strictly the best so far, and says whether it was. */
    public boolean offer(SimOptSample sample) {
        boolean better = Objectives.isBetter(sample.mean(), best == null ? Double.NaN : best.mean());
        if (better) {
            recommend(setBest(sample).x());
        }
        return better;
    }

    /** Counts an obstacle to progress, worded like "the gradient was zero". */
    public void hinderedBy(String obstacle) {
        obstacles.merge(obstacle, 1L, Long::sum);
    }

    private void explainStandstill() {
        if (2 * recommendedAt > search.used()) {
            return;
        }
        String spent = Numbers.count(recommendedAt, "replication");
        String fact = recommendedAt == 0 ? "It never left the start" : "It found no new solution after " + spent;
        obstacles.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(commonest -> ": most often " + commonest.getKey() + ".")
                .or(() -> recommendedAt == 0 ? Optional.of(": the run ended too soon.") : Optional.empty())
                .ifPresent(cause -> search.note("progress", fact + cause));
    }
}
