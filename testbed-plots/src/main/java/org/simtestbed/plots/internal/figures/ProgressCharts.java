package org.simtestbed.plots.internal.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.simtestbed.Numbers;
import org.simtestbed.analysis.Assessment;
import org.simtestbed.analysis.Distribution;
import org.simtestbed.analysis.PairAnalysis;
import org.simtestbed.analysis.ProblemAnalysis;
import org.simtestbed.analysis.Quantity;
import org.simtestbed.analysis.Trajectory;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.internal.chart.Axis;
import org.simtestbed.internal.chart.Chart;
import org.simtestbed.internal.chart.Datum;
import org.simtestbed.internal.chart.Mark;
import org.simtestbed.internal.chart.Style;
import org.simtestbed.plots.FigureOptions;

/** Charts of the objective on one problem. */
record ProgressCharts(ChartContext context, ProblemAnalysis problem) {
    private static final double BOX_HALF_HEIGHT = 0.3;
    private static final int MOST_LINES = 100;
    private static final int MOST_DOTS = 300;

    Chart progress() {
        Quantity quantity = context.options().values();
        ChartContext.requireValues(problem, quantity);
        FigureOptions.Statistic statistic = context.options().statistic();
        String thinned = ChartContext.thinningNote("Lines", problem.pairs(), MOST_LINES);
        String what = switch (statistic) {
            case MEAN -> "mean progress";
            case QUANTILE -> Numbers.exact(context.analysisOptions().quantile()) + "-quantile of progress";
            case ALL -> thinned.isEmpty() ? "progress of every run" : "progress of single runs";
        };
        Chart chart = new Chart(
                        problem.label() + ": " + what,
                        ChartContext.budgetAxis(),
                        ChartContext.objectiveAxis(problem, quantity))
                .note(context.counts(problem.pairs()));
        if (statistic == FigureOptions.Statistic.ALL) {
            problem.pairs().forEach(pair -> addRuns(chart, pair, quantity));
            chart.note(thinned);
        } else {
            context.curves(
                            chart,
                            problem,
                            pair -> statistic == FigureOptions.Statistic.MEAN
                                    ? pair.meanProgress(quantity)
                                    : pair.quantileProgress(quantity))
                    .note(context.bootstrapNote("Bands"));
        }
        reference(quantity).ifPresent(chart::rule);
        return problem.isConstrained() ? chart.note("Infeasible solutions are included.") : chart;
    }

    Chart falseSelection() {
        if (problem.baseline()
                .optimum()
                .filter(optimum -> optimum.origin() != Baseline.Origin.BEST_FOUND && optimum.x().length > 0)
                .isEmpty()) {
            throw new NotDrawable(problem.label() + " has no known optimal solution; give proxy_opt_x");
        }
        Chart chart = new Chart(
                problem.label() + ": false selection",
                ChartContext.budgetAxis(),
                Axis.of("Share of runs not at the optimum", Axis.Trait.SHARE));
        return context.curves(chart, problem, PairAnalysis::falseSelection)
                .note(context.counts(problem.pairs()))
                .note("Bands: " + context.level() + " Wilson intervals.");
    }

    Chart terminal() {
        Quantity quantity = context.options().values();
        ChartContext.requireValues(problem, quantity);
        Chart chart = new Chart(
                problem.label() + ": final solutions",
                ChartContext.objectiveAxis(problem, quantity),
                Axis.ofCategories(problem.solvers()));
        ToDoubleFunction<Assessment> value =
                solution -> quantity == Quantity.RAW ? solution.mean() : problem.value(solution, quantity);
        for (int row = 0; row < problem.pairs().size(); row++) {
            PairAnalysis pair = problem.pairs().get(row);
            int at = row;
            Distribution.of(pair.finals(value)).ifPresent(box -> addOutline(chart, pair.solver(), box, at));
            addDots(chart, pair, value, row);
        }
        return chart.note(context.counts(problem.pairs()))
                .note(
                        context.options().violin()
                                ? "Violins: kernel density and median."
                                : "Boxes: quartiles and median; whiskers reach up to 1.5 interquartile ranges.")
                .note(
                        problem.isConstrained()
                                ? "Hollow dots are infeasible. " + context.feasibleNote()
                                : "Each dot is a run.")
                .note(ChartContext.thinningNote("Dots", problem.pairs(), MOST_DOTS));
    }

    private void addRuns(Chart chart, PairAnalysis pair, Quantity quantity) {
        Style style = context.style(pair.solver()).weighing(0.6).unmarked();
        for (Trajectory run : ChartContext.firstRuns(pair, MOST_LINES)) {
            List<Datum> steps = run.path().stream()
                    .map(step -> Datum.at((double) step.budget(), problem.value(step.solution(), quantity)))
                    .toList();
            chart.add(new Mark(
                    Mark.Kind.STEP, pair.solver() + ", run " + run.macroreplication(), pair.solver(), style, steps));
        }
    }

    private Optional<Datum> reference(Quantity quantity) {
        return problem.baseline()
                .optimum()
                .filter(optimum ->
                        Double.isFinite(optimum.value()) && (quantity != Quantity.EXACT || !optimum.isEstimated()))
                .map(optimum -> Datum.at(Double.NaN, quantity == Quantity.NORMALIZED ? 0 : optimum.value())
                        .named(
                                switch (optimum.origin()) {
                                    case PROBLEM -> "optimum";
                                    case GIVEN -> "reference";
                                    case BEST_FOUND -> "best found";
                                }));
    }

    private void addOutline(Chart chart, String solver, Distribution box, int row) {
        Style style = context.style(solver).solid().unmarked();
        List<Datum> outline = new ArrayList<>();
        double[] levels =
                context.options().violin() ? box.levels() : new double[] {box.lowerQuartile(), box.upperQuartile()};
        for (int k = 0; k < levels.length; k++) {
            double half = context.options().violin() ? 0.42 * box.density()[k] : BOX_HALF_HEIGHT;
            outline.add(0, Datum.at(levels[k], row - half));
            outline.add(Datum.at(levels[k], row + half));
        }
        if (!outline.isEmpty()) {
            chart.add(Mark.unlisted(Mark.Kind.SHAPE, solver, style, outline));
        }
        if (!context.options().violin()) {
            Style thin = style.weighing(0.5);
            chart.add(line(
                    solver + ", lower whisker",
                    thin,
                    Datum.at(box.lowerWhisker(), row),
                    Datum.at(box.lowerQuartile(), row)));
            chart.add(line(
                    solver + ", upper whisker",
                    thin,
                    Datum.at(box.upperQuartile(), row),
                    Datum.at(box.upperWhisker(), row)));
        }
        Datum top = Datum.at(box.median(), row - BOX_HALF_HEIGHT);
        chart.add(line(solver + ", median", style.weighing(1.2), top, Datum.at(box.median(), row + BOX_HALF_HEIGHT)));
    }

    private static Mark line(String series, Style style, Datum from, Datum to) {
        return Mark.unlisted(Mark.Kind.LINE, series, style, List.of(from, to));
    }

    // The dots are fanned out by run, so that equal values do not hide each other.
    private void addDots(Chart chart, PairAnalysis pair, ToDoubleFunction<Assessment> value, int row) {
        List<Trajectory> shown = ChartContext.firstRuns(pair, MOST_DOTS);
        int runs = shown.size() < MOST_DOTS
                ? pair.runs().size()
                : shown.get(MOST_DOTS - 1).macroreplication() + 1;
        Style style = context.style(pair.solver()).weighing(runs > 50 ? 0.3 : 0.7);
        for (boolean feasible : new boolean[] {true, false}) {
            List<Datum> dots = shown.stream()
                    .flatMap(run -> run
                            .solution()
                            .filter(solution -> problem.isFeasible(solution) == feasible)
                            .map(solution -> Datum.at(
                                    value.applyAsDouble(solution),
                                    row + 0.46 * ((run.macroreplication() + 0.5) / runs - 0.5)))
                            .stream())
                    .toList();
            chart.add(Mark.unlisted(
                    Mark.Kind.POINTS,
                    pair.solver() + (feasible ? "" : ", infeasible"),
                    feasible ? style : style.hollowed(),
                    dots));
        }
    }
}
