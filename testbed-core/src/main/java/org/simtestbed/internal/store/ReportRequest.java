package org.simtestbed.internal.store;

import java.util.List;
import java.util.Locale;
import org.simtestbed.Numbers;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.text.Names;

/** What an experiment asks of its report and of each further figure, kept so that they can be made again. */
public record ReportRequest(List<Setting> options, List<List<Setting>> figures) {
    /** Asks for nothing but the defaults. */
    public static final ReportRequest DEFAULT = new ReportRequest(List.of(), List.of());

    /** Returns the request without the options and figures that name what an experiment lacks. */
    public ReportRequest within(Manifest manifest) {
        return new ReportRequest(
                Lists.filter(options, option -> fits(option, manifest)),
                Lists.filter(figures, figure -> figure.stream().allMatch(option -> fits(option, manifest))));
    }

    private static boolean fits(Setting option, Manifest manifest) {
        List<?> values = option.value() instanceof List<?> list ? list : List.of(option.value());
        return values.stream().map(String::valueOf).allMatch(value -> switch (option.name()
                .toLowerCase(Locale.ROOT)) {
            case "problems" -> manifest.problems().stream().anyMatch(problem -> Names.same(problem.label(), value));
            case "solvers", "reference" ->
                value.isEmpty() || manifest.solvers().stream().anyMatch(solver -> Names.same(solver.label(), value));
            case "runs" -> Numbers.parse(value).orElse(0) < manifest.protocol().macroreplications();
            default -> true;
        });
    }
}
