package org.simtestbed.study.experiment;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.simtestbed.Numbers;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.factor.Configurable;
import org.simtestbed.internal.Lists;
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
    private record Failures(RunId first, int count, String cause) {
        Failures plus(Failures other) {
            Failures earlier = first.macroreplication() < other.first.macroreplication() ? this : other;
            return new Failures(earlier.first, count + other.count, earlier.cause);
        }
    }

    FailureLog(Manifest manifest, Path folder, List<Plugin> plugins) {
        this.manifest = manifest;
        this.folder = folder;
        this.plugins = plugins;
    }

    /** Notes so many failed runs of a pair, with the first of them. */
    void add(RunId first, int count, String cause) {
        byPair.merge(List.of(first.problem(), first.solver()), new Failures(first, count, cause), Failures::plus);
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
        RunId run = failures.first();
        String text = Numbers.count(failures.count(), "run") + " of " + run.solver() + " on " + run.problem()
                + "; macroreplication " + run.macroreplication() + ": " + failures.cause();
        String solver = manifest.solver(run.solver()).id();
        if (solver.equals(SolverEntry.IMPORTED)) {
            return text;
        }
        List<String> ids = List.of(solver, manifest.problem(run.problem()).id());
        String command = Shell.repeatCommand(folder.toString(), run.problem(), run.solver(), run.macroreplication());
        for (Plugin plugin : plugins) {
            List<Configurable> offered = Lists.concat(plugin.problems(), plugin.solvers());
            if (offered.stream().map(Configurable::id).anyMatch(ids::contains)) {
                command += " " + Shell.option("--plugin", plugin.path().toString());
            }
        }
        return text + "\nTo repeat it alone:\n  " + command;
    }
}
