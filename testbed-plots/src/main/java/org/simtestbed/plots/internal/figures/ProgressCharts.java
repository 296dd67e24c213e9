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
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.chart.Axis;
import org.simtestbed.internal.chart.Chart;
import org.simtestbed.internal.chart.Datum;
import org.simtestbed.internal.chart.Mark;
import org.simtestbed.internal.chart.Style;

/** Charts of the objective on one problem. */
record ProgressCharts(ChartContext context, ProblemAnalysis problem) {
    private static final double BOX_HALF_HEIGHT = 0.3;
    private static final int MOST_LINES = 100;
    private static final int MOST_DOTS = 300;

    Chart progress() {
        Quantity quantity = context.options().values();
        ChartContext.requireValues(problem, quantity);
        Axis objective = ChartContext.objectiveAxis(problem, quantity);
        String quantile = Numbers.exact(context.analysisOptions().quantile()) + "-quantile of progress";
        Chart chart = switch (context.options().statistic()) {
            case MEAN ->
                context.overBudget(problem, "mean progress", objective, pair -> pair.meanProgress(quantity))
                        .note(context.bootstrapNote("Bands"));
            case QUANTILE ->
                context.overBudget(problem, quantile, objective, pair -> pair.quantileProgress(quantity))
                        .note(context.bootstrapNote("Bands"));
            case ALL -> singleRuns(objective, quantity);
        };
        problem.baseline().optimum().ifPresent(optimum -> addReference(chart, optimum, quantity));
        return problem.isConstrained() ? chart.note("Infeasible solutions are included.") : chart;
    }

    Chart falseSelection() {
        Optional<Baseline.Anchor> optimum = problem.baseline().optimum();
        if (optimum.filter(best -> best.origin() != Baseline.Origin.BEST_FOUND && best.x().length > 0)
                .isEmpty()) {
            throw new NotDrawable(problem.label() + " has no known optimal solution; give proxy_opt_x");
        }
        Axis share = Axis.of("Share of runs not at the optimum", Axis.Trait.SHARE);
        return context.overBudget(problem, "false selection", share, PairAnalysis::falseSelection)
                .note(context.wilsonNote());
    }

    Chart terminal() {
        Quantity quantity = context.options().values();
        ChartContext.requireValues(problem, quantity);
        Axis objective = ChartContext.objectiveAxis(problem, quantity);
        Chart chart = context.chart(problem, "final solutions", objective, Axis.ofCategories(problem.solvers()));
        ToDoubleFunction<Assessment> value =
                solution -> quantity == Quantity.RAW ? solution.mean() : problem.value(solution, quantity);
        for (int row = 0; row < problem.pairs().size(); row++) {
            PairAnalysis pair = problem.pairs().get(row);
            int at = row;
            Distribution.of(pair.finals(value)).ifPresent(box -> addOutline(chart, pair.solver(), box, at));
            addDots(chart, pair, value, row);
        }
        String violins = "Violins: kernel density and median.";
        String boxes = "Boxes: quartiles and median; whiskers reach up to 1.5 interquartile ranges.";
        String hollow = "Hollow dots are infeasible. " + context.feasibleNote();
        return chart.note(context.options().violin() ? violins : boxes)
                .note(problem.isConstrained() ? hollow : "Each dot is a run.")
                .note(ChartContext.thinningNote("Dots", problem.pairs(), MOST_DOTS));
    }

    private Chart singleRuns(Axis objective, Quantity quantity) {
        String thinned = ChartContext.thinningNote("Lines", problem.pairs(), MOST_LINES);
        String what = thinned.isEmpty() ? "progress of every run" : "progress of single runs";
        Chart chart = context.chart(problem, what, ChartContext.budgetAxis(), objective);
        for (PairAnalysis pair : problem.pairs()) {
            Style style = context.style(pair.solver()).weighing(0.6).unmarked();
            for (Trajectory run : ChartContext.firstRuns(pair, MOST_LINES)) {
                List<Datum> steps = Lists.map(
                        run.path(), step -> Datum.at((double) step.budget(), problem.value(step.solution(), quantity)));
                String series = pair.solver() + ", run " + run.macroreplication();
                chart.add(new Mark(Mark.Kind.STEP, series, pair.solver(), style, steps));
            }
        }
        return chart.note(thinned);
    }

    private static void addReference(Chart chart, Baseline.Anchor optimum, Quantity quantity) {
        String name = switch (optimum.origin()) {
            case PROBLEM -> "optimum";
            case GIVEN -> "reference";
            case BEST_FOUND -> "best found";
        };
        if (Double.isFinite(optimum.value()) && (quantity != Quantity.EXACT || !optimum.isEstimated())) {
            chart.rule(Datum.at(Double.NaN, quantity == Quantity.NORMALIZED ? 0 : optimum.value())
                    .named(name));
        }
    }

    private void addOutline(Chart chart, String solver, Distribution box, int row) {
        Style style = context.style(solver).solid().unmarked();
        boolean violin = context.options().violin();
        List<Datum> outline = new ArrayList<>();
        double[] levels = violin ? box.levels() : new double[] {box.lowerQuartile(), box.upperQuartile()};
        for (int k = 0; k < levels.length; k++) {
            double half = violin ? 0.42 * box.density()[k] : BOX_HALF_HEIGHT;
            outline.add(0, Datum.at(levels[k], row - half));
            outline.add(Datum.at(levels[k], row + half));
        }
        if (!outline.isEmpty()) {
            chart.add(Mark.unlisted(Mark.Kind.SHAPE, solver, style, outline));
        }
        if (!violin) {
            chart.add(whisker(solver + ", lower whisker", style, box.lowerWhisker(), box.lowerQuartile(), row));
            chart.add(whisker(solver + ", upper whisker", style, box.upperQuartile(), box.upperWhisker(), row));
        }
        Datum top = Datum.at(box.median(), row - BOX_HALF_HEIGHT);
        Datum bottom = Datum.at(box.median(), row + BOX_HALF_HEIGHT);
        chart.add(Mark.unlisted(Mark.Kind.LINE, solver + ", median", style.weighing(1.2), List.of(top, bottom)));
    }

    private static Mark whisker(String series, Style style, double from, double to, int row) {
        List<Datum> ends = List.of(Datum.at(from, row), Datum.at(to, row));
        return Mark.unlisted(Mark.Kind.LINE, series, style.weighing(0.5), ends);
    }

    // The dots are fanned out by run, so that equal values do not hide each other.
    private void addDots(Chart chart, PairAnalysis pair, ToDoubleFunction<Assessment> value, int row) {
        List<Trajectory> shown = ChartContext.firstRuns(pair, MOST_DOTS);
        int runs = shown.size() < MOST_DOTS
                ? pair.runs().size()
                : shown.get(MOST_DOTS - 1).macroreplication() + 1;
        Style style = context.style(pair.solver()).weighing(runs > 50 ? 0.3 : 0.7);
        for (boolean feasible : new boolean[] {true, false}) {
            List<Datum> dots = new ArrayList<>();
            for (Trajectory run : shown) {
                Assessment solution = run.solution().orElseThrow();
                if (problem.isFeasible(solution) == feasible) {
                    double offset = 0.46 * ((run.macroreplication() + 0.5) / runs - 0.5);
                    dots.add(Datum.at(value.applyAsDouble(solution), row + offset));
                }
            }
            String series = pair.solver() + (feasible ? "" : ", infeasible");
            chart.add(Mark.unlisted(Mark.Kind.POINTS, series, feasible ? style : style.hollowed(), dots));
        }
    }
}
