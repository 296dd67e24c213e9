package org.simtestbed.solver.support;

import java.util.Optional;
import org.simtestbed.Numbers;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Task;

/** Finds the <i>value</i> of a point of a {@link SearchBox}: the mean of a new sample at the repaired point. */
public final class Evaluator {
    /** The meaning of the factor {@code sample_size}. */
    public static final String SAMPLE_SIZE =
            "Replications at each point; else sqrt(budget / variables) / 5, rounded up, and at least 2 (ours)";

    private final Search search;
    private final SearchBox box;
    private final int sampleSize;

    /** Takes samples of a given size, or else of max(2, ⌈√(budget / d) / 5⌉) replications for d free variables. */
    public Evaluator(Search search, SearchBox box, Optional<Integer> sampleSize) {
        this.search = search;
        this.box = box;
        this.sampleSize = sampleSize(search, sampleSize);
    }

    /** Returns a given sample size, or else the automatic one for a task. */
    public static int sampleSize(Task task, Optional<Integer> given) {
        return given.orElseGet(() -> automatic(task, task.budget()));
    }

    /**
     * Returns an objection if the budget does not pay for so many values.
     *
     * @param purpose completes "it needs a budget of at least 30 for ..."
     */
    public static Optional<String> budgetObjection(
            Task task, Optional<Integer> sampleSize, int values, String purpose) {
        // The automatic size grows with the budget, so the least budget that suffices is a fixed point.
        long least = task.budget();
        for (long cost = cost(task, least, sampleSize, values);
                cost > least;
                cost = cost(task, least, sampleSize, values)) {
            least = cost;
        }
        return task.budgetObjection(least, purpose + " of " + Numbers.count(values, "point"));
    }

    /** Returns the value of a vector of the free variables. */
    public double value(double[] point) {
        return valueOfSolution(box.repair(point));
    }

    /** Returns the value of a solution, which is not repaired. */
    public double valueOfSolution(double[] x) {
        return search.evaluate(x, sampleSize).mean();
    }

    /** Returns the value of a vector of the free variables, and offers its solution as the answer. */
    public double value(double[] point, Recommender recommender) {
        double[] x = box.repair(point);
        double value = valueOfSolution(x);
        recommender.offer(x, value);
        return value;
    }

    /** Returns how many more values the budget pays for. */
    public long valuesLeft() {
        return search.remaining() / sampleSize;
    }

    private static long cost(Task task, long budget, Optional<Integer> given, int values) {
        return (long) values * given.orElseGet(() -> automatic(task, budget));
    }

    private static int automatic(Task task, long budget) {
        double share = (double) budget / Math.max(1, SearchBox.of(task).dimension());
        return (int) Math.max(2, Math.ceil(Math.sqrt(share) / 5));
    }
}
