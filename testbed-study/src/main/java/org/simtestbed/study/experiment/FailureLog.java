package org.simtestbed.study.experiment;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.simtestbed.Numbers;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.factor.Configurable;
import org.simtestbed.internal.text.Shell;
import org.simtestbed.plugin.Plugin;
import org.simtestbed.study.RunId;

/** Counts the failed runs of each pair, and words them with the command that repeats one alone. */
final class FailureLog {

    private final Manifest manifest;
    private final Path folder;
    private final List<Plugin> plugins;
    private final Map<List<String>, Failures> byPair = new HashMap<>();

    /** The failed runs of a pair, and the first of them. */
    private record Failures(String problem, String solver, int count, int macroreplication, String cause) {
        Failures plus(Failures other) {
            Failures first = macroreplication < other.macroreplication ? this : other;
            return new Failures(problem, solver, count + other.count, first.macroreplication, first.cause);
        }
    }

    FailureLog(Manifest manifest, Path folder, List<Plugin> plugins) {

        this.manifest = manifest;
        this.folder = folder;
        this.plugins = plugins;
    }

    /** Notes so many failed runs of a pair, with the first of them. */
    void add(RunId first, int count, String cause) {
        byPair.merge(
                List.of(first.problem(), first.solver()),
                new Failures(first.problem(), first.solver(), count, first.macroreplication(), cause),
                Failures::plus);
    }

    int pairs() {
        return byPair.size();
    }

    int count() {
        return byPair.values().stream().mapToInt(Failures::count).sum();
    }

    /** Says for each pair which runs failed. */
    List<String> describe() {
        return manifest.pairs().stream()
                .flatMap(pair -> Stream.ofNullable(byPair.get(List.of(pair.problem(), pair.solver()))))
                .map(this::describe)
                .toList();
    }

    private String describe(Failures failures) {
        String text = Numbers.count(failures.count(), "run") + " of " + failures.solver() + " on " + failures.problem()
                + "; macroreplication " + failures.macroreplication() + ": " + failures.cause();
        String solver = manifest.solver(failures.solver()).id();
        if (solver.equals(SolverEntry.IMPORTED)) {
            return text;
        }
        Set<String> ids = new HashSet<>(
                List.of(solver, manifest.problem(failures.problem()).id()));
        return text + "\nTo repeat it alone:\n  "
                + Shell.repeatCommand(
                        folder.toString(), failures.problem(), failures.solver(), failures.macroreplication())
                + plugins.stream()
                        .filter(plugin -> Stream.concat(plugin.problems().stream(), plugin.solvers().stream())
                                .map(Configurable::id)
                                .anyMatch(ids::contains))
                        .map(plugin ->
                                " " + Shell.option("--plugin", plugin.path().toString()))
                        .collect(Collectors.joining());
    }
}
