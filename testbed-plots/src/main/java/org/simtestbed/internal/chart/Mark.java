package org.simtestbed.internal.chart;

import java.util.List;
import org.simtestbed.internal.Lists;

/** Something drawn from data, with its names in the CSV file and, unless that is empty, in the legend. */
public record Mark(Kind kind, String series, String legend, Style style, List<Datum> data) {
    /** The ways to draw data. */
    public enum Kind {
        /** Straight lines from point to point, with a marker and bars at each. */
        LINE,
        /** Each y holds up to the next x, and its interval is a band. */
        STEP,
        /** Steps whose colour shows each datum's value on the chart's {@link Shading}. */
        SHADED_STEP,
        /** Steps whose thickness shows it. */
        THICK_STEP,
        /** Markers with bars and names. */
        POINTS,
        /** An arrow from each point to the next, the thicker the larger the value at its head. */
        ARROWS,
        /** A lightly filled polygon. */
        SHAPE,
        /** A dotted line across the chart at each x or y that is not NaN, with its name. */
        RULE,
        /** The feasible side of a rule, which lies where x or y is greater if the value is positive. */
        SIDE
    }

    /** Returns a mark that the legend lists under the name of its series. */
    public static Mark listed(Kind kind, String series, Style style, List<Datum> data) {
        return new Mark(kind, series, series, style, data);
    }

    /** Returns a mark that the legend leaves out. */
    public static Mark unlisted(Kind kind, String series, Style style, List<Datum> data) {
        return new Mark(kind, series, "", style, data);
    }

    /** Returns the data that have both coordinates. */
    public List<Datum> defined() {
        return Lists.filter(data, Datum::isDefined);
    }

    Mark transposed() {
        List<Datum> swapped = Lists.map(data, Datum::transposed);
        return new Mark(kind, series, legend, style, swapped);
    }
}
