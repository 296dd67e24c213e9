package org.simtestbed.store.internal;

import java.util.List;
import org.simtestbed.factor.Setting;

/**
 * What an experiment asks of its report. The folder keeps it so that the report can be made again; it does not read it.
 *
 * @param options the options of the analysis and of all figures
 * @param figures the options of each further figure
 */
public record ReportRequest(List<Setting> options, List<List<Setting>> figures) {
    /** Asks for nothing but the defaults. */
    public static final ReportRequest DEFAULT = new ReportRequest(List.of(), List.of());
}
