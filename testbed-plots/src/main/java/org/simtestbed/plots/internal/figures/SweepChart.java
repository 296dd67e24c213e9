package org.simtestbed.plots.internal.figures;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.simtestbed.Numbers;
import org.simtestbed.analysis.MainEffect;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.chart.Axis;
import org.simtestbed.internal.chart.Chart;
import org.simtestbed.internal.chart.Datum;
import org.simtestbed.internal.chart.Mark;
import org.simtestbed.internal.chart.Style;
import org.simtestbed.internal.io.Digest;
import org.simtestbed.internal.render.DrawnFigure;
import org.simtestbed.internal.summary.ReaderTables;
import org.simtestbed.internal.text.Names;
import org.simtestbed.plots.Figure;
import org.simtestbed.plots.Size;

/** The chart of a main effect: numbers run along the horizontal axis, and categories down the upright one. */
public record SweepChart(MainEffect effect) {
    /** Returns the figure of an effect that no experiment has, with a sentence of small print. */
    public Figure figure(String note, Size size) {
        String name = Stream.of(effect.response(), effect.factor())
                .map(part -> part.matches("[a-z0-9_]{1,40}(\\[\\d+])*")
                        ? Names.slug(part.replace("[", "-at-"))
                        : Names.slug(part) + "-" + Digest.of(part).substring(0, 4))
                .collect(Collectors.joining("_", "sweep_", ""));
        return DrawnFigure.of(name, chart().note(note), size);
    }

    Chart chart() {

        String title = effect.subject() + ": effect of " + effect.factor()
                + (effect.swept().equals(effect.subject()) ? "" : " of " + effect.swept());
        List<String> values = Lists.map(effect.levels(), MainEffect.Level::value);
        boolean numeric = effect.isNumeric();
        Axis factor = numeric ? factorAxis() : Axis.ofCategories(values);
        Chart chart = new Chart(title, factor, Axis.of("Mean " + effect.response()));
        Mark.Kind kind = numeric ? Mark.Kind.LINE : Mark.Kind.POINTS;
        List<Datum> levels = data(effect.levels(), values, 0);
        if (effect.points().isEmpty()) {
            chart.add(Mark.unlisted(kind, effect.factor(), Style.of(0), levels));
            chart.note("Each marker averages the design points with its value.");
        } else {
            List<Datum> points = data(effect.points(), values, 0.2);
            chart.add(Mark.listed(Mark.Kind.POINTS, "design points", Style.of(6).hollowed(), points));
            chart.add(Mark.listed(kind, "least-squares fit", Style.of(0), levels));
            chart.note("The fitted effects of any other factors are taken out of the points."
                    + (levels.get(0).upright().exists()
                            ? " The bars allow for lack of fit."
                            : " The points or their replications are too few for intervals."));
        }
        if (effect.changes().size() == 1) {
            MainEffect.Level change = effect.changes().get(0);
            String size = ReaderTables.cell(change.estimate()).text();
            chart.note("Effect from " + values.get(0) + " to " + change.value() + ": " + size + ".");
        }
        if (!effect.confounded().isEmpty()) {
            chart.note("The effect includes that of " + String.join(", ", effect.confounded())
                    + ", which the design cannot tell from it.");
        }
        return numeric ? chart : chart.transposed();
    }

    private Axis factorAxis() {
        boolean whole = Stream.concat(effect.levels().stream(), effect.points().stream())
                .allMatch(level -> number(level) == Math.rint(number(level)));
        return whole ? Axis.of(effect.factor(), Axis.Trait.WHOLE_NUMBERS) : Axis.of(effect.factor());
    }

    /** Places levels; those of a category stand so far below its row, so that they hide no bar. */
    private List<Datum> data(List<MainEffect.Level> levels, List<String> categories, double offset) {
        boolean numeric = effect.isNumeric();
        ToDoubleFunction<MainEffect.Level> place =
                level -> numeric ? number(level) : categories.indexOf(level.value()) + offset;
        return Lists.map(levels, level -> Datum.at(place.applyAsDouble(level), level.estimate()));
    }

    private static double number(MainEffect.Level level) {
        return Numbers.parse(level.value()).orElseThrow();
    }
}
