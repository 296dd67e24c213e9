package org.simtestbed.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.analysis.MainEffect;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Version;
import org.simtestbed.internal.engine.Noise;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.render.Typeface;
import org.simtestbed.internal.runtime.Workers;
import org.simtestbed.internal.text.Names;
import org.simtestbed.plots.Figures;
import org.simtestbed.plots.Format;
import org.simtestbed.plots.Size;
import org.simtestbed.study.internal.design.DesignOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code farm}. */
@Command(
        description = {
            "Simulate a model over a design, and estimate the main effect of each factor.",
            "For example: testbed farm MM1-1 --sweep lambda=1..2 --sweep x1=3..5 --design nolh"
        })
final class FarmCommand implements Action {
    private record Choices(
            @Factor(name = "--x", doc = "The solution") Optional<double[]> x,

            @Factor(value = "100", min = 1, name = "--replications", doc = "At each point")
            int replications,

            @Factor(value = "0.95", above = 0, below = 1, name = "--confidence", doc = "The level")
            double confidence,

            @Factor(value = "[png, svg]", name = "--format", doc = "Of the figures")
            Format[] formats,

            @Factor(value = "double", name = "--size", doc = "Of the figures")
            Size size) {}

    @Mixin
    private OneProblem problem = new OneProblem();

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

    @Option(
            names = "--points",
            paramLabel = "N",
            description = "The points of a hypercube (17, or more for over 5 factors).")
    private @Nullable String points;

    @Option(names = "--levels", paramLabel = "N", description = "The values that a crossing takes from a range (5).")
    private @Nullable String levels;

    @Option(names = "--design-seed", paramLabel = "N", description = "Chooses among hypercubes (0).")
    private int designSeed;

    @Mixin
    private TableOptions table = new TableOptions();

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

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder; by default results/farm- and the problem's id.")
    private @Nullable Path out;

    @Mixin
    private Threads threads = new Threads();

    @Option(names = "--json", description = "Print the main effects as JSON.")
    private boolean json;

    @Mixin
    private Plugins plugins = new Plugins();

    @Override
    public int run(Terminal terminal) {
        Choices choices = Factors.change(
                Factors.defaults(Choices.class),
                Stream.of(
                                Action.given("--x", solution),
                                Action.given("--replications", replications),
                                Action.given("--confidence", confidence),
                                Action.given("--format", formats),
                                Action.given("--size", size))
                        .flatMap(List::stream)
                        .toList());
        FarmPlan plan = plan(plugins.catalog(), choices);
        plan.remarks().forEach(remark -> terminal.tell("note: " + remark));
        String id = plan.base().label();
        List<String> shown = (responses.isEmpty() ? List.of("objective") : responses)
                .stream()
                        .map(name -> Names.find("response", name, Farm.responses(plan.points()), known -> known))
                        .toList();
        FarmFolder folder = new FarmFolder(out != null ? out : Path.of("results", "farm-" + Names.slug(id)));
        folder.requireRoomFor(id);

        Farm farm = Farm.run(
                plan.design(), plan.points(), problem.layout(), choices.replications(), !independent, threads.count());
        List<MainEffect> effects = Workers.map(farm.responses().size(), threads.count(), k -> {
                    String name = farm.responses().get(k);
                    return MainEffect.of(
                            id, name, plan.design().points(), farm.definedValues(name), choices.confidence());
                })
                .stream()
                .flatMap(List::stream)
                .toList();
        folder.write(record(plan, choices), farm, effects, choices.confidence());
        List<MainEffect> chosen = effects.stream()
                .filter(effect -> shown.contains(effect.response()))
                .toList();
        FarmView view = new FarmView(farm, shown, chosen, choices.confidence(), folder.path());
        if (!noFigures) {
            draw(view, choices, folder.figures());
        }
        if (json) {
            terminal.json(view.json());
        } else {
            view.print(terminal);
        }
        view.remarks().forEach(terminal::tell);
        if (Noise.isExpected(plan.base().problem(), choices.replications()) && farm.showsNoNoise()) {
            terminal.warn(Noise.warning(id));
        }
        return farm.failures().isEmpty() ? Main.DONE : Main.FAILED;
    }

    private FarmPlan plan(Catalog catalog, Choices choices) {
        DesignOptions options = DesignOptions.of(Stream.of(
                        design == null ? List.<Setting>of() : DesignOptions.named(design, Path.of("")),
                        Action.given("points", points),
                        Action.given("levels", levels),
                        List.of(new Setting("seed", Action.atLeast(0, "--design-seed", designSeed))))
                .flatMap(List::stream)
                .toList());
        return FarmPlan.of(
                settings -> catalog.problem(problem.id(), settings),
                base(catalog),
                problem.settings(),
                Action.settings("--sweep", sweeps),
                options,
                table.reader(),
                choices.x());
    }

    // The fixed factors may be valid only together with the swept ones; if not, the points will say so.
    private ProblemEntry base(Catalog catalog) {
        try {
            return problem.entry(catalog, List.of());
        } catch (InputException e) {
            return catalog.problem(problem.id(), List.of());
        }
    }

    private void draw(FarmView view, Choices choices, Path folder) {
        Typeface.replaceSystemFontsOnFirstUse();
        List<MainEffect> effects = view.effects();
        Workers.forEach(
                effects.size(),
                threads.count(),
                k -> Figures.sweep(effects.get(k), view.caption(effects.get(k)), choices.size())
                        .saveIn(folder, List.of(choices.formats())));
    }

    private ObjectNode record(FarmPlan plan, Choices choices) {
        ObjectNode record = Json.object()
                .put("program_version", Version.current())
                .put("problem", plan.base().label())
                .put("sense", Names.of(plan.base().definition().sense()))
                .put("seed", problem.layout().seed())
                .put("replications", choices.replications())
                .put("independent", independent)
                .put("confidence", choices.confidence());
        record.set(
                "constraints",
                Json.value(plan.points().stream()
                        .flatMap(point -> point.problem().definition().constraints().stream())
                        .distinct()
                        .toList()));
        ObjectNode fixed = record.putObject("set");
        problem.settings().forEach(setting -> fixed.put(setting.name(), setting.text()));
        choices.x().ifPresent(x -> record.set("x", Json.numbers(x)));
        record.set("sweep", Json.value(sweeps));
        record.put("design", Names.of(plan.design().type()))
                .put("points", plan.points().size())
                .put("design_seed", designSeed);
        if (plan.design().type() == DesignOptions.Type.TABLE) {
            // The file may change or go, so its points are kept too.
            ArrayNode rows = record.put("design_file", design).putArray("design_points");
            for (List<Setting> point : plan.design().points()) {
                ObjectNode row = rows.addObject();
                point.forEach(setting -> row.set(setting.name(), Json.value(setting.value())));
            }
        }
        return record;
    }
}
