package org.simtestbed.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.simtestbed.experiment.Results;
import org.simtestbed.internal.report.ReportPlan;
import org.simtestbed.internal.store.FolderLock;
import org.simtestbed.internal.store.ManifestFile;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code report}. */
@Command(
        description = {
            "Write the CSV files, figures and report again from stored results.",
            "Nothing is simulated. Options that are not given are the experiment's."
        })
final class ReportCommand implements Action {
    @Parameters(paramLabel = "DIR", description = "A results folder.")
    private Path folder = Path.of("");

    @Mixin
    private Threads threads = new Threads();

    @Option(names = "--json", description = "Print the summary as JSON.")
    private boolean json;

    private final FactorFlags flags = new FactorFlags();

    @Override
    public void addOptions(CommandLine.Model.CommandSpec command) {
        flags.addTo(command, Set.of());
    }

    @Override
    public int run(Terminal terminal) {
        ManifestFile stored = ManifestFile.read(folder);
        Results results = stored.results(folder, terminal::warn);
        ReportPlan plan = new ReportPlan(stored.report(), stored.manifest()).with(flags.settings(stored.manifest()));
        FolderLock lock = FolderLock.exclusive(folder, terminal::warn);
        try (lock) {
            return new Outputs(terminal, results, plan, folder, List.of()).finish(true, threads.count(), json);
        }
    }
}
