package org.simtestbed.internal.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.simtestbed.internal.text.CsvWriter;
import org.simtestbed.internal.text.Names;

/** A figure as plain data, before it has a size. One thread adds its marks and notes, and then it is only read. */
public record Chart(String title, Axis x, Axis y, List<Mark> marks, List<String> notes, Optional<Shading> shading) {
    public Chart(String title, Axis x, Axis y) {
        this(title, x, y, new ArrayList<>(), new ArrayList<>(), Optional.empty());
    }

    public Chart add(Mark mark) {
        marks.add(mark);
        return this;
    }

    /** Adds a sentence to the small print. */
    public Chart note(String sentence) {
        if (!sentence.isEmpty()) {
            notes.add(sentence);
        }
        return this;
    }

    /** Adds a named dotted line: a datum has either an x or a y. */
    public Chart rule(Datum at) {
        return add(Mark.unlisted(Mark.Kind.RULE, at.label(), Style.NEUTRAL, List.of(at)));
    }

    /** Adds the borderline of feasibility, and tints the side where values are greater, or else less. */
    public Chart borderline(Datum at, boolean greater) {
        Datum side = at.withValue(greater ? 1 : -1);
        return add(Mark.listed(Mark.Kind.SIDE, "feasible side", Style.NEUTRAL, List.of(side)));
    }

    public Chart withShading(Shading colours) {
        return new Chart(title, x, y, marks, notes, Optional.of(colours));
    }

    public Chart withTitleAndAxes(String newTitle, Axis newX, Axis newY) {
        return new Chart(newTitle, newX, newY, marks, notes, shading);
    }

    /** Returns this chart with its axes swapped, which turns categories into rows. */
    public Chart transposed() {
        List<Mark> swapped = new ArrayList<>(marks);
        swapped.replaceAll(Mark::transposed);
        return new Chart(title, y, x, swapped, notes, shading);
    }

    /** Returns the data of the marks of some kinds. */
    public Stream<Datum> data(Predicate<Mark.Kind> chosen) {
        return marks.stream().filter(mark -> chosen.test(mark.kind())).flatMap(mark -> mark.data().stream());
    }

    /** Returns every coordinate on one axis, the ends of intervals among them. */
    public double[] coordinates(boolean upright) {
        return data(kind -> true)
                .map(datum -> upright ? datum : datum.transposed())
                .flatMapToDouble(datum -> DoubleStream.of(
                        datum.y(), datum.upright().lower(), datum.upright().upper()))
                .filter(value -> !Double.isNaN(value))
                .toArray();
    }

    /** Returns exactly what is plotted, as CSV. */
    public String csv() {
        StringBuilder out = new StringBuilder();
        CsvWriter csv = new CsvWriter(out)
                .row(List.of("mark", "series", "x", "y", "x_lower", "x_upper", "y_lower", "y_upper", "value", "label"));
        for (Mark mark : marks) {
            for (Datum datum : mark.data()) {
                csv.text(Names.of(mark.kind()))
                        .text(mark.series())
                        .number(datum.x())
                        .number(datum.y())
                        .number(datum.across().lower())
                        .number(datum.across().upper())
                        .number(datum.upright().lower())
                        .number(datum.upright().upper())
                        .number(datum.value())
                        .text(datum.label())
                        .endRow();
            }
        }
        return out.toString();
    }
}
