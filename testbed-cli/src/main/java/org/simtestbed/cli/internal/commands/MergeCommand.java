package org.simtestbed.cli.internal.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.simtestbed.cli.internal.console.Terminal;
import org.simtestbed.cli.internal.options.ThreadFlags;
import org.simtestbed.study.experiment.MergeShards;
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
public final class MergeCommand implements Action {
    @Parameters(arity = "1..*", paramLabel = "DIR", description = "The folders that 'run --shard' wrote.")
    private List<Path> folders = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The results folder; by default the only DIR, or else results/ and the experiment's name.")
    private @Nullable Path out;

    @Mixin
    private ThreadFlags threads = new ThreadFlags();

    @Option(names = "--no-report", description = "Write the CSV files only.")
    private boolean noReport;

    @Option(names = "--json", description = "Print the summary as JSON.")
    private boolean json;

    @Override
    public int run(Terminal terminal) {
        MergeShards merge = MergeShards.of(folders).withReport(!noReport);
        Optional.ofNullable(out).ifPresent(merge::into);
        return terminal.show(merge.run(threads.study(terminal)), json);
    }
}
