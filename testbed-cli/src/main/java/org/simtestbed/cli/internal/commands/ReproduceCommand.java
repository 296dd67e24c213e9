package org.simtestbed.cli.internal.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.simtestbed.cli.internal.console.Interruption;
import org.simtestbed.cli.internal.console.Terminal;
import org.simtestbed.cli.internal.options.ThreadFlags;
import org.simtestbed.papers.Reproduction;
import org.simtestbed.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code reproduce}. */
@Command(
        description = {
            "Make the papers' figures and tables, with published values beside measured ones.",
            "All five take a few minutes. A second call computes only what is missing."
        })
public final class ReproduceCommand implements Action {
    @Parameters(
            paramLabel = "NAME",
            description = "asdp, ruler, score, nested-partitions or feasibility; all by default.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--out", paramLabel = "DIR", description = "Where each paper gets its folder (results/papers).")
    private Path out = Path.of("results", "papers");

    @Option(
            names = "--macroreplications",
            paramLabel = "N",
            description = "At most so many runs of each solver on each problem, for a quick look.")
    private int mostRuns = Integer.MAX_VALUE;

    @Mixin
    private ThreadFlags threads = new ThreadFlags();

    @Override
    public int run(Terminal terminal) {
        Study study = threads.study(terminal);
        int status = Terminal.DONE;
        for (Reproduction paper : Reproduction.of(names, out, mostRuns)) {
            status = Math.max(
                    status, terminal.show(Interruption.cancelling(study, terminal, () -> paper.run(study)), false));
        }
        return status;
    }
}
