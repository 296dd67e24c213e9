package org.simtestbed.solver;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.simtestbed.Numbers;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.Shortened;
import org.simtestbed.internal.runtime.Watch;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Replay;
import org.simtestbed.random.Sources;

/**
 * One run of a solver on a problem, as the solver sees it. The search takes the replications, counts them against the
 * budget and presents every problem as a minimization. It belongs to the thread that runs the solver.
 */
public final class Search extends Task {
    final Outcome outcome;
    final Watch watch = Watch.current();
    private final Trial trial;
    private final long cutoff;
    private final RandomStream solutionStream;
    private final RandomStream solverStream;
    private final Replay replay;
    private final List<Recommendation> recommendations = new ArrayList<>();
    private final Map<String, Note> notes = new LinkedHashMap<>();
    private long used;
    private int idleCalls;
    private int idleRecommendations;
    private long opened;
    private boolean refused;
    private @Nullable String stopReason;

    /** Unwinds the solver. It is an Error so that a solver's {@code catch (Exception e)} lets it pass. */
    private static final class OutOfBudget extends Error {
        private static final long serialVersionUID = 1;

        OutOfBudget() {
            super("the budget is spent", null, false, false);
        }
    }

    Search(Trial trial) {
        super(trial.definition);
        this.trial = trial;
        cutoff = trial.problem instanceof Shortened shortened ? shortened.replications() : Long.MAX_VALUE;
        int sources = definition.sources();
        solutionStream = RandomStream.at(trial.layout.randomSolutions(trial.macroreplication, sources));
        solverStream = RandomStream.at(trial.layout.solverDraws(trial.macroreplication, sources));
        replay = new Replay(trial.layout.commonSample(trial.macroreplication), sources);
        outcome = new Outcome(definition, trial.solver.usesGradients() ? Set.of(Outcome.Detail.GRADIENTS) : Set.of());
    }

    /** Opens an empty sample at a point. That is free, and the same point opened again is a new sample. */
    public Sample open(double[] x) {
        countIdleCall();
        requirePoint(x, "asked for");
        return new Sample(this, x.clone(), opened++);
    }

    /** Opens a sample at a point and takes so many replications there. If they do not fit the budget, the run ends. */
    public Sample evaluate(double[] x, int replications) {
        return open(x).extend(replications);
    }

    /** Makes a point the solver's answer from now on. */
    public void recommend(double[] x) {
        requirePoint(x, "recommended");
        watch.check();
        if (++idleRecommendations > Limits.MOST_IDLE_RECOMMENDATIONS) {
            throw loops(Limits.MOST_IDLE_RECOMMENDATIONS, "recommendation");
        }
        if (!refused) {
            Limits.require("the run", recommendations.size() + 2L, "recommendation", Limits.MOST_RECOMMENDATIONS);
            recommendations.add(new Recommendation(used, x.clone()));
        }
    }

    /** Returns the problem's next random solution. */
    public double[] randomSolution() {
        countIdleCall();
        double[] x = trial.problem.randomSolution(solutionStream);
        if (x.length != dimension()) {
            throw new IllegalArgumentException("the problem gave a random solution with "
                    + Numbers.count(x.length, "value") + ", but has " + Numbers.count(dimension(), "variable"));
        }
        return x;
    }

    /** Returns the stream for the solver's own draws, the only randomness that it may use. */
    public RandomStream random() {
        return solverStream;
    }

    /** Returns the number of replications taken so far. */
    public long used() {
        countIdleCall();
        return used;
    }

    /** Returns the number of replications left. */
    public long remaining() {
        return budget() - used();
    }

    /** Says whether replication j reads the same random numbers in every sample. */
    public boolean commonRandomNumbers() {
        return trial.commonRandomNumbers;
    }

    /** Tells the user something about the run, such as a guarantee. It replaces an earlier note on the same topic. */
    public void note(String topic, String text) {
        countIdleCall();
        notes.put(topic, new Note(topic, text));
    }

    /** Says why the solver is about to return before its budget is spent, as in "it reached a single point". */
    public void stopping(String reason) {
        stopReason = reason;
    }

    History run() {
        try {
            trial.solver.solve(this);
        } catch (OutOfBudget e) {
            stopReason = null;
        }
        if (recommendations.isEmpty()) {
            recommendations.add(new Recommendation(0, initialSolution()));
        }
        Recommendation last = recommendations.get(recommendations.size() - 1);
        if (last.budget() < budget()) {
            recommendations.add(new Recommendation(budget(), last.x()));
        }
        if (stopReason == null) {
            stopReason = refused || used == budget() ? History.BUDGET_SPENT : "the solver returned without a reason";
        }
        return new History(recommendations, used, stopReason, List.copyOf(notes.values()));
    }

    void charge(int replications) {
        if (replications < 0) {
            throw new IllegalArgumentException("the solver asked for " + replications + " replications");
        }
        if (refused || replications > Math.min(remaining(), cutoff - used)) {
            refused = true;
            throw new OutOfBudget();
        }
        used += replications;
        if (replications > 0) {
            idleCalls = 0;
            idleRecommendations = 0;
        }
    }

    Simulation prepare(double[] x) {
        try {
            return trial.problem.prepare(x.clone());
        } catch (IllegalArgumentException e) {
            String request = "the solver asked for the point (" + Numbers.join(x, ", ") + ")";
            throw new IllegalArgumentException(request + ", where the model is not defined: " + e.getMessage(), e);
        }
    }

    Sources sourcesOf(long sample) {
        int sources = definition.sources();
        return commonRandomNumbers()
                ? replay.sources()
                : Sources.at(trial.layout.independentSample(trial.macroreplication, sources, sample), sources);
    }

    // A loop that keeps calling its search is caught by counting, at once and alike on every machine.
    private void countIdleCall() {
        watch.check();
        if (++idleCalls > Limits.MOST_IDLE_CALLS) {
            throw loops(Limits.MOST_IDLE_CALLS, "call");
        }
    }

    private static IllegalArgumentException loops(int count, String noun) {
        return new IllegalArgumentException("the solver loops without spending budget: it made "
                + Numbers.count(count, noun) + " and took no replication");
    }

    private void requirePoint(double[] x, String verb) {
        if (x.length != dimension()) {
            throw new IllegalArgumentException(
                    "the solver " + verb + " a point with " + Numbers.count(x.length, "value")
                            + ", but the problem has " + Numbers.count(dimension(), "variable"));
        }
        for (double coordinate : x) {
            if (!Double.isFinite(coordinate)) {
                throw new IllegalArgumentException(
                        "the solver " + verb + " the point (" + Numbers.join(x, ", ") + "), which is not finite");
            }
        }
    }
}
