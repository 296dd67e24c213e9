package org.simtestbed.plots;

import java.util.List;
import org.simtestbed.InputException;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.MainEffect;
import org.simtestbed.experiment.Results;
import org.simtestbed.feasibility.Feasibility;
import org.simtestbed.plots.internal.figures.ConstraintChart;
import org.simtestbed.plots.internal.figures.FigurePlanner;
import org.simtestbed.plots.internal.figures.PlannedFigure;
import org.simtestbed.plots.internal.figures.SweepChart;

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
        String variant = FigurePlanner.variantOf(FigureOptions.DEFAULT, options);
        return PlannedFigure.drawAll(type, FigurePlanner.plan(analysis, type, options, variant), analysis.threads());
    }

    /** Returns the view of each constraint for replications of the user's own. */
    public static Figure constraints(Feasibility feasibility, List<String> names, String title, Size size) {
        return ConstraintChart.figure(feasibility, names, title, size);
    }

    /** Returns the figure of a main effect from replications of the user's own, with a sentence of small print. */
    public static Figure sweep(MainEffect effect, String note, Size size) {
        return new SweepChart(effect).figure(note, size);
    }
}
