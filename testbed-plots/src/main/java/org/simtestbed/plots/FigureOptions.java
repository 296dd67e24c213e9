package org.simtestbed.plots;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.analysis.Profiles;
import org.simtestbed.analysis.Quantity;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.feasibility.Metric;

/**
 * The choices for a figure; a type ignores those that do not bear on it. Level, tolerance, quantile and the meaning of
 * "feasible" belong to the analysis. Start from {@link #DEFAULT}: more factors may join this record.
 */
public record FigureOptions(
        @Factor(value = "[]", doc = "Labels of the problems to show; else all")
        String[] problems,

        @Factor(value = "[]", doc = "Labels of the solvers to show; else all")
        String[] solvers,

        @Factor(
                value = "[]",
                min = 0,
                doc = "Up to ten macroreplications for the single-run figures; else the first that did not fail")
        int[] runs,

        @Factor(value = "mean", doc = "What a progress figure shows of the runs")
        Statistic statistic,

        @Factor(value = "raw", doc = "The objective of the progress and terminal figures")
        Quantity values,

        @Factor(value = "score", doc = "The feasibility metric of the single-run and terminal-feasibility figures")
        Metric metric,

        @Factor(value = "cdf", doc = "The kind of solvability and difference profile")
        Profiles.Kind profile,

        @Factor(doc = "The solver that a difference profile subtracts; else the first")
        Optional<String> reference,

        @Factor(min = 0, doc = "The budget up to which attainment counts; else all of it")
        Optional<Double> atBudget,

        @Factor(value = "false", doc = "Joint confidence ellipses in the objective-feasibility scatter")
        boolean ellipses,

        @Factor(value = "false", doc = "Line thickness in place of colour in the coloured progress curve")
        boolean thickness,

        @Factor(value = "false", doc = "Violins in place of boxes in the terminal figure")
        boolean violin,

        @Factor(value = "double", doc = "The width: 85 mm, 175 mm or 240 mm")
        Size size,

        @Factor(doc = "Scale of the horizontal axis") Optional<Scale> xScale,
        @Factor(doc = "Scale of the vertical axis") Optional<Scale> yScale,
        @Factor(doc = "The two ends of the horizontal axis") Optional<double[]> xRange,
        @Factor(doc = "The two ends of the vertical axis") Optional<double[]> yRange,
        @Factor(doc = "The title; none leaves it out") Optional<String> title) {

    /** Every factor at its default. */
    public static final FigureOptions DEFAULT = Factors.defaults(FigureOptions.class);

    static final int MOST_RUNS = 10;

    /** What a progress figure shows of the runs. */
    public enum Statistic {
        MEAN,
        QUANTILE,
        ALL
    }

    public FigureOptions {
        Object[] all = {
            problems, solvers, runs, statistic, values, metric, profile, reference, atBudget,
            ellipses, thickness, violin, size, xScale, yScale, xRange, yRange, title
        };
        Factors.check(FigureOptions.class, all);
        if (runs.length > MOST_RUNS) {
            throw InputException.about(
                    "runs", "at most " + MOST_RUNS + " can be laid over each other, but " + runs.length + " are given");
        }
        xRange.ifPresent(range -> requireRange("x_range", range, xScale));
        yRange.ifPresent(range -> requireRange("y_range", range, yScale));
    }

    /** Returns these options with some changed, each as {@code "name=value"}. */
    public FigureOptions with(String... assignments) {
        return Factors.change(
                this, Arrays.stream(assignments).map(Setting::parse).toList());
    }

    /** Returns these options for the problems with some labels. */
    public FigureOptions forProblems(String... labels) {
        return Factors.change(this, List.of(new Setting("problems", labels)));
    }

    /** Returns these options for the solvers with some labels. */
    public FigureOptions forSolvers(String... labels) {
        return Factors.change(this, List.of(new Setting("solvers", labels)));
    }

    private static void requireRange(String name, double[] range, Optional<Scale> scale) {
        if (range.length != 2
                || !(range[1] - range[0] > 1e-12 * Math.abs(range[0]))
                || Double.isInfinite(range[1] - range[0])) {
            throw InputException.about(
                    name, "expected a lower end and a greater upper end, but found " + Numbers.join(range, ", "));
        }
        if (scale.equals(Optional.of(Scale.LOG)) && range[0] <= 0) {
            throw InputException.about(name, "a log axis needs positive ends; use symlog");
        }
    }
}
