package org.simtestbed.cli;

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
import org.simtestbed.experiment.Run;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.factor.Configurable;
import org.simtestbed.internal.engine.RunRequest;
import org.simtestbed.internal.text.Shell;
import org.simtestbed.plugin.Plugin;

/** Counts the failed runs of each pair, and words them with the command that repeats one alone. */
final class FailureLog {
    private static final int MOST_EARLY_WARNINGS = 8;

    private final Terminal terminal;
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

    FailureLog(Terminal terminal, Manifest manifest, Path folder, List<Plugin> plugins) {
        this.terminal = terminal;
        this.manifest = manifest;
        this.folder = folder;
        this.plugins = plugins;
    }

    /** Notes a run that has just failed. A pair's first is told at once, since the study may go on for days. */
    void add(RunRequest unit, Run run) {
        String problem = unit.pairing().problem().label();
        String solver = unit.pairing().solver().label();
        if (!byPair.containsKey(List.of(problem, solver)) && byPair.size() < MOST_EARLY_WARNINGS) {
            terminal.warn("a run of " + solver + " on " + problem + " failed, and the others go on: "
                    + run.ending().lines().findFirst().orElse(""));
        }
        add(problem, solver, 1, run.macroreplication(), run.ending());
    }

    /** Notes so many failed runs of a pair, with the first of them. */
    void add(String problem, String solver, int count, int macroreplication, String cause) {
        byPair.merge(
                List.of(problem, solver),
                new Failures(problem, solver, count, macroreplication, cause),
                Failures::plus);
    }

    int count() {
        return byPair.values().stream().mapToInt(Failures::count).sum();
    }

    /** Tells which runs failed, and returns the exit status. */
    int summarize() {
        terminal.tellSome(
                manifest.pairs().stream()
                        .flatMap(pair -> Stream.ofNullable(byPair.get(List.of(pair.problem(), pair.solver()))))
                        .map(this::describe)
                        .toList(),
                "runs.csv");
        return byPair.isEmpty() ? Main.DONE : Main.FAILED;
    }

    private String describe(Failures failures) {
        String text = "failed: " + Numbers.count(failures.count(), "run") + " of " + failures.solver() + " on "
                + failures.problem() + "; macroreplication " + failures.macroreplication() + ": " + failures.cause();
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
