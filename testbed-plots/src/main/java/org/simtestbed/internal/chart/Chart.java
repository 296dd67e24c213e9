package org.simtestbed.internal.chart;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.simtestbed.internal.text.CsvWriter;
import org.simtestbed.internal.text.Names;

/** A figure as plain data, before it has a size. It is filled by one thread and then only read. */
public final class Chart {
    private String title;
    private Axis x;
    private Axis y;
    private final List<Mark> marks = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private Optional<Shading> shading = Optional.empty();

    public Chart(String title, Axis x, Axis y) {
        this.title = title;
        this.x = x;
        this.y = y;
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

    public Chart shadedBy(Shading colours) {
        shading = Optional.of(colours);
        return this;
    }

    /** Adds a named dotted line: a datum has either an x or a y. */
    public Chart rule(Datum at) {
        return add(Mark.unlisted(Mark.Kind.RULE, at.label(), Style.NEUTRAL, List.of(at)));
    }

    /** Adds the borderline of feasibility, and tints the side where values are greater, or else less. */
    public Chart borderline(Datum at, boolean greater) {
        return add(
                Mark.listed(Mark.Kind.SIDE, "feasible side", Style.NEUTRAL, List.of(at.withValue(greater ? 1 : -1))));
    }

    /** Replaces the title and the axes by what a user asked for. */
    public void restyle(String newTitle, Axis newX, Axis newY) {
        title = newTitle;
        x = newX;
        y = newY;
    }

    public String title() {
        return title;
    }

    public Axis x() {
        return x;
    }

    public Axis y() {
        return y;
    }

    public List<Mark> marks() {
        return Collections.unmodifiableList(marks);
    }

    public List<String> notes() {
        return Collections.unmodifiableList(notes);
    }

    public Optional<Shading> shading() {
        return shading;
    }

    /** Returns every coordinate on one axis, the ends of intervals among them. */
    public double[] coordinates(boolean upright) {
        return marks.stream()
                .flatMap(mark -> mark.data().stream())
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
