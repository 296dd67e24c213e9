package org.simtestbed.plots.internal.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.simtestbed.Numbers;
import org.simtestbed.analysis.Curve;
import org.simtestbed.analysis.Estimate;
import org.simtestbed.analysis.FeasibilitySummary;
import org.simtestbed.analysis.PairAnalysis;
import org.simtestbed.analysis.ProblemAnalysis;
import org.simtestbed.analysis.Quantity;
import org.simtestbed.feasibility.Interval;
import org.simtestbed.feasibility.Metric;
import org.simtestbed.feasibility.Standard;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.chart.Axis;
import org.simtestbed.internal.chart.Chart;
import org.simtestbed.internal.chart.Datum;
import org.simtestbed.internal.chart.Mark;
import org.simtestbed.internal.chart.Style;

/** Charts of feasibility over the many runs on one problem. */
record FeasibilityCharts(ChartContext context, ProblemAnalysis problem) {
    private static final double OUTER_TAIL = 0.1;
    private static final double INNER_TAIL = 0.25;
    private static final int MOST_POINTS = 200;
    private static final int MOST_RUNS_PER_CONSTRAINT = 50;

    FeasibilityCharts {
        ChartContext.requireConstraints(problem);
    }

    Chart share() {
        Axis share = Axis.of("Share of runs with a feasible solution", Axis.Trait.SHARE);
        Function<PairAnalysis, Curve> curve = pair -> pair.feasibility().share();
        return finish(context.overBudget(problem, "share of feasible runs", share, curve), context.wilsonNote());
    }

    Chart violation() {
        Axis violation = Axis.of("Mean of max(0, −" + figure() + ")", Axis.Trait.FROM_ZERO);
        Function<PairAnalysis, Curve> curve = pair -> pair.feasibility().violation();
        return finish(context.overBudget(problem, "mean violation", violation, curve), context.bootstrapNote("Bands"));
    }

    Chart bands() {
        Axis score = Axis.of(ChartContext.capitalized(figureInFull()), Axis.Trait.HEAVY_TAILED);
        Chart chart = context.chart(problem, "spread of feasibility over runs", ChartContext.budgetAxis(), score);
        chart.borderline(Datum.at(Double.NaN, borderline()), true);
        for (PairAnalysis pair : problem.pairs()) {
            Style style = context.style(pair.solver());
            List<Datum> outer = Datum.along(pair.feasibility().band(OUTER_TAIL));
            List<Datum> inner = Datum.along(pair.feasibility().band(INNER_TAIL));
            chart.add(Mark.unlisted(Mark.Kind.STEP, pair.solver() + ", 10% to 90%", style.unmarked(), outer));
            chart.add(new Mark(Mark.Kind.STEP, pair.solver() + ", 25% to 75%", pair.solver(), style, inner));
        }
        return finish(chart, "Lines: medians. Bands: the middle 50% and 80% of the runs.");
    }

    Chart attainment() {
        double whole = (double) problem.info().budget();
        double budget = Math.min(context.options().atBudget().orElse(whole), whole);
        Axis demand = Axis.of("Least " + figureInFull() + " demanded", Axis.Trait.HEAVY_TAILED);
        Chart chart = againstObjective("attainment", demand, borderline());
        List<Curve> curves =
                Lists.map(problem.pairs(), pair -> pair.feasibility().attainment(budget));
        double least = curves.stream().mapToDouble(curve -> curve.x()[0]).min().orElseThrow();
        for (int k = 0; k < curves.size(); k++) {
            // An estimate holds up to its own level, whereas a drawn step holds from it.
            Curve curve = curves.get(k);
            List<Datum> steps = new ArrayList<>();
            for (int i = 0; i <= curve.x().length; i++) {
                Estimate attained = curve.y().get(Math.min(i, curve.x().length - 1));
                steps.add(Datum.at(i == 0 ? least : curve.x()[i - 1], attained.value()));
            }
            String solver = problem.solvers().get(k);
            chart.add(Mark.listed(Mark.Kind.STEP, solver, context.style(solver), steps));
        }
        String note = "The best objective that "
                + Numbers.percent(context.analysisOptions().quantile()) + " of the runs reach within "
                + Numbers.count((long) budget, "replication") + ", among solutions that meet the demand.";
        return finish(chart, note);
    }

    Chart terminal() {
        Metric metric = context.options().metric();
        boolean score = metric == Metric.SCORE;
        double borderline = score ? borderline() : metric.borderline();
        Chart chart =
                againstObjective("final solutions and their feasibility", ChartContext.metricAxis(metric), borderline);
        for (boolean feasible : new boolean[] {true, false}) {
            for (PairAnalysis pair : problem.pairs()) {
                List<Datum> points = ChartContext.firstRuns(pair, MOST_POINTS).stream()
                        .flatMap(run -> run.solution().stream())
                        .filter(solution -> problem.isFeasible(solution) == feasible)
                        .map(solution -> Datum.at(RunCharts.value(solution, metric), solution.mean())
                                .withX(score ? solution.score().interval() : Interval.NONE))
                        .toList();
                Style style = context.style(pair.solver());
                String series = pair.solver() + (feasible ? "" : ", infeasible");
                chart.add(
                        new Mark(Mark.Kind.POINTS, series, pair.solver(), feasible ? style : style.hollowed(), points));
            }
        }
        chart.note(
                score
                        ? "Bars: " + context.level()
                                + ChartContext.scoreIntervals(
                                        context.analysisOptions().interval()) + "."
                        : "");
        chart.note(
                context.analysisOptions().feasible() == Standard.CHECKED
                        ? "Hollow points are infeasible by the check, which may have seen more than the post-replications."
                        : "Hollow points are infeasible.");
        return finish(chart, ChartContext.thinningNote("Points", problem.pairs(), MOST_POINTS));
    }

    Chart constraints(PairAnalysis pair) {
        String title = pair.solver() + " on " + problem.label() + ": constraints at the final solutions";
        List<FeasibilitySummary.ConstraintView> views = pair.feasibility().constraints(MOST_RUNS_PER_CONSTRAINT);
        return ConstraintChart.of(title, views, context.analysisOptions().confidence())
                .note(context.counts(List.of(pair)))
                .note(ChartContext.thinningNote("Points", List.of(pair), MOST_RUNS_PER_CONSTRAINT));
    }

    private Chart againstObjective(String what, Axis feasibility, double borderline) {
        return context.chart(problem, what, feasibility, ChartContext.objectiveAxis(problem, Quantity.RAW))
                .borderline(Datum.at(borderline, Double.NaN), true);
    }

    private Chart finish(Chart chart, String note) {
        return chart.note(note).note(context.feasibleNote()).note(ChartContext.normNote(problem));
    }

    private String figureInFull() {
        return figure().equals("score") ? "feasibility score" : figure();
    }

    private String figure() {
        return context.analysisOptions().feasible().figureName();
    }

    private double borderline() {
        return 0.0 - context.analysisOptions().feasibilityTolerance();
    }
}
