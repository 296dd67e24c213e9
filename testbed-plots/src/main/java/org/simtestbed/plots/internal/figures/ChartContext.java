package org.simtestbed.plots.internal.figures;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.simtestbed.Numbers;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.AnalysisOptions;
import org.simtestbed.analysis.Assessment;
import org.simtestbed.analysis.Curve;
import org.simtestbed.analysis.PairAnalysis;
import org.simtestbed.analysis.ProblemAnalysis;
import org.simtestbed.analysis.Quantity;
import org.simtestbed.analysis.Trajectory;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.feasibility.IntervalMethod;
import org.simtestbed.feasibility.Metric;
import org.simtestbed.feasibility.Standard;
import org.simtestbed.internal.chart.Axis;
import org.simtestbed.internal.chart.Chart;
import org.simtestbed.internal.chart.Datum;
import org.simtestbed.internal.chart.Mark;
import org.simtestbed.internal.chart.Style;
import org.simtestbed.plots.FigureOptions;
import org.simtestbed.problem.Sense;

/** What a chart is drawn from, with the axes, styles and sentences that charts share. */
public record ChartContext(Analysis analysis, FigureOptions options) {
    AnalysisOptions analysisOptions() {
        return analysis.options();
    }

    /** Returns a solver's look, which its place in the experiment decides, so that it is the same in all figures. */
    Style style(String solver) {
        return Style.of(
                analysis.manifest().solvers().indexOf(analysis.manifest().solver(solver)));
    }

    /** Starts a chart about one problem, with the counts of its runs as the first note. */
    Chart chart(ProblemAnalysis problem, String what, Axis x, Axis y) {
        return new Chart(problem.label() + ": " + what, x, y).note(counts(problem.pairs()));
    }

    /** Starts a chart about one problem, with a step curve over the budget for each solver. */
    Chart overBudget(ProblemAnalysis problem, String what, Axis y, Function<PairAnalysis, Curve> curve) {
        Chart chart = chart(problem, what, budgetAxis(), y);
        return curves(chart, problem.solvers(), solver -> curve.apply(problem.pair(solver)));
    }

    /** Adds a step curve for each of some solvers. */
    Chart curves(Chart chart, List<String> solvers, Function<String, Curve> curve) {
        solvers.forEach(solver ->
                chart.add(Mark.listed(Mark.Kind.STEP, solver, style(solver), Datum.along(curve.apply(solver)))));
        return chart;
    }

    static Axis budgetAxis() {
        return Axis.of("Budget spent (replications)", Axis.Trait.TIGHT, Axis.Trait.WHOLE_NUMBERS);
    }

    static Axis objectiveAxis(ProblemAnalysis problem, Quantity quantity) {
        String better = problem.info().sense() == Sense.MINIMIZE
                ? " (lower\u00A0is\u00A0better)"
                : " (higher\u00A0is\u00A0better)";
        return Axis.of(
                switch (quantity) {
                    case RAW -> "Estimated objective" + better;
                    case EXACT -> "Exact objective" + better;
                    case NORMALIZED -> "Share of the initial gap left";
                });
    }

    static Axis metricAxis(Metric metric) {
        return Axis.of(
                capitalized(metric.title()), metric.isProbability() ? Axis.Trait.SHARE : Axis.Trait.HEAVY_TAILED);
    }

    String level() {
        return Numbers.percent(analysisOptions().confidence());
    }

    /** Says how many runs and post-replications there are, and how many of the runs failed. */
    String counts(List<PairAnalysis> pairs) {
        Protocol protocol = analysis.manifest().protocol();
        int failed = pairs.stream().mapToInt(pair -> pair.failures().size()).sum();
        return Numbers.count(protocol.macroreplications(), "run") + (pairs.size() > 1 ? " each" : "")
                + (failed > 0 ? " (" + failed + " failed in all)" : "") + ", "
                + Numbers.count(protocol.postreplications(), "post-replication") + ".";
    }

    /** Names the intervals of statistics over runs, such as "95% bootstrap intervals". */
    public String intervals() {
        return level() + (analysis.isLargeSample() ? " large-sample intervals" : " bootstrap intervals");
    }

    /** Returns the first so many runs that did not fail. Runs are independent, so these are a fair sample. */
    static List<Trajectory> firstRuns(PairAnalysis pair, int most) {
        return pair.runs().stream().filter(run -> !run.hasFailed()).limit(most).toList();
    }

    /** Says that some marks show only the {@link #firstRuns}; nothing if those are all. */
    static String thinningNote(String marks, List<PairAnalysis> pairs, int most) {
        if (pairs.stream().allMatch(pair -> pair.runs().size() - pair.failures().size() <= most)) {
            return "";
        }
        return marks + " show only the first " + Numbers.count(most, "run")
                + (pairs.size() > 1 ? " of each solver." : ".");
    }

    String bootstrapNote(String shape) {
        String intervals =
                analysis.manifest().protocol().macroreplications() < 2 ? "" : shape + ": " + intervals() + ". ";
        return (intervals + analysis.intervalWarning().orElse("")).strip();
    }

    /** Names the intervals of the feasibility score, to follow their level. */
    public static String scoreIntervals(IntervalMethod method) {
        return method == IntervalMethod.PERCENTILE ? " bootstrap intervals" : " intervals";
    }

    String wilsonNote() {
        return "Bands: " + level() + " Wilson intervals.";
    }

    static String normNote(ProblemAnalysis problem) {
        return "Norm:\u00A0" + problem.score() + ".";
    }

    String feasibleNote() {
        String level = analysisOptions().feasible() == Standard.ESTIMATE ? "" : ", at " + level();
        return "Feasible: " + analysisOptions().feasibilityRule() + level + ".";
    }

    String solvedNote(List<ProblemAnalysis> problems) {
        String gap = "Solved: less than " + Numbers.percent(analysisOptions().tolerance()) + " of the initial gap left";
        if (problems.stream().noneMatch(ProblemAnalysis::isConstrained)) {
            return gap + ".";
        }
        return analysisOptions().requireFeasible()
                ? gap + ", and feasible. " + feasibleNote()
                : gap + ", feasible or not.";
    }

    static void requireValues(ProblemAnalysis problem, Quantity quantity) {
        Optional<String> whyNot = problem.whyNotNormalized();
        if (quantity == Quantity.NORMALIZED && whyNot.isPresent()) {
            throw new NotDrawable(problem.label() + " has no normalized values: " + whyNot.get());
        }
        DoubleStream exact = problem.pairs().stream()
                .flatMapToDouble(pair -> Arrays.stream(pair.finals(Assessment::exactObjective)));
        if (quantity == Quantity.EXACT && exact.allMatch(Double::isNaN)) {
            throw new NotDrawable(problem.label() + " does not know its exact objective");
        }
    }

    static void requireConstraints(ProblemAnalysis problem) {
        if (!problem.isConstrained()) {
            throw new NotDrawable(problem.label() + " has no stochastic constraints");
        }
    }

    static String capitalized(String text) {
        return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }
}
