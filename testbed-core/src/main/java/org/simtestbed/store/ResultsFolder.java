package org.simtestbed.store;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.simtestbed.InputException;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.Progress;
import org.simtestbed.experiment.Results;
import org.simtestbed.internal.engine.LocalEngine;
import org.simtestbed.internal.engine.Plan;
import org.simtestbed.internal.engine.Runner;
import org.simtestbed.internal.engine.Shard;
import org.simtestbed.internal.engine.ThreadRunner;
import org.simtestbed.internal.store.Computation;
import org.simtestbed.internal.store.ManifestFile;
import org.simtestbed.internal.store.ReportRequest;
import org.simtestbed.internal.store.Workspace;

/** A folder that holds an experiment's results. Running into it again computes only what it lacks. */
public final class ResultsFolder {
    private final Path path;
    private final Consumer<String> warnings;
    private final boolean recompute;

    private ResultsFolder(Path path, Consumer<String> warnings, boolean recompute) {
        this.path = path;
        this.warnings = warnings;
        this.recompute = recompute;
    }

    /** Returns the folder at a path, which need not exist yet. */
    public static ResultsFolder at(Path path) {
        return new ResultsFolder(path, warning -> {}, false);
    }

    /** Returns this folder with a listener that hears of damaged files, stale runs and models without noise. */
    public ResultsFolder warning(Consumer<String> listener) {
        return new ResultsFolder(path, listener, recompute);
    }

    /** Returns this folder set to compute all of an experiment's runs, in place of those that it has. */
    public ResultsFolder recomputing() {
        return new ResultsFolder(path, warnings, true);
    }

    /** Returns where the folder is. */
    public Path path() {
        return path;
    }

    /** Runs an experiment into this folder, as {@link #run(Experiment, Progress)} does. */
    public Results run(Experiment experiment) {
        return run(experiment, Progress.SILENT);
    }

    /**
     * Runs what the folder lacks of an experiment. Stored runs are recognized when both problem and solver come from
     * the {@link Catalog}, and are reused if a part of them comes out the same again; objects made in code are always
     * run again. No stored run of other settings is deleted. The folder keeps its options for the report. CSV files
     * and a report that no longer fit its results are removed, and {@code testbed report} writes them again. A folder of
     * format 1 keeps its protocol, unless it is {@link #recomputing}.
     *
     * @throws InputException before anything runs, if the folder holds something else, is in use or cannot be
     *     written, or if computing a part of its stored runs fails
     */
    public Results run(Experiment experiment, Progress progress) {
        Plan plan =
                recompute ? Computation.plan(experiment) : Computation.continuing(Computation.plan(experiment), path);
        ReportRequest report = Workspace.requireRoom(path, plan.manifest(), warning -> {})
                .filter(stored -> stored.manifest().protocol().kind()
                        == plan.manifest().protocol().kind())
                .map(stored -> stored.report().within(plan.manifest()))
                .orElse(ReportRequest.DEFAULT);
        int threads = experiment.threadCount();
        Computation computation = new Computation(plan, path, Shard.WHOLE, threads, recompute, warnings);
        Workspace workspace = computation.claim(report);
        try (workspace;
                Runner runner = new ThreadRunner()) {
            return computation.complete(report, new LocalEngine(runner, threads), runner, progress);
        }
    }

    /**
     * Opens the stored results. That reads data inside this folder, and runs no code of any problem or solver.
     *
     * @throws InputException if this is no results folder, one of a newer format, or one of shards yet to be merged
     */
    public Results open() {
        return ManifestFile.read(path).results(path, warnings);
    }
}
