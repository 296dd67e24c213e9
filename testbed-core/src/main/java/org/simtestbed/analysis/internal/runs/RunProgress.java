package org.simtestbed.analysis.internal.runs;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.feasibility.FeasibilityCheck;
import org.simtestbed.feasibility.FeasibilityVerdict;
import org.simtestbed.feasibility.Interval;
import org.simtestbed.feasibility.Standard;
import org.simtestbed.internal.Lists;
import org.simtestbed.math.Vectors;

/**
 * All that stays in memory of a run: a few numbers for each step of its path. The path starts at budget 0, so a run
 * that starts late has one step more than it has recommendations. A failed run has none.
 *
 * <p>A run takes about 100 bytes, 250 with constraints, and 4 if it failed. A step takes 17, 8 more for each of an exact
 * value and a score, and 16 for each of a check and the score's interval, which most standards need only at the end.
 */
public final class RunProgress {
    private static final List<Evaluation.Placement> PLACEMENTS = List.of(Evaluation.Placement.values());
    private static final int PLACEMENT = 0b1111;
    private static final int AT_START = 1 << 4;
    private static final int AT_OPTIMUM = 1 << 5;
    private static final int CONSTRAINED = 1 << 6;

    static final RunProgress FAILED = new RunProgress(0, new long[0], List.of(), false, 0);

    /** What is kept of a solution. The interval is the score's, if that was asked for. */
    record Solution(
            double mean,
            double exact,
            boolean constrained,
            double score,
            Interval interval,
            Optional<FeasibilityCheck> check,
            Evaluation.Placement placement,
            boolean atStart,
            boolean atOptimum) {
        Solution withoutInterval() {
            return new Solution(mean, exact, constrained, score, Interval.NONE, check, placement, atStart, atOptimum);
        }
    }

    private final long used;
    private final long[] budgets;
    private final byte[] flags;
    // The means, the exact objectives if any is known, the scores if any is, and the last steps' intervals backwards.
    private final double[] values;
    private final boolean late;
    private final boolean hasExact;
    private final boolean hasScores;
    private final @Nullable Checks checks;

    /**
     * What is kept of the sequential checks.
     *
     * @param margins for each step
     * @param unseen for each step, the violation that could have gone unseen if it is undecided, and otherwise 0
     */
    public record Checks(double[] margins, double[] unseen, FeasibilityCheck last) {}

    RunProgress(long used, long[] budgets, List<Solution> solutions, boolean late, double tolerance) {
        this.used = used;
        this.budgets = budgets;
        this.late = late;
        int steps = budgets.length;
        boolean exact = false;
        boolean scored = false;
        int intervals = 0;
        for (int s = steps - 1; s >= 0; s--) {
            Solution solution = solutions.get(s);
            exact |= !Double.isNaN(solution.exact());
            scored |= !Double.isNaN(solution.score());
            intervals = solution.interval().exists() ? steps - s : intervals;
        }
        hasExact = exact;
        hasScores = scored;
        flags = new byte[steps];
        values = new double[intervalAt(steps - 1) + 2 * intervals];
        for (int s = 0; s < steps; s++) {
            keep(s, solutions.get(s));
        }
        checks = steps == 0 || solutions.get(steps - 1).check().isEmpty()
                ? null
                : checksOf(Lists.map(solutions, solution -> solution.check().orElseThrow()), tolerance);
    }

    private static Checks checksOf(List<FeasibilityCheck> all, double tolerance) {
        double[] unseen = Vectors.of(
                all.size(),
                s -> all.get(s).verdict() == FeasibilityVerdict.UNDECIDED
                        ? all.get(s).unseenViolation()
                        : 0);
        return new Checks(Vectors.of(all.size(), s -> margin(all.get(s), tolerance)), unseen, all.get(all.size() - 1));
    }

    /** Returns nothing unless the run has constraints and has been checked. */
    public Optional<Checks> checks() {
        return Optional.ofNullable(checks);
    }

    private void keep(int step, Solution solution) {
        flags[step] = (byte) (PLACEMENTS.indexOf(solution.placement())
                | (solution.atStart() ? AT_START : 0)
                | (solution.atOptimum() ? AT_OPTIMUM : 0)
                | (solution.constrained() ? CONSTRAINED : 0));
        values[step] = solution.mean();
        if (hasExact) {
            values[steps() + step] = solution.exact();
        }
        if (hasScores) {
            values[scoreAt(step)] = solution.score();
        }
        if (hasInterval(step)) {
            values[intervalAt(step)] = solution.interval().lower();
            values[intervalAt(step) + 1] = solution.interval().upper();
        }
    }

    public long used() {
        return used;
    }

    public int steps() {
        return budgets.length;
    }

    public boolean hasFailed() {
        return steps() == 0;
    }

    /** Returns the step of the solver's first recommendation. */
    public int first() {
        return late ? 1 : 0;
    }

    /** Returns the final step; −1 if the run failed. */
    public int last() {
        return steps() - 1;
    }

    public long budget(int step) {
        return budgets[step];
    }

    /** Returns the step that stands at a budget, searching on from an earlier one or from −1. */
    public int stepAt(double budget, int from) {
        int step = from;
        while (step < last() && (double) budgets[step + 1] <= budget) {
            step++;
        }
        return step;
    }

    public double mean(int step) {
        return values[step];
    }

    public double exact(int step) {
        return hasExact ? values[steps() + step] : Double.NaN;
    }

    public double score(int step) {
        return hasScores ? values[scoreAt(step)] : Double.NaN;
    }

    public boolean hasInterval(int step) {
        return intervalAt(step) < values.length;
    }

    public Interval interval(int step) {
        return hasInterval(step) ? new Interval(values[intervalAt(step)], values[intervalAt(step) + 1]) : Interval.NONE;
    }

    /** Returns the figure by which a standard judges. Only the final step is sure to have an interval for it. */
    public double margin(int step, Standard standard) {
        if (standard == Standard.CHECKED) {
            return checks == null ? margin(step, Standard.ESTIMATE) : checks.margins()[step];
        }
        return margin(score(step), standard == Standard.ESTIMATE ? Interval.NONE : interval(step), standard);
    }

    // A solution that counts as feasible has no violation to show.
    private static double margin(FeasibilityCheck check, double tolerance) {
        double score = Double.isNaN(check.score()) ? Double.NEGATIVE_INFINITY : check.score();
        return check.countsAsFeasible() ? Math.max(score, 0.0 - tolerance) : score;
    }

    /** Undefined is the worst. */
    public static double margin(double score, Interval interval, Standard standard) {
        double margin = standard.figure(score, interval);
        return Double.isNaN(margin) ? Double.NEGATIVE_INFINITY : margin;
    }

    /** Says whether a step lies in the domain and, if there are stochastic constraints, has enough of a margin. */
    public boolean isFeasible(int step, double margin, double tolerance) {
        return placement(step) != Evaluation.Placement.OUTSIDE
                && ((flags[step] & CONSTRAINED) == 0 || margin >= -tolerance);
    }

    public Evaluation.Placement placement(int step) {
        return PLACEMENTS.get(flags[step] & PLACEMENT);
    }

    boolean isAtStart(int step) {
        return (flags[step] & AT_START) != 0;
    }

    public boolean isAtOptimum(int step) {
        return (flags[step] & AT_OPTIMUM) != 0;
    }

    private int scoreAt(int step) {
        return (hasExact ? 2 : 1) * steps() + step;
    }

    private int intervalAt(int step) {
        return scoreAt(hasScores ? steps() : 0) + 2 * (last() - step);
    }
}
