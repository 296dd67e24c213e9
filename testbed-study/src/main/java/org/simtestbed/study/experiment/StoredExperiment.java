package org.simtestbed.study.experiment;

import java.nio.file.Path;
import java.util.List;
import org.simtestbed.InputException;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.experiment.Results;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.report.ReportPlan;
import org.simtestbed.internal.store.DerivedFiles;
import org.simtestbed.internal.store.FolderLock;
import org.simtestbed.internal.store.ManifestFile;
import org.simtestbed.plots.FigureType;
import org.simtestbed.study.Study;

/**
 * Makes files again from a results folder, without simulating. Options are those of the section {@code report} of an
 * experiment file; the ones that are not given are the experiment's.
 */
public final class StoredExperiment {
    private final Path folder;
    private final ManifestFile stored;

    private StoredExperiment(Path folder) {
        this.folder = folder;
        stored = ManifestFile.read(folder);
    }

    /**
     * Opens a results folder.
     *
     * @throws InputException if it is none, or is damaged or of a newer format
     */
    public static StoredExperiment open(Path folder) {
        return new StoredExperiment(folder);
    }

    /** Returns what was run. */
    public Manifest manifest() {
        return stored.manifest();
    }

    /** Writes the CSV files, the figures and the report: {@code testbed report}. */
    public ExperimentSummary report(Study study, List<Setting> options) {
        return study.call(() -> {
            Results results = stored.results(folder, study.listener()::warning);
            ReportPlan plan = new ReportPlan(stored.report(), manifest()).with(options);
            if (manifest().protocol().kind() == Protocol.Kind.FORMAT_1
                    && manifest().problems().stream()
                            .anyMatch(problem -> !problem.constraints().isEmpty())) {
                study.listener()
                        .note(
                                "these results were run in format 1 and keep its meaning, in which feasibility is estimated and not checked");
            }
            FolderLock lock = FolderLock.exclusive(folder, study.listener()::warning);
            try (lock) {
                // With other options, an interruption would leave the old report beside new tables.
                DerivedFiles.remove(folder);
                return ExperimentSummary.write(study, results, plan, folder, List.of(), true);
            }
        });
    }

    /** Draws the figures of one type into the folder's {@code figures/}: {@code testbed plot}. */
    public WrittenFiles plot(Study study, FigureType type, List<Setting> options) {
        return plot(study, type, options, folder.resolve("figures"));
    }

    /** Draws the figures of one type into another folder. */
    public WrittenFiles plot(Study study, FigureType type, List<Setting> options, Path out) {
        return study.call(() -> {
            Results results = stored.results(folder, study.listener()::warning);
            return new WrittenFiles(
                    new ReportPlan(stored.report(), manifest()).plot(results, type, options, out, study.threads()));
        });
    }
}
