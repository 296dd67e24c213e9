package org.simtestbed.cli.internal.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.simtestbed.cli.internal.console.Terminal;
import org.simtestbed.cli.internal.options.Flags;
import org.simtestbed.cli.internal.options.PluginFlags;
import org.simtestbed.cli.internal.options.ProblemFlags;
import org.simtestbed.cli.internal.options.TableFlags;
import org.simtestbed.cli.internal.options.ThreadFlags;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Lists;
import org.simtestbed.plots.Format;
import org.simtestbed.plots.Size;
import org.simtestbed.study.model.FarmModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code farm}. */
@Command(
        description = {
            "Simulate a model over a design, and estimate the main effect of each factor.",
            "For example: testbed farm MM1-1 --sweep lambda=1..2 --sweep x1=3..5 --design nolh"
        })
public final class FarmCommand implements Action {
    private record Choices(
            @Factor(name = "--x", doc = "The solution") Optional<double[]> x,

            @Factor(value = "100", min = 1, name = "--replications", doc = "At each point")
            int replications,

            @Factor(value = "0.95", above = 0, below = 1, name = "--confidence", doc = "The level")
            double confidence,

            @Factor(value = "[png, svg]", name = "--format", doc = "Of the figures")
            Format[] formats,

            @Factor(value = "double", name = "--size", doc = "Of the figures")
            Size size,

            @Factor(value = "0", min = 0, name = "--design-seed", doc = "Chooses among hypercubes")
            int designSeed) {}

    @Mixin
    private ProblemFlags problem = new ProblemFlags();

    @Option(
            names = "--sweep",
            paramLabel = "NAME=VALUES",
            description =
                    "A factor, an entry such as rates[2] or a variable such as x1, with values A,B,C or a range LOW..HIGH.")
    private List<String> sweeps = new ArrayList<>();

    @Option(
            names = "--design",
            paramLabel = "TYPE|FILE",
            description = "crossing (the default), nolh for a nearly orthogonal Latin hypercube, or a table with a"
                    + " column for each factor and a row for each point.")
    private @Nullable String design;

    @Option(names = "--points", paramLabel = "N", description = "A hypercube's points (17; more for over 5 factors).")
    private @Nullable String points;

    @Option(names = "--levels", paramLabel = "N", description = "The values that a crossing takes from a range (5).")
    private @Nullable String levels;

    @Option(names = "--design-seed", paramLabel = "N", description = "Chooses among hypercubes (0).")
    private @Nullable String designSeed;

    @Mixin
    private TableFlags table = new TableFlags();

    @Option(names = "--x", paramLabel = "X1,X2,...", description = "The solution; by default the initial one.")
    private @Nullable String solution;

    @Option(names = "--replications", paramLabel = "N", description = "Replications at each point (100).")
    private @Nullable String replications;

    @Option(names = "--independent", description = "Give each point random numbers of its own.")
    private boolean independent;

    @Option(
            names = "--response",
            split = ",",
            paramLabel = "NAME",
            description = "The responses to print and draw (objective). The files have all.")
    private List<String> responses = new ArrayList<>();

    @Option(names = "--confidence", paramLabel = "LEVEL", description = "The level of the intervals (0.95).")
    private @Nullable String confidence;

    @Option(names = "--format", paramLabel = "LIST", description = "Of the figures: png, svg, pdf (png, svg).")
    private @Nullable String formats;

    @Option(names = "--size", paramLabel = "SIZE", description = "Of the figures: single, double, screen (double).")
    private @Nullable String size;

    @Option(names = "--no-figures", description = "Write the CSV files only.")
    private boolean noFigures;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder (results/farm- and the problem's id).")
    private @Nullable Path out;

    @Mixin
    private ThreadFlags threads = new ThreadFlags();

    @Option(names = "--json", description = "Print the main effects as JSON.")
    private boolean json;

    @Mixin
    private PluginFlags plugins = new PluginFlags();

    @Override
    public int run(Terminal terminal) {
        List<Setting> given = Lists.concat(
                Flags.given("--x", solution),
                Flags.given("--replications", replications),
                Flags.given("--confidence", confidence),
                Flags.given("--format", formats),
                Flags.given("--size", size),
                Flags.given("--design-seed", designSeed));
        Choices choices = Factors.change(Factors.defaults(Choices.class), given);
        List<Setting> seed = List.of(new Setting("seed", choices.designSeed()));
        FarmModel farm = FarmModel.of(plugins.catalog(), problem.id(), problem.settings())
                .sweep(Flags.settings("--sweep", sweeps))
                .designOptions(Lists.concat(Flags.given("points", points), Flags.given("levels", levels), seed))
                .tableOptions(table.options())
                .replications(choices.replications())
                .seed(problem.seed())
                .independent(independent)
                .responses(responses)
                .confidence(choices.confidence())
                .figures(noFigures ? List.of() : List.of(choices.formats()), choices.size());
        Optional.ofNullable(design).ifPresent(farm::design);
        Optional.ofNullable(out).ifPresent(farm::into);
        choices.x().ifPresent(farm::at);
        return terminal.show(farm.run(threads.study(terminal)), json);
    }
}
