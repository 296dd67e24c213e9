package org.simtestbed.solver;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.Shortened;
import org.simtestbed.random.RandomStream;

/**
 * One run of a solver on a problem, as the solver sees it. The search takes the replications, counts them against the
 * budget and presents every problem as a minimization. It belongs to the thread that runs the solver.
 */
public final class Search extends Task {
    final boolean showsGradients;
    final @Nullable Penalty penalty;
    private final Simulator simulator;
    /** The search of the solver that runs this one's solver. */
    private final @Nullable Search outer;

    private final Consumer<double[]> listener;
    private final long usedBefore;
    private final long cutoff;
    private final List<Recommendation> recommendations = new ArrayList<>();
    private final Map<String, Note> notes = new LinkedHashMap<>();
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
        simulator = new Simulator(trial);
        showsGradients = simulator.outcome.wantsGradients();
        penalty = null;
        outer = null;
        listener = x -> {};
        usedBefore = 0;
        cutoff = trial.problem instanceof Shortened shortened ? shortened.replications() : Long.MAX_VALUE;
    }

    private Search(Search outer, Subproblem part, boolean usesGradients, Consumer<double[]> listener) {
        super(part.definition);
        this.outer = outer;
        this.listener = listener;
        simulator = outer.simulator;
        showsGradients = outer.showsGradients && usesGradients && hasGradients();
        penalty = part.penalty;
        usedBefore = simulator.used();
        cutoff = Long.MAX_VALUE;
    }

    /** Opens an empty sample at a point. That is free, and the same point opened again is a new sample. */
    public Sample open(double[] x) {
        if (outer != null) {
            return new Sample(this, outer.open(x));
        }
        simulator.countIdleCall();
        requirePoint(x, "asked for");
        return new Sample(this, simulator.open(x));
    }

    /** Opens a sample at a point and takes so many replications there. If they do not fit the budget, the run ends. */
    public Sample evaluate(double[] x, int replications) {
        return open(x).extend(replications);
    }

    /** Makes a point the solver's answer from now on. */
    public void recommend(double[] x) {
        requirePoint(x, "recommended");
        simulator.countRecommendation();
        if (!refused) {
            Limits.require("the run", recommendations.size() + 2L, "recommendation", Limits.MOST_RECOMMENDATIONS);
            recommendations.add(new Recommendation(spent(), x.clone()));
            listener.accept(x.clone());
        }
    }

    /**
     * Runs another solver on a part of this search, and returns its history, whose budgets count from its own start.
     * Its replications are charged to this search. A request that does not fit the part's budget ends that solver only.
     *
     * <pre>{@code
     * Subproblem half = Subproblem.of(search).withBudget(search.budget() / 2).penalizedBy(s -> 100 * s.violation());
     * History first = search.solve(new NelderMead(), half, search::recommend);
     * }</pre>
     *
     * <p>The other solver has this search's setting of common random numbers, and gradients only if this search's
     * solver {@link Solver#usesGradients uses them}. Its notes and its reason for stopping stay in its history.
     *
     * @param part made of this search; its budget is cut to what is left, and if nothing is, this run ends
     * @param recommendations hears each of the other solver's recommendations when it is made
     * @throws InputException if the solver does not fit the part, or its start is outside the domain
     */
    public History solve(Solver solver, Subproblem part, Consumer<double[]> recommendations) {
        if (!part.isPartOf(this)) {
            throw new IllegalArgumentException("the subproblem was not made of this search");
        }
        requireRoom(1);
        Subproblem affordable = part.withBudget(Math.min(part.definition.budget(), remaining()));
        affordable.objection(solver).ifPresent(cause -> {
            throw new InputException(cause);
        });
        History history = new Search(this, affordable, solver.usesGradients(), recommendations).run(solver);
        // A solver in another process draws from a copy of the stream, which the next one must not repeat.
        simulator.solverStream.nextSubsubstream();
        return history;
    }

    /** Returns the problem's next random solution. */
    public double[] randomSolution() {
        simulator.countIdleCall();
        return simulator.randomSolution();
    }

    /** Returns the stream for the solver's own draws, the only randomness that it may use. */
    public RandomStream random() {
        return simulator.solverStream;
    }

    /** Returns the number of replications taken so far. */
    public long used() {
        simulator.countIdleCall();
        return spent();
    }

    /** Returns the number of replications left. */
    public long remaining() {
        return budget() - used();
    }

    /** Says whether replication j reads the same random numbers in every sample. */
    public boolean commonRandomNumbers() {
        return simulator.trial.commonRandomNumbers;
    }

    /** Tells the user something about the run, such as a guarantee. It replaces an earlier note on the same topic. */
    public void note(String topic, String text) {
        simulator.countIdleCall();
        notes.put(topic, new Note(topic, text));
    }

    /** Says why the solver is about to return before its budget is spent, as in "it reached a single point". */
    public void stopping(String reason) {
        stopReason = reason;
    }

    /** Says whether another solver runs this one, and adds a {@link Penalty} to the objective. */
    public boolean isPenalized() {
        return outer != null && (penalty != null || outer.isPenalized());
    }

    History run(Solver solver) {
        try {
            solver.solve(this);
        } catch (OutOfBudget e) {
            if (outer != null && !refused) {
                throw e;
            }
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
            stopReason = refused || spent() == budget() ? History.BUDGET_SPENT : "the solver returned without a reason";
        }
        return new History(recommendations, spent(), stopReason, List.copyOf(notes.values()));
    }

    /** Ends this search unless so many replications fit its budget. */
    void requireRoom(int replications) {
        if (replications < 0) {
            throw new IllegalArgumentException("the solver asked for " + replications + " replications");
        }
        if (refused || replications > Math.min(remaining(), cutoff - spent())) {
            refused = true;
            throw new OutOfBudget();
        }
    }

    private long spent() {
        return simulator.used() - usedBefore;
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
