package org.simtestbed.study.solve;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.simtestbed.InputException;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Run;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.experiment.TimeLimits;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.engine.Pairing;
import org.simtestbed.internal.engine.RunRequest;
import org.simtestbed.internal.engine.Runner;
import org.simtestbed.internal.runtime.Failures;
import org.simtestbed.internal.store.ManifestFile;
import org.simtestbed.internal.worker.ProcessRunner;
import org.simtestbed.study.RunId;
import org.simtestbed.study.Study;
import org.simtestbed.study.internal.Options;
import org.simtestbed.study.internal.file.ExperimentDocument;

/** Computes one run of a results folder again, alone: {@code testbed repeat}. The folder is not changed. */
public final class RepeatRun {
    private final Path folder;
    private final RunId id;
    private final Catalog catalog;
    private List<Setting> limits = List.of();
    private Optional<Consumer<Throwable>> debugger = Optional.empty();

    private RepeatRun(Path folder, RunId id, Catalog catalog) {
        this.folder = folder;
        this.id = id;
        this.catalog = catalog;
    }

    /** Takes a run whose problem and solver are in a catalogue. The folder's own plug-ins are never loaded unasked. */
    public static RepeatRun of(Path folder, RunId run, Catalog catalog) {
        return new RepeatRun(folder, run, catalog);
    }

    /** Changes the experiment's {@link TimeLimits}. */
    public RepeatRun limits(List<Setting> changes) {
        limits = List.copyOf(changes);
        return this;
    }

    /** Has the run computed on the caller's thread without time limits, and hands over what it throws. */
    public RepeatRun debugging(Consumer<Throwable> receiver) {
        debugger = Optional.of(receiver);
        return this;
    }

    /** Computes the run. */
    public RunResult run(Study study) {
        Manifest manifest = ManifestFile.read(folder).manifest();
        Manifest.Pair pair = manifest.pair(id.problem(), id.solver());
        int count = manifest.protocol().macroreplications();
        int number = Options.atLeast(0, "macroreplication", id.macroreplication());
        if (number >= count) {
            throw Options.wrong(
                    "macroreplication",
                    "the experiment's runs are 0 to " + (count - 1) + ", and there is no run " + number);
        }
        Pairing pairing = pairing(manifest, pair);
        if (!pairing.key().equals(pair.key())) {
            study.listener().note("the code is not the one that made this folder, so the run may differ");
        }
        RunRequest request = new RunRequest(pairing, number);
        Supplier<Run> work = () -> debugger.isPresent() ? unguarded(request, debugger.get()) : guarded(request);
        int seed = pairing.protocol().seed();
        return RunResult.of(study, pairing.problem(), pairing.solver(), seed, number, work);
    }

    private Pairing pairing(Manifest manifest, Manifest.Pair pair) {
        if (manifest.solver(pair.solver()).id().equals(SolverEntry.IMPORTED)) {
            throw new InputException(pair.solver() + " was imported, so its runs cannot be repeated here");
        }
        Pairing stored;
        try {
            stored = Pairing.of(manifest, pair, catalog);
        } catch (InputException e) {
            throw ExperimentDocument.withPluginAdvice(e);
        }
        return Pairing.of(
                stored.problem(), stored.solver(), stored.protocol(), Factors.change(stored.limits(), limits));
    }

    private Run guarded(RunRequest request) {
        try (Runner runner = new ProcessRunner(catalog.plugins())) {
            return runner.run(request);
        }
    }

    private static Run unguarded(RunRequest request, Consumer<Throwable> debugger) {
        try {
            return request.compute();
        } catch (RuntimeException | Error e) {
            debugger.accept(e);
            return Run.failed(request.macroreplication(), Failures.describe(e));
        }
    }
}
