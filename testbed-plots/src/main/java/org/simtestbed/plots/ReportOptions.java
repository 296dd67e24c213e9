package org.simtestbed.plots;

import org.simtestbed.analysis.AnalysisOptions;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;

/** The section {@code report} of an experiment file, without its list of figures. More factors may join this record. */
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
