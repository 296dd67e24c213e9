package org.simtestbed.cli.internal.commands;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.simtestbed.cli.internal.console.Terminal;
import org.simtestbed.cli.internal.options.ReportFlags;
import org.simtestbed.cli.internal.options.ThreadFlags;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.text.Names;
import org.simtestbed.plots.FigureType;
import org.simtestbed.study.Result;
import org.simtestbed.study.Study;
import org.simtestbed.study.experiment.StoredExperiment;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code plot}. */
@Command(
        description = {
            "Draw one type of figure from stored results, and print the files.",
            "Nothing is simulated. Options that are not given are the experiment's."
        })
public final class PlotCommand implements Action {
    @Parameters(paramLabel = "DIR", description = "A results folder.")
    private Path folder = Path.of("");

    @Option(
            names = "--type",
            required = true,
            paramLabel = "TYPE",
            completionCandidates = Types.class,
            description = "One of: ${COMPLETION-CANDIDATES}.")
    private String type = "";

    @Option(names = "--out", paramLabel = "FOLDER", description = "Where the files go (the results' figures/).")
    private @Nullable Path out;

    @Mixin
    private ThreadFlags threads = new ThreadFlags();

    private final ReportFlags flags = new ReportFlags();

    /** The names of the figure types, for the help. */
    static final class Types implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Arrays.stream(FigureType.values()).map(Names::of).iterator();
        }
    }

    @Override
    public void addOptions(CommandLine.Model.CommandSpec command) {
        flags.addTo(command, Set.of("metrics", "final_metrics", "standard_figures"));
    }

    @Override
    public int run(Terminal terminal) {
        FigureType figureType = Names.constant("figure type", type, FigureType.class);
        StoredExperiment stored = StoredExperiment.open(folder);
        List<Setting> options = flags.settings(stored.manifest());
        Study study = threads.study(terminal);
        Result files =
                out == null ? stored.plot(study, figureType, options) : stored.plot(study, figureType, options, out);
        return terminal.show(files, false);
    }
}
