package org.simtestbed.cli.internal.options;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.factor.FactorInfo;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.report.ReportOptions;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Offers each of the {@link ReportOptions} as a flag, so that the command line and the experiment file agree. */
public final class ReportFlags {
    // Not "metrics", since "metric" is an option of its own.
    private static final Set<String> WITH_SINGULAR = Set.of("problems", "solvers", "runs", "formats");

    private final Map<String, OptionSpec> flags = new LinkedHashMap<>();

    public void addTo(CommandSpec command, Set<String> except) {
        for (FactorInfo factor : Factors.describe(ReportOptions.DEFAULT)) {
            if (except.contains(factor.name())) {
                continue;
            }
            String name = "--" + factor.name().replace('_', '-');
            boolean flag = factor.type().equals("boolean");
            boolean stated = factor.value().isPresent() && !factor.text().equals("[]");
            String description = factor.meaning()
                    + (factor.type().contains("choice") ? ": " + factor.allowed() : "")
                    + (stated ? " (" + factor.text().replaceAll("[\\[\\]]", "") + ")." : ".");
            String[] names = WITH_SINGULAR.contains(factor.name())
                    ? new String[] {name, name.substring(0, name.length() - 1)}
                    : new String[] {name};
            OptionSpec option = OptionSpec.builder(names)
                    .type(String[].class)
                    .arity(flag ? "0..1" : "1")
                    .fallbackValue(flag ? "true" : "")
                    .paramLabel(flag ? "true|false" : factor.type().startsWith("list") ? "LIST" : "VALUE")
                    .description(description.replace("%", "%%"))
                    .build();
            command.addOption(option);
            flags.put(factor.name(), option);
        }
    }

    /** Returns the flags that were given. A list may be given in several flags, or with commas. */
    public List<Setting> settings(Manifest manifest) {
        Set<String> labels = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        manifest.problems().forEach(problem -> labels.add(problem.label()));
        manifest.solvers().forEach(solver -> labels.add(solver.label()));
        List<Setting> settings = new ArrayList<>();
        flags.forEach((name, option) -> {
            String[] values = option.getValue();
            if (values != null && (name.equals("problems") || name.equals("solvers"))) {
                // A label may hold a comma itself.
                Stream<String> chosen = Arrays.stream(values)
                        .flatMap(value -> labels.contains(value) ? Stream.of(value) : Stream.of(value.split(",", -1)));
                settings.add(new Setting(name, chosen.toList()));
            } else if (values != null) {
                settings.add(new Setting(name, String.join(",", values)));
            }
        });
        return settings;
    }
}
