package org.simtestbed.plots.internal.figures;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simtestbed.Numbers;
import org.simtestbed.analysis.Assessment;
import org.simtestbed.analysis.PairAnalysis;
import org.simtestbed.analysis.ProblemAnalysis;
import org.simtestbed.analysis.Quantity;
import org.simtestbed.analysis.Trajectory;
import org.simtestbed.feasibility.Interval;
import org.simtestbed.feasibility.JointError;
import org.simtestbed.feasibility.Metric;
import org.simtestbed.feasibility.MetricValue;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.chart.Axis;
import org.simtestbed.internal.chart.Chart;
import org.simtestbed.internal.chart.Datum;
import org.simtestbed.internal.chart.Mark;
import org.simtestbed.internal.chart.Shading;
import org.simtestbed.internal.chart.Style;
import org.simtestbed.internal.runtime.Workers;

/** The two figures of single runs from section 7 of the feasibility paper. */
record RunCharts(ChartContext context, ProblemAnalysis problem, PairAnalysis pair) {
    private static final int ELLIPSE_CORNERS = 48;
    private static final Style FINAL = new Style(Color.BLACK, 0, Style.Marker.STAR, 2, true);

    Chart colouredProgress() {
        List<Trajectory> runs = runs();
        Metric metric = context.options().metric();
        boolean thickness = context.options().thickness();
        Chart chart = start("progress and feasibility", ChartContext.budgetAxis());
        Mark.Kind kind = thickness ? Mark.Kind.THICK_STEP : Mark.Kind.SHADED_STEP;
        Style style = context.style(pair.solver()).weighing(runs.size() > 3 ? 0.75 : 1);
        for (Trajectory run : runs) {
            List<Datum> steps = new ArrayList<>();
            for (Trajectory.Step step : run.path()) {
                Assessment solution = step.solution();
                steps.add(Datum.at((double) step.budget(), solution.mean()).withValue(value(solution, metric)));
            }
            chart.add(Mark.unlisted(kind, name(run), style, steps));
            if (runs.size() > 1) {
                Datum end = steps.get(steps.size() - 1).named(name(run));
                chart.add(Mark.unlisted(Mark.Kind.POINTS, name(run), Style.NEUTRAL, List.of(end)));
            }
        }
        double[] values = chart.data(kind::equals).mapToDouble(Datum::value).toArray();
        chart.note(which(runs));
        String darker = "Darker is more feasible, and blue starts at the borderline.";
        chart.note(thickness ? "Thicker is more feasible." : darker);
        if (Arrays.stream(values).anyMatch(Double::isNaN)) {
            chart.note("Where the metric is not available, a step is " + (thickness ? "a hairline." : "grey."));
        }
        String title = ChartContext.capitalized(metric.title());
        return chart.note(ChartContext.normNote(problem))
                .withShading(metric.isProbability() ? Shading.probability(title) : Shading.unbounded(title, values));
    }

    Chart scatter() {
        List<Trajectory> runs = runs();
        Metric metric = context.options().metric();
        Chart chart = start("objective and feasibility", ChartContext.metricAxis(metric));
        chart.borderline(Datum.at(metric.borderline(), Double.NaN), true);
        List<Assessment> solutions = runs.stream()
                .flatMap(run -> moves(run).stream())
                .map(Trajectory.Step::solution)
                .toList();
        if (metric != Metric.SCORE) {
            int threads = context.analysis().threads();
            Workers.forEach(solutions.size(), threads, k -> solutions.get(k).jointError(metric));
        }
        boolean alone = runs.size() == 1;
        for (int k = 0; k < runs.size(); k++) {
            addPath(chart, runs.get(k), alone ? context.style(pair.solver()) : Style.of(k), alone);
        }
        List<Datum> finals = Lists.map(runs, run -> place(run.solution().orElseThrow()));
        chart.add(Mark.listed(Mark.Kind.POINTS, "final solution", FINAL, finals));
        return chart.note(which(runs))
                .note("Arrows follow the recommendations, the thicker the more budget lies between two.")
                .note((context.options().ellipses() ? "Bars and ellipses: marginal and joint " : "Bars: marginal ")
                        + context.level() + " confidence.")
                .note(ChartContext.normNote(problem));
    }

    static double value(Assessment solution, Metric metric) {
        return solution.metric(metric).map(MetricValue::value).orElse(Double.NaN);
    }

    private Datum place(Assessment solution) {
        return Datum.at(value(solution, context.options().metric()), solution.mean());
    }

    private void addPath(Chart chart, Trajectory run, Style style, boolean alone) {
        Metric metric = context.options().metric();
        List<Trajectory.Step> moves = moves(run);
        List<Datum> points = new ArrayList<>();
        List<Datum> arrows = new ArrayList<>();
        for (int k = 0; k < moves.size(); k++) {
            Assessment solution = moves.get(k).solution();
            long budget = moves.get(k).budget();
            Datum place = place(solution);
            Interval interval = metric == Metric.SCORE
                    ? solution.score().interval()
                    : solution.jointError(metric).map(JointError::interval).orElse(Interval.NONE);
            String label = alone && k == 0 && moves.size() > 1 ? "first" : "";
            Datum point = place.withX(interval).withY(solution.objective().interval());
            points.add(point.withValue((double) budget).named(label));
            double spent =
                    k == 0 ? Double.NaN : (double) (budget - moves.get(k - 1).budget());
            arrows.add(place.withValue(spent));
            if (context.options().ellipses() && Double.isFinite(place.x() + place.y())) {
                solution.jointError(metric)
                        .filter(error -> Double.isFinite(error.metricError() + error.objectiveError()))
                        .map(error ->
                                Mark.unlisted(Mark.Kind.SHAPE, name(run), style.weighing(0.6), ellipse(place, error)))
                        .ifPresent(chart::add);
            }
        }
        chart.add(Mark.unlisted(Mark.Kind.ARROWS, name(run), style, arrows));
        chart.add(new Mark(Mark.Kind.POINTS, name(run), alone ? "recommendation" : name(run), style, points));
    }

    private List<Datum> ellipse(Datum centre, JointError error) {
        // The radius within which a standard bivariate normal has that much of its mass.
        double radius =
                Math.sqrt(-2 * StrictMath.log(1 - context.analysisOptions().confidence()));
        double phase = StrictMath.acos(error.correlation());
        return IntStream.range(0, ELLIPSE_CORNERS)
                .mapToDouble(k -> 2 * Math.PI * k / ELLIPSE_CORNERS)
                .mapToObj(angle -> Datum.at(
                        centre.x() + radius * error.metricError() * StrictMath.cos(angle),
                        centre.y() + radius * error.objectiveError() * StrictMath.cos(angle + phase)))
                .toList();
    }

    /** Returns the steps at which the recommendation changes. */
    private static List<Trajectory.Step> moves(Trajectory run) {
        List<Trajectory.Step> steps = run.steps();
        IntFunction<double[]> x = k -> steps.get(k).solution().x();
        return IntStream.range(0, steps.size())
                .filter(k -> k == 0 || !Arrays.equals(x.apply(k), x.apply(k - 1)))
                .mapToObj(steps::get)
                .toList();
    }

    private List<Trajectory> runs() {
        ChartContext.requireConstraints(problem);
        int[] chosen = context.options().runs();
        Stream<Trajectory> candidates = chosen.length == 0
                ? pair.runs().stream()
                : Arrays.stream(chosen).distinct().mapToObj(pair.runs()::get);
        List<Trajectory> runs = candidates
                .filter(run -> !run.hasFailed())
                .limit(Math.max(1, chosen.length))
                .toList();
        if (runs.isEmpty()) {
            throw new NotDrawable("the runs of " + pair.solver() + " on " + problem.label() + " failed");
        }
        return runs;
    }

    private String which(List<Trajectory> runs) {
        return (runs.size() == 1 ? "Run " : "Runs ")
                + String.join(", ", Lists.map(runs, run -> Integer.toString(run.macroreplication()))) + ", with "
                + Numbers.count(context.analysis().manifest().protocol().postreplications(), "post-replication") + ".";
    }

    private Chart start(String what, Axis x) {
        String title = pair.solver() + " on " + problem.label() + ": " + what;
        return new Chart(title, x, ChartContext.objectiveAxis(problem, Quantity.RAW));
    }

    private static String name(Trajectory run) {
        return "run " + run.macroreplication();
    }
}
