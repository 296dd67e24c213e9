package org.simtestbed.store;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.simtestbed.InputException;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.Progress;
import org.simtestbed.experiment.Results;
import org.simtestbed.experiment.internal.Plan;
import org.simtestbed.experiment.internal.Shard;
import org.simtestbed.experiment.internal.Study;
import org.simtestbed.store.internal.ManifestFile;
import org.simtestbed.store.internal.ReportRequest;
import org.simtestbed.store.internal.Workspace;

/** A folder that holds an experiment's results. Running into it again computes only what it lacks. */
public final class ResultsFolder {
    private final Path path;
    private final Consumer<String> warnings;

    private ResultsFolder(Path path, Consumer<String> warnings) {
        this.path = path;
        this.warnings = warnings;
    }

    /** Returns the folder at a path, which need not exist yet. */
    public static ResultsFolder at(Path path) {
        return new ResultsFolder(path, warning -> {});
    }

    /** Returns this folder with a listener that hears of damaged files. */
    public ResultsFolder warning(Consumer<String> listener) {
        return new ResultsFolder(path, listener);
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
     * the {@link Catalog}; objects made in code are always run again. No stored run of other settings is deleted.
     *
     * @throws InputException before anything runs, if the folder holds something else, is in use or cannot be written
     */
    public Results run(Experiment experiment, Progress progress) {
        Plan plan = Plan.of(experiment);
        try (Workspace workspace =
                Workspace.claim(path, new ManifestFile(plan.manifest(), ReportRequest.DEFAULT, 1), warnings)) {
            return new Study(plan, workspace.runs(), Shard.WHOLE, experiment.threadCount()).complete(progress);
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
