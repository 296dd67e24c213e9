package org.simtestbed.plots;

import java.util.Locale;

/** The kinds of figure. Users name them in lower case with hyphens. */
public enum FigureType {
    /** The objective over the budget: all runs, their mean or a quantile. */
    PROGRESS,
    /** Single runs' objectives over the budget, shaded by a feasibility metric. */
    PROGRESS_FEASIBILITY,
    /** Single runs' recommendations in the plane of a feasibility metric and the objective, joined by arrows. */
    OBJECTIVE_FEASIBILITY,
    /** The share of runs that are feasible, over the budget. */
    FEASIBLE_SHARE,
    /** The mean violation over the budget. */
    VIOLATION,
    /** The median and quantile bands of the score over the budget. */
    FEASIBILITY_BANDS,
    /** The objective that runs attain at each level of the score. */
    ATTAINMENT,
    /** Every run's final solution in the plane of a feasibility metric and the objective. */
    TERMINAL_FEASIBILITY,
    /** Each constraint at the final solutions: violated, binding or slack. */
    CONSTRAINTS,
    /** The distribution of solve times on one problem. */
    SOLVE_TIME,
    /** The share of problems solved, over the budget. */
    SOLVABILITY,
    /** That share minus a reference solver's. */
    DIFFERENCE,
    /** The mean of the area under the progress curve against its standard deviation. */
    AREA,
    /** The mean of the final gap against its standard deviation. */
    TERMINAL_SCATTER,
    /** The final objectives as boxes or violins. */
    TERMINAL,
    /** Mean ranks across problems. */
    RANKS,
    /** The share of runs that are not at the known optimum, over the budget. */
    FALSE_SELECTION,
    /** The final objective against each swept factor. */
    SWEEP;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
