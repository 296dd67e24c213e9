package org.simtestbed.papers.internal;

import java.util.ArrayList;
import java.util.List;
import org.simtestbed.internal.chart.Axis;
import org.simtestbed.internal.chart.Chart;
import org.simtestbed.internal.chart.Datum;
import org.simtestbed.internal.chart.Mark;
import org.simtestbed.internal.chart.Style;

/** The curves of a figure, each with the values of the independent implementation in its colour. */
final class Curves {
    private final List<Mark> curves = new ArrayList<>();
    private final List<Mark> stars = new ArrayList<>();

    /** Adds a curve. The detail follows its label in the legend. */
    void add(String label, String detail, List<Datum> steps, List<Datum> independent) {
        int number = curves.size();
        curves.add(Mark.listed(Mark.Kind.STEP, label + detail, Style.of(number), steps));
        stars.add(independent(label, number, independent));
    }

    Chart chart(String title, Axis x, Axis y) {
        Chart chart = new Chart(title, x, y);
        curves.forEach(chart::add);
        stars.forEach(chart::add);
        return chart;
    }

    /** Returns the independent values for one curve. All curves share one entry of the legend. */
    static Mark independent(String label, int number, List<Datum> points) {
        Style star = new Style(Style.of(number).colour(), 0, Style.Marker.STAR, 1.6, true);
        return new Mark(Mark.Kind.POINTS, label + ", independent", "independent implementation", star, points);
    }
}
