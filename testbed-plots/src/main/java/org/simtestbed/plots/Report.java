package org.simtestbed.plots;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.simtestbed.InputException;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.report.ReportFiles;
import org.simtestbed.internal.report.ReportPlan;
import org.simtestbed.internal.store.DerivedFiles;
import org.simtestbed.internal.store.ReportRequest;

/** Writes the figures, the tables for readers and {@code report.html} into a folder. */
public final class Report {
    /** The name of the page. */
    public static final String PAGE = DerivedFiles.PAGE;

    private Report() {}

    /**
     * Writes the report with the usual figures. Files that an earlier report wrote and this one does not are removed.
     *
     * @param assignments options of the section {@code report} of an experiment file, each as {@code "name=value"}
     * @throws InputException if an option is wrong, or a file cannot be written
     */
    public static void write(Analysis analysis, Path folder, String... assignments) {
        ReportRequest request = new ReportRequest(Factors.settings(analysis.options()), List.of());
        ReportPlan plan = new ReportPlan(request, analysis.manifest())
                .with(Arrays.stream(assignments).map(Setting::parse).toList());
        ReportFiles.write(analysis.with(plan.options().analysis()), plan, folder);
    }
}
