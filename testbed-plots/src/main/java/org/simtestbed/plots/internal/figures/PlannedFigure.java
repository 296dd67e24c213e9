package org.simtestbed.plots.internal.figures;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.simtestbed.InputException;
import org.simtestbed.internal.chart.Axis;
import org.simtestbed.internal.chart.Chart;
import org.simtestbed.internal.render.DrawnFigure;
import org.simtestbed.internal.render.Page;
import org.simtestbed.internal.runtime.Workers;
import org.simtestbed.internal.text.Names;
import org.simtestbed.plots.Figure;
import org.simtestbed.plots.FigureOptions;
import org.simtestbed.plots.FigureType;

/** A figure that is yet to be drawn, so that many can be drawn at once. */
public record PlannedFigure(
        FigureType type,
        String name,
        Optional<String> problem,
        Optional<String> solver,
        FigureOptions options,
        Supplier<Chart> chart) {

    /** Draws the figure, or tells why the results do not allow it. */
    public Optional<Figure> draw(Consumer<String> whyNot) {
        try {
            return Optional.of(layOut(chart.get()));
        } catch (NotDrawable e) {
            whyNot.accept(String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }

    /** Draws those of some figures that can be drawn. If none can, it refuses with the reasons. */
    public static List<Figure> drawAll(FigureType type, List<PlannedFigure> plan, int threads) {
        Set<String> reasons = new ConcurrentSkipListSet<>();
        List<Optional<Figure>> drawn =
                Workers.map(plan.size(), threads, k -> plan.get(k).draw(reasons::add));
        List<Figure> figures = drawn.stream().flatMap(Optional::stream).toList();
        if (figures.isEmpty()) {
            throw new InputException("no figure of type " + type + " can be drawn: "
                    + (plan.isEmpty() ? "no factor is swept" : String.join("; ", reasons)));
        }
        return figures;
    }

    private Figure layOut(Chart drawn) {
        String title = options.title()
                .map(given -> Names.same(given, "none") ? "" : given)
                .orElse(drawn.title());
        Axis x = drawn.x().overridden(options.xScale(), options.xRange());
        Axis y = drawn.y().overridden(options.yScale(), options.yRange());
        Chart styled = drawn.withTitleAndAxes(title, x, y);
        try {
            return new DrawnFigure(name, styled, new Page(styled, options.size()), problem, solver);
        } catch (InputException e) {
            throw new NotDrawable(String.valueOf(e.getMessage()));
        }
    }
}
