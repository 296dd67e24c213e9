package org.simtestbed.cli;

import java.nio.file.Path;
import org.simtestbed.InputException;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Run;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.factor.Factors;
import org.simtestbed.internal.engine.Pairing;
import org.simtestbed.internal.engine.RunRequest;
import org.simtestbed.internal.engine.Runner;
import org.simtestbed.internal.runtime.Failures;
import org.simtestbed.internal.store.ManifestFile;
import org.simtestbed.internal.worker.ProcessRunner;
import org.simtestbed.study.internal.file.ExperimentFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code repeat}. */
@Command(
        description = {
            "Compute one run of a results folder again, alone, and print how it ends.",
            "The folder is not changed. Plug-ins are loaded only if --plugin names them."
        })
final class RepeatCommand implements Action {
    @Parameters(paramLabel = "DIR", description = "A results folder.")
    private Path folder = Path.of("");

    @Option(names = "--problem", required = true, paramLabel = "LABEL", description = "The run's problem.")
    private String problem = "";

    @Option(names = "--solver", required = true, paramLabel = "LABEL", description = "The run's solver.")
    private String solver = "";

    @Option(names = "--macroreplication", paramLabel = "M", description = "The run's number (0).")
    private int macroreplication;

    @Mixin
    private Plugins plugins = new Plugins();

    @Mixin
    private TimeLimitFlags limits = new TimeLimitFlags();

    @Option(
            names = "--debug",
            description = "Run in this process without time limits, and print the stack trace of a failure.")
    private boolean debug;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    public int run(Terminal terminal) {
        Manifest manifest = ManifestFile.read(folder).manifest();
        Manifest.Pair pair = manifest.pair(problem, solver);
        int count = manifest.protocol().macroreplications();
        if (Action.atLeast(0, "--macroreplication", macroreplication) >= count) {
            throw new InputException("--macroreplication: the experiment's runs are 0 to " + (count - 1)
                    + ", and there is no run " + macroreplication);
        }
        Catalog catalog = plugins.catalog();
        Pairing pairing = pairing(manifest, pair, catalog);
        if (!pairing.key().equals(pair.key())) {
            terminal.tell("note: the code is not the one that made this folder, so the run may differ");
        }
        RunRequest unit = new RunRequest(pairing, macroreplication);
        Run run = debug ? debug(unit, terminal) : guarded(unit, catalog);
        return new RunView(pairing.problem(), pairing.solver(), pairing.protocol(), run).print(terminal, json);
    }

    private Pairing pairing(Manifest manifest, Manifest.Pair pair, Catalog catalog) {
        if (manifest.solver(pair.solver()).id().equals(SolverEntry.IMPORTED)) {
            throw new InputException(pair.solver() + " was imported, so its runs cannot be repeated here");
        }
        Pairing stored;
        try {
            stored = Pairing.of(manifest, pair, catalog);
        } catch (InputException e) {
            throw ExperimentFile.withPluginAdvice(e);
        }
        return Pairing.of(
                stored.problem(),
                stored.solver(),
                stored.protocol(),
                Factors.change(stored.limits(), limits.settings()));
    }

    private static Run guarded(RunRequest unit, Catalog catalog) {
        try (Runner runner = new ProcessRunner(catalog.plugins())) {
            return runner.run(unit);
        }
    }

    private static Run debug(RunRequest unit, Terminal terminal) {
        try {
            return unit.compute();
        } catch (RuntimeException | Error e) {
            e.printStackTrace(terminal.err());
            return Run.failed(unit.macroreplication(), Failures.describe(e));
        }
    }
}
