package org.simtestbed.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.simtestbed.experiment.internal.StoredResults;
import org.simtestbed.internal.report.ReportPlan;
import org.simtestbed.internal.store.ManifestFile;
import org.simtestbed.internal.store.Merge;
import org.simtestbed.internal.store.Workspace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code merge}. */
@Command(
        description = {
            "Put the shards of an experiment together, analyse it and write its report.",
            "Nothing is simulated, and the shards' folders stay as they are."
        })
final class MergeCommand implements Action {
    @Parameters(arity = "1..*", paramLabel = "DIR", description = "The folders that 'run --shard' wrote.")
    private List<Path> folders = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The results folder; by default the only DIR, or else results/ and the experiment's name.")
    private @Nullable Path out;

    @Mixin
    private Threads threads = new Threads();

    @Option(names = "--no-report", description = "Write the CSV files only.")
    private boolean noReport;

    @Option(names = "--json", description = "Print the summary as JSON.")
    private boolean json;

    @Override
    public int run(Terminal terminal) {
        Merge merge = new Merge(folders, terminal::warn);
        ManifestFile whole = merge.manifestFile();
        ReportPlan plan = new ReportPlan(whole.report(), whole.manifest());
        Path folder = out != null
                ? out
                : folders.size() == 1
                        ? folders.get(0)
                        : Running.defaultFolder(whole.manifest().name());
        try (Workspace workspace = merge.into(folder, threads.count())) {
            return new Outputs(terminal, new StoredResults(whole.manifest(), workspace.runs()), plan, folder, List.of())
                    .finish(!noReport, threads.count(), json);
        }
    }
}
