package org.simtestbed.papers.internal;

import java.util.List;
import org.simtestbed.internal.chart.Chart;
import org.simtestbed.internal.render.DrawnFigure;
import org.simtestbed.internal.text.TextTable;
import org.simtestbed.plots.Figure;
import org.simtestbed.plots.Size;

/** The figures and tables of one paper. */
public record Findings(List<Picture> pictures, List<Table> tables) {
    /** How the tables name the origin of a number. */
    public static final String KEY = "'Paper' is what the paper printed, 'Independent' what a separate implementation"
            + " of the method measured, and 'Measured' what this program gives. Brackets hold "
            + RunStatistics.LEVEL + " confidence intervals.";

    /** A figure with the name of its files. */
    public record Picture(String name, Figure figure) {

        static Picture of(String name, Chart chart) {
            return new Picture(name, DrawnFigure.of(name, chart, Size.DOUBLE));
        }
    }

    /** A table with the name of its files, and the sentences that explain it. */
    public record Table(String name, String title, String caption, TextTable cells) {}
}
