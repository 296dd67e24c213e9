package org.simtestbed.plots.internal.figures;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.FeasibilitySummary;
import org.simtestbed.analysis.MainEffect;
import org.simtestbed.feasibility.Feasibility;
import org.simtestbed.internal.io.Digest;
import org.simtestbed.internal.runtime.Workers;
import org.simtestbed.internal.text.Names;
import org.simtestbed.plots.Figure;
import org.simtestbed.plots.FigureOptions;
import org.simtestbed.plots.FigureType;
import org.simtestbed.plots.Size;
import org.simtestbed.plots.internal.Chart;

/** Draws figures from drafts, and those that need no experiment. */
public final class Drawing {
    private Drawing() {}

    public static List<Figure> of(Analysis analysis, FigureType type, FigureOptions options) {
        return draw(
                type,
                Draft.of(analysis, type, options, Draft.variant(FigureOptions.DEFAULT, options)),
                analysis.threads());
    }

    public static Figure constraints(Feasibility feasibility, List<String> names, String title, Size size) {
        List<FeasibilitySummary.ConstraintView> views = feasibility.constraints().stream()
                .map(status -> new FeasibilitySummary.ConstraintView(names.get(status.constraint()), List.of(status)))
                .toList();
        Chart chart = ConstraintChart.of(title, views, feasibility.options().confidence())
                .note(Numbers.count(feasibility.data().count(), "replication") + ".");
        return DrawnFigure.of("constraints", chart, size);
    }

    public static Figure sweep(MainEffect effect, String note, Size size) {
        String name = Stream.of(effect.response(), effect.factor())
                .map(part -> part.matches("[a-z0-9_]{1,40}(\\[\\d+])*")
                        ? Names.slug(part.replace("[", "-at-"))
                        : Names.slug(part) + "-" + Digest.of(part).substring(0, 4))
                .collect(Collectors.joining("_", "sweep_", ""));
        return DrawnFigure.of(name, new SweepChart(effect).chart().note(note), size);
    }

    static List<Figure> draw(FigureType type, List<Draft> drafts, int threads) {
        Set<String> reasons = new ConcurrentSkipListSet<>();
        List<Figure> figures = Workers.map(drafts.size(), threads, k -> attempt(drafts.get(k), reasons::add)).stream()
                .flatMap(Optional::stream)
                .toList();
        if (figures.isEmpty()) {
            throw new InputException("no figure of type " + type + " can be drawn: "
                    + (drafts.isEmpty() ? "no factor is swept" : String.join("; ", reasons)));
        }
        return figures;
    }

    static Optional<Figure> attempt(Draft draft, Consumer<String> whyNot) {
        try {
            return Optional.of(draft.draw());
        } catch (Brief.NotDrawable e) {
            whyNot.accept(String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }
}
