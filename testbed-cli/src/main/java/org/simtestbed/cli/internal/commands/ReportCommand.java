package org.simtestbed.cli.internal.commands;

import java.nio.file.Path;
import java.util.Set;
import org.simtestbed.cli.internal.console.Terminal;
import org.simtestbed.cli.internal.options.ReportFlags;
import org.simtestbed.cli.internal.options.ThreadFlags;
import org.simtestbed.study.experiment.StoredExperiment;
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
public final class ReportCommand implements Action {
    @Parameters(paramLabel = "DIR", description = "A results folder.")
    private Path folder = Path.of("");

    @Mixin
    private ThreadFlags threads = new ThreadFlags();

    @Option(names = "--json", description = "Print the summary as JSON.")
    private boolean json;

    private final ReportFlags flags = new ReportFlags();

    @Override
    public void addOptions(CommandLine.Model.CommandSpec command) {
        flags.addTo(command, Set.of());
    }

    @Override
    public int run(Terminal terminal) {
        StoredExperiment stored = StoredExperiment.open(folder);
        return terminal.show(stored.report(threads.study(terminal), flags.settings(stored.manifest())), json);
    }
}
