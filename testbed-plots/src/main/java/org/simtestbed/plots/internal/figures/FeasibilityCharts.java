package org.simtestbed.plots.internal.figures;

import java.util.ArrayList;
import java.util.List;
import org.simtestbed.Numbers;
import org.simtestbed.analysis.Curve;
import org.simtestbed.analysis.PairAnalysis;
import org.simtestbed.analysis.ProblemAnalysis;
import org.simtestbed.analysis.Quantity;
import org.simtestbed.feasibility.Interval;
import org.simtestbed.feasibility.Metric;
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
        Chart chart = start(
                "share of feasible runs",
                ChartContext.budgetAxis(),
                Axis.of("Share of runs with a feasible solution", Axis.Trait.SHARE));
        return finish(context.curves(chart, problem, pair -> pair.feasibility().share())
                .note("Bands: " + context.level() + " Wilson intervals."));
    }

    Chart violation() {
        Chart chart = start(
                "mean violation",
                ChartContext.budgetAxis(),
                Axis.of("Mean of max(0, −" + figure() + ")", Axis.Trait.FROM_ZERO));
        return finish(context.curves(chart, problem, pair -> pair.feasibility().violation())
                .note(context.bootstrapNote("Bands")));
    }

    Chart bands() {
        Chart chart = start("spread of feasibility over runs", ChartContext.budgetAxis(), scoreAxis())
                .borderline(Datum.at(Double.NaN, borderline()), true);
        for (PairAnalysis pair : problem.pairs()) {
            Style style = context.style(pair.solver());
            chart.add(Mark.unlisted(
                    Mark.Kind.STEP,
                    pair.solver() + ", 10% to 90%",
                    style.unmarked(),
                    Datum.along(pair.feasibility().band(OUTER_TAIL))));
            chart.add(new Mark(
                    Mark.Kind.STEP,
                    pair.solver() + ", 25% to 75%",
                    pair.solver(),
                    style,
                    Datum.along(pair.feasibility().band(INNER_TAIL))));
        }
        return finish(chart.note("Lines: medians. Bands: the middle 50% and 80% of the runs."));
    }

    Chart attainment() {
        double budget = Math.min(context.options().atBudget().orElse(Double.POSITIVE_INFINITY), (double)
                problem.info().budget());
        Chart chart = start(
                        "attainment",
                        Axis.of(
                                "Least " + (figure().equals("score") ? "feasibility score" : figure()) + " demanded",
                                Axis.Trait.HEAVY_TAILED),
                        ChartContext.objectiveAxis(problem, Quantity.RAW))
                .borderline(Datum.at(borderline(), Double.NaN), true);
        List<Curve> curves = problem.pairs().stream()
                .map(pair -> pair.feasibility().attainment(budget))
                .toList();
        double least = curves.stream().mapToDouble(curve -> curve.x()[0]).min().orElseThrow();
        for (int k = 0; k < curves.size(); k++) {
            // An estimate holds up to its own level, whereas a drawn step holds from it.
            Curve curve = curves.get(k);
            List<Datum> steps = new ArrayList<>();
            for (int i = 0; i <= curve.x().length; i++) {
                steps.add(Datum.at(
                        i == 0 ? least : curve.x()[i - 1],
                        curve.y().get(Math.min(i, curve.x().length - 1)).value()));
            }
            String solver = problem.solvers().get(k);
            chart.add(Mark.listed(Mark.Kind.STEP, solver, context.style(solver), steps));
        }
        return finish(chart.note("The best objective that "
                + Numbers.percent(context.analysisOptions().quantile()) + " of the runs reach within "
                + Numbers.count((long) budget, "replication") + ", among solutions that meet the demand."));
    }

    Chart terminal() {
        Metric metric = context.options().metric();
        boolean score = metric == Metric.SCORE;
        Chart chart = start(
                        "final solutions and their feasibility",
                        context.metricAxis(metric),
                        ChartContext.objectiveAxis(problem, Quantity.RAW))
                .borderline(Datum.at(score ? borderline() : metric.borderline(), Double.NaN), true);
        for (boolean feasible : new boolean[] {true, false}) {
            for (PairAnalysis pair : problem.pairs()) {
                List<Datum> points = ChartContext.firstRuns(pair, MOST_POINTS).stream()
                        .flatMap(run -> run.solution().stream())
                        .filter(solution -> problem.isFeasible(solution) == feasible)
                        .map(solution -> Datum.at(RunCharts.value(solution, metric), solution.mean())
                                .withX(score ? solution.score().interval() : Interval.NONE))
                        .toList();
                Style style = context.style(pair.solver());
                chart.add(new Mark(
                        Mark.Kind.POINTS,
                        pair.solver() + (feasible ? "" : ", infeasible"),
                        pair.solver(),
                        feasible ? style : style.hollowed(),
                        points));
            }
        }
        return finish(chart.note((score ? "Bars: " + context.level() + " bootstrap intervals. " : "")
                        + "Hollow points are infeasible.")
                .note(ChartContext.thinningNote("Points", problem.pairs(), MOST_POINTS)));
    }

    Chart constraints(PairAnalysis pair) {
        return ConstraintChart.of(
                        pair.solver() + " on " + problem.label() + ": constraints at the final solutions",
                        pair.feasibility().constraints(MOST_RUNS_PER_CONSTRAINT),
                        context.analysisOptions().confidence())
                .note(context.counts(List.of(pair)))
                .note(ChartContext.thinningNote("Points", List.of(pair), MOST_RUNS_PER_CONSTRAINT));
    }

    private Chart start(String what, Axis x, Axis y) {
        return new Chart(problem.label() + ": " + what, x, y).note(context.counts(problem.pairs()));
    }

    private Chart finish(Chart chart) {
        return chart.note(context.feasibleNote()).note(context.normNote(problem));
    }

    private Axis scoreAxis() {
        return Axis.of(
                figure().equals("score") ? "Feasibility score" : ChartContext.capitalized(figure()),
                Axis.Trait.HEAVY_TAILED);
    }

    private String figure() {
        return context.analysisOptions().feasible().figureName();
    }

    private double borderline() {
        return 0.0 - context.analysisOptions().feasibilityTolerance();
    }
}
