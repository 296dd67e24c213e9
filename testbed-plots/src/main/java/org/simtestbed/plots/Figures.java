package org.simtestbed.plots;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.simtestbed.InputException;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.FeasibilitySummary;
import org.simtestbed.analysis.MainEffect;
import org.simtestbed.experiment.Results;
import org.simtestbed.feasibility.Feasibility;
import org.simtestbed.internal.Digest;
import org.simtestbed.internal.Names;
import org.simtestbed.internal.Numbers;
import org.simtestbed.internal.Workers;
import org.simtestbed.plots.internal.Chart;

/**
 * Draws figures from results.
 *
 * <pre>{@code
 * Figures.progress(results).save(Path.of("progress.svg"));
 * Figures.of(Analysis.of(results), FigureType.SOLVABILITY, FigureOptions.DEFAULT.with("size=single"));
 * }</pre>
 */
public final class Figures {
    private Figures() {}

    /** Returns the mean progress of all solvers, as {@link #one} does. */
    public static Figure progress(Results results) {
        return one(Analysis.of(results), FigureType.PROGRESS, FigureOptions.DEFAULT);
    }

    /**
     * Returns the one figure of a type.
     *
     * @throws InputException if there would be several, until the options narrow the problems and solvers down
     */
    public static Figure one(Analysis analysis, FigureType type, FigureOptions options) {
        List<Figure> figures = of(analysis, type, options);
        if (figures.size() > 1) {
            throw new InputException("there are " + figures.size() + " figures of type " + type
                    + "; choose with FigureOptions.forProblems and forSolvers, or take all from Figures.of");
        }
        return figures.get(0);
    }

    /**
     * Returns the figures of a type: one in all, or one for each problem, pair or swept factor that it applies to.
     *
     * @throws InputException with the reason, if it applies to none
     */
    public static List<Figure> of(Analysis analysis, FigureType type, FigureOptions options) {
        return draw(
                type,
                Draft.of(analysis, type, options, Draft.variant(FigureOptions.DEFAULT, options)),
                analysis.threads());
    }

    /** Returns the view of each constraint for replications of the user's own. */
    public static Figure constraints(Feasibility feasibility, List<String> names, String title, Size size) {
        List<FeasibilitySummary.ConstraintView> views = feasibility.constraints().stream()
                .map(status -> new FeasibilitySummary.ConstraintView(names.get(status.constraint()), List.of(status)))
                .toList();
        Chart chart = ConstraintChart.of(title, views, feasibility.options().confidence())
                .note(Numbers.count(feasibility.data().count(), "replication") + ".");
        return new Figure("constraints", chart, size, Optional.empty(), Optional.empty());
    }

    /** Returns the figure of a main effect from replications of the user's own, with a sentence of small print. */
    public static Figure sweep(MainEffect effect, String note, Size size) {
        String name = Stream.of(effect.response(), effect.factor())
                .map(part -> part.matches("[a-z0-9_]{1,40}(\\[\\d+])*")
                        ? Names.slug(part.replace("[", "-at-"))
                        : Names.slug(part) + "-" + Digest.of(part).substring(0, 4))
                .collect(Collectors.joining("_", "sweep_", ""));
        return new Figure(name, new SweepChart(effect).chart().note(note), size, Optional.empty(), Optional.empty());
    }

    static List<Figure> draw(FigureType type, List<Draft> drafts, int threads) {
        Set<String> reasons = new java.util.concurrent.ConcurrentSkipListSet<>();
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
