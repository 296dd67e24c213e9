package org.simtestbed.internal.report;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.simtestbed.Numbers;
import org.simtestbed.feasibility.ConstraintStatus;
import org.simtestbed.feasibility.Feasibility;
import org.simtestbed.internal.chart.Axis;
import org.simtestbed.internal.chart.Chart;
import org.simtestbed.internal.chart.Datum;
import org.simtestbed.internal.chart.Mark;
import org.simtestbed.internal.render.DrawnFigure;
import org.simtestbed.math.Vectors;
import org.simtestbed.plots.Figure;
import org.simtestbed.plots.Size;
import org.simtestbed.plots.internal.figures.ChartContext;
import org.simtestbed.plots.internal.figures.ConstraintChart;

/** Shows the feasibility score of each group of a user's replications. */
public final class GroupChart {
    private static final int MOST_ROWS = 16;
    private static final int MOST_NAMED = 12;

    private GroupChart() {}

    /**
     * Draws a point for each group. Few groups get a row each. Many stand at their names if those are numbers, and
     * otherwise in their order.
     *
     * @param by what the names stand for
     */
    public static Figure draw(String title, String by, List<String> names, List<Feasibility> groups, Size size) {
        boolean rows = names.size() <= MOST_ROWS;
        double[] numbers =
                Vectors.of(names.size(), k -> Numbers.parse(names.get(k)).orElse(Double.NaN));
        boolean numeric = Vectors.isFinite(numbers);
        Axis inLine = numeric ? Axis.of(by) : Axis.of("Group, in the file's order", Axis.Trait.WHOLE_NUMBERS);
        Axis score = Axis.of("Feasibility score (feasible at or above 0)", Axis.Trait.HEAVY_TAILED);
        Chart chart = new Chart(title, rows ? Axis.ofCategories(names) : inLine, score);
        chart.borderline(Datum.at(Double.NaN, 0), true);
        DoubleStream scores = groups.stream().mapToDouble(Feasibility::score);
        double leastNamed = scores.sorted().skip(MOST_NAMED).findFirst().orElse(0);
        Map<ConstraintStatus.State, List<Datum>> points = new EnumMap<>(ConstraintStatus.State.class);
        for (int k = 0; k < groups.size(); k++) {
            Feasibility group = groups.get(k);
            Datum point = Datum.at(rows ? k : numeric ? numbers[k] : k + 1, group.score())
                    .withY(group.scoreInterval())
                    .named(!rows && !numeric && group.score() < Math.min(0, leastNamed) ? names.get(k) : "");
            points.computeIfAbsent(state(group), state -> new ArrayList<>()).add(point);
        }
        points.forEach((state, data) ->
                chart.add(Mark.listed(Mark.Kind.POINTS, legend(state), ConstraintChart.style(state), data)));
        chart.note("Bars: " + Numbers.percent(groups.get(0).options().confidence())
                + ChartContext.scoreIntervals(groups.get(0).options().interval()) + ", each on its own.");
        return DrawnFigure.of("groups", rows ? chart.transposed() : chart, size);
    }

    private static ConstraintStatus.State state(Feasibility group) {
        return switch (group.verdict(0)) {
            case FEASIBLE -> ConstraintStatus.State.SLACK;
            case UNDECIDED -> ConstraintStatus.State.BINDING;
            case INFEASIBLE -> ConstraintStatus.State.VIOLATED;
        };
    }

    private static String legend(ConstraintStatus.State state) {
        return switch (state) {
            case SLACK -> "feasible";
            case BINDING -> "undecided";
            case VIOLATED -> "infeasible";
        };
    }
}
