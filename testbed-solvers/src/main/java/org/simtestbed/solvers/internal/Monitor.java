package org.simtestbed.solvers.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.simtestbed.Numbers;
import org.simtestbed.solver.Search;

/**
 * Evaluates and recommends for one of SimOpt's solvers, and tells the user what went wrong: a point that overflowed, an objective
 * that was not finite, or the commonest obstacle in a run whose second half brought no new solution.
 */
public final class Monitor {
    private final Search search;
    private final Map<String, Long> obstacles = new LinkedHashMap<>();
    private double[] standing;
    private long standingSince;
    private @Nullable SimOptSample best;
    private boolean metUndefined;

    private Monitor(Search search) {
        this.search = search;
        standing = search.initialSolution();
    }

    /** Runs a method until it returns, halts or has spent the budget. */
    public static void watch(Search search, Consumer<Monitor> method) {
        Monitor monitor = new Monitor(search);
        boolean halted = false;
        try {
            method.accept(monitor);
        } catch (Halt halt) {
            search.stopping(String.valueOf(halt.getMessage()));
            halted = true;
        } finally {
            // The end of the budget unwinds the method, so there is no other place for this.
            if (!halted) {
                monitor.explainStandstill();
            }
        }
    }

    public Search search() {
        return search;
    }

    /** Like {@link Search#open}, but halts at a point that is not finite. */
    public SimOptSample open(double[] x) {
        if (!Vectors.isFinite(x)) {
            throw new Halt("its next point overflowed; the objective may be unbounded or badly scaled");
        }
        return new SimOptSample(search.open(x));
    }

    /** Like {@link Search#evaluate}, but halts at a point that is not finite. */
    public SimOptSample evaluate(double[] x, int replications) {
        SimOptSample sample = open(x).extend(replications);
        if (!metUndefined && !Double.isFinite(sample.mean())) {
            metUndefined = true;
            search.note(
                    "objective",
                    "The objective was not finite at some points, first at (" + Numbers.join(x, ", ")
                            + "). Such values give no slope, and NaN counts as the worst.");
        }
        return sample;
    }

    /** Recommends a point. */
    public void recommend(double[] x) {
        search.recommend(x);
        if (!Vectors.same(x, standing)) {
            standing = x.clone();
            standingSince = search.used();
            obstacles.clear();
        }
    }

    /** Makes a sample the one that {@link #offer} must beat, and returns it. */
    public SimOptSample setRecord(SimOptSample sample) {
        best = sample;
        return sample;
    }

    /** Recommends a sample's point if its mean is strictly the best so far, and says whether it was. */
    public boolean offer(SimOptSample sample) {
        boolean better = Means.below(sample.mean(), best == null ? Double.NaN : best.mean());
        if (better) {
            recommend(setRecord(sample).x());
        }
        return better;
    }

    /** Counts an obstacle to progress, worded like "the gradient was zero". */
    public void hinderedBy(String obstacle) {
        obstacles.merge(obstacle, 1L, Long::sum);
    }

    private void explainStandstill() {
        if (2 * standingSince > search.used()) {
            return;
        }
        String fact = standingSince == 0
                ? "It never left the start"
                : "It found no new solution after " + Numbers.count(standingSince, "replication");
        obstacles.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(commonest -> ": most often " + commonest.getKey() + ".")
                .or(() -> standingSince == 0 ? Optional.of(": the run ended too soon.") : Optional.empty())
                .ifPresent(cause -> search.note("progress", fact + cause));
    }
}
