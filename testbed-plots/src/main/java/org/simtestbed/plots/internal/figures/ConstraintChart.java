package org.simtestbed.plots.internal.figures;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.simtestbed.Numbers;
import org.simtestbed.analysis.FeasibilitySummary.ConstraintView;
import org.simtestbed.feasibility.ConstraintStatus;
import org.simtestbed.feasibility.Feasibility;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.chart.Axis;
import org.simtestbed.internal.chart.Chart;
import org.simtestbed.internal.chart.Datum;
import org.simtestbed.internal.chart.Mark;
import org.simtestbed.internal.chart.Style;
import org.simtestbed.internal.render.DrawnFigure;
import org.simtestbed.internal.text.Names;
import org.simtestbed.plots.Figure;
import org.simtestbed.plots.Size;

/** Shows each constraint on its own: which are violated, which binding and which slack. */
public final class ConstraintChart {
    private static final int MOST_ROWS = 12;
    private static final int MOST_NAMED = 12;

    private ConstraintChart() {}

    /** Returns the figure for one solution's replications. */
    public static Figure figure(Feasibility feasibility, List<String> names, String title, Size size) {
        List<ConstraintView> views = Lists.map(
                feasibility.constraints(),
                status -> new ConstraintView(names.get(status.constraint()), List.of(status)));
        Chart chart = of(title, views, feasibility.options().confidence())
                .note(Numbers.count(feasibility.data().count(), "replication") + ".");
        return DrawnFigure.of("constraints", chart, size);
    }

    /** Draws a point for each constraint in each run. Few constraints get a row each, and many a place by number. */
    static Chart of(String title, List<ConstraintView> views, double confidence) {
        boolean rows = views.size() <= MOST_ROWS;
        List<String> names = Lists.map(views, ConstraintView::name);
        Axis places = rows ? Axis.ofCategories(names) : Axis.of("Constraint, by its number", Axis.Trait.WHOLE_NUMBERS);
        Chart chart = new Chart(title, places, Axis.of("Mean excess over the limit (met at or below 0)"));
        chart.borderline(Datum.at(Double.NaN, 0), false);
        Set<ConstraintStatus> named = views.stream()
                .flatMap(view -> view.runs().stream()
                        .filter(status -> status.state() != ConstraintStatus.State.SLACK)
                        .max(Comparator.comparingDouble(ConstraintStatus::mean))
                        .stream())
                .sorted(Comparator.comparingDouble(status -> -status.mean()))
                .limit(rows ? 0 : MOST_NAMED)
                .collect(Collectors.toCollection(HashSet::new));
        Map<ConstraintStatus.State, List<Datum>> points = new EnumMap<>(ConstraintStatus.State.class);
        for (ConstraintView view : views) {
            int runs = view.runs().size();
            for (int run = 0; run < runs; run++) {
                ConstraintStatus status = view.runs().get(run);
                double place = status.constraint() + (rows ? 0 : 1) + 0.6 * ((run + 0.5) / runs - 0.5);
                Datum point = Datum.at(place, status.mean()).withY(status.interval());
                points.computeIfAbsent(status.state(), state -> new ArrayList<>())
                        .add(point.named(named.remove(status) ? view.name() : ""));
            }
        }
        double weight = views.get(0).runs().size() > 1 && !rows ? 0.5 : 1;
        points.forEach((state, data) -> chart.add(
                Mark.listed(Mark.Kind.POINTS, Names.of(state), style(state).weighing(weight), data)));
        chart.note("Bars: " + Numbers.percent(confidence) + " intervals, each on its own.");
        chart.note("Binding: 0 lies in the interval.");
        return rows ? chart.transposed() : chart;
    }

    public static Style style(ConstraintStatus.State state) {
        return switch (state) {
            case VIOLATED -> new Style(new Color(0xB2182B), 0, Style.Marker.TRIANGLE, 1.2, false);
            case BINDING -> new Style(new Color(0xE69F00), 0, Style.Marker.DIAMOND, 1.2, false);
            case SLACK -> new Style(new Color(0x6B7785), 0, Style.Marker.CIRCLE, 0.8, false);
        };
    }
}
