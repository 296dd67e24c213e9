package org.simtestbed.study.experiment;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.simtestbed.InputException;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.internal.report.ReportPlan;
import org.simtestbed.internal.store.Merge;
import org.simtestbed.internal.store.Workspace;
import org.simtestbed.study.Study;

/** Puts the shards of an experiment together, analyses it and writes its report: {@code testbed merge}. */
public final class MergeShards {
    private final List<Path> shards;
    private Optional<Path> out = Optional.empty();
    private boolean withReport = true;

    private MergeShards(List<Path> shards) {
        this.shards = List.copyOf(shards);
    }

    /** Takes the folders that {@link RunExperiment#runShard} wrote. */
    public static MergeShards of(List<Path> folders) {
        if (folders.isEmpty()) {
            throw new InputException("there are no folders to merge");
        }
        return new MergeShards(folders);
    }

    /** Chooses the results folder; by default the only folder, or else {@code results/} and the experiment's name. */
    public MergeShards into(Path results) {
        out = Optional.of(results);
        return this;
    }

    /** Says whether to draw the figures and the report, as is the default, or to write the CSV files only. */
    public MergeShards withReport(boolean wanted) {
        withReport = wanted;
        return this;
    }

    /**
     * Merges the shards. Nothing is simulated.
     *
     * @throws InputException if runs are missing, or the folders are of different experiments
     */
    public ExperimentSummary run(Study study) {
        return study.call(() -> {
            Merge merge = new Merge(shards, study.listener()::warning);
            Manifest manifest = merge.manifestFile().manifest();
            ReportPlan plan = new ReportPlan(merge.manifestFile().report(), manifest);
            Path folder =
                    out.orElse(shards.size() == 1 ? shards.get(0) : ExperimentFile.defaultFolder(manifest.name()));
            Merge.Merged merged = merge.into(folder, study.threads());
            Workspace workspace = merged.workspace();
            try (workspace) {
                return ExperimentSummary.write(study, merged.results(), plan, folder, List.of(), withReport);
            }
        });
    }
}
