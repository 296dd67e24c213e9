package org.simtestbed.internal.report;

import org.simtestbed.analysis.AnalysisOptions;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.plots.FigureOptions;
import org.simtestbed.plots.Format;

/** The section {@code report} of an experiment file, without its list of figures. */
public record ReportOptions(
        AnalysisOptions analysis,
        FigureOptions figure,

        @Factor(value = "[png, svg]", doc = "The formats in which figures are saved")
        Format[] formats,

        @Factor(value = "true", doc = "Whether the usual figures are drawn, beside those listed under figures")
        boolean standardFigures) {

    /** Every factor at its default. */
    public static final ReportOptions DEFAULT = Factors.defaults(ReportOptions.class);
}
