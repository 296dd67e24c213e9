package org.simtestbed.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.simtestbed.experiment.Results;
import org.simtestbed.internal.render.Typeface;
import org.simtestbed.internal.report.ReportPlan;
import org.simtestbed.internal.store.ManifestFile;
import org.simtestbed.internal.text.Names;
import org.simtestbed.plots.FigureType;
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
final class PlotCommand implements Action {
    @Parameters(paramLabel = "DIR", description = "A results folder.")
    private Path folder = Path.of("");

    @Option(
            names = "--type",
            required = true,
            paramLabel = "TYPE",
            completionCandidates = Types.class,
            description = "One of: ${COMPLETION-CANDIDATES}.")
    private String type = "";

    @Option(
            names = "--out",
            paramLabel = "FOLDER",
            description = "Where the files go; by default figures/ in the results folder.")
    private @Nullable Path out;

    @Mixin
    private Threads threads = new Threads();

    private final FactorFlags flags = new FactorFlags();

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
        ManifestFile stored = ManifestFile.read(folder);
        Results results = stored.results(folder, terminal::warn);
        Typeface.replaceSystemFontsOnFirstUse();
        new ReportPlan(stored.report(), results.manifest())
                .plot(
                        results,
                        figureType,
                        flags.settings(results.manifest()),
                        out != null ? out : folder.resolve("figures"),
                        threads.count())
                .forEach(file -> terminal.line(file.toString()));
        return Main.DONE;
    }
}
