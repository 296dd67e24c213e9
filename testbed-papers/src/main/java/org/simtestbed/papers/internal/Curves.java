package org.simtestbed.papers.internal;

import java.util.List;
import org.simtestbed.internal.chart.Datum;
import org.simtestbed.internal.chart.Mark;
import org.simtestbed.internal.chart.Style;

/** The marks that the papers' figures share. */
final class Curves {

    private Curves() {}

    static Mark measured(String label, int number, List<Datum> steps) {
        return Mark.listed(Mark.Kind.STEP, label, Style.of(number), steps);
    }

    /** Returns the values of the independent implementation for one curve, in its colour. All curves share one entry of the legend. */
    static Mark independent(String label, int number, List<Datum> points) {
        return new Mark(
                Mark.Kind.POINTS,
                label + ", independent",
                "independent implementation",
                new Style(Style.of(number).colour(), 0, Style.Marker.STAR, 1.6, true),
                points);
    }
}
