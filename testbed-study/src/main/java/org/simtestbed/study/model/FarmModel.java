package org.simtestbed.study.model;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.analysis.MainEffect;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.Version;
import org.simtestbed.internal.engine.Noise;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.runtime.Workers;
import org.simtestbed.internal.text.Names;
import org.simtestbed.plots.Figures;
import org.simtestbed.plots.Format;
import org.simtestbed.plots.Size;
import org.simtestbed.random.StreamLayout;
import org.simtestbed.study.Listener;
import org.simtestbed.study.Study;
import org.simtestbed.study.TableOptions;
import org.simtestbed.study.internal.Options;
import org.simtestbed.study.internal.Tables;
import org.simtestbed.study.internal.design.DesignOptions;

/** Simulates a model at every point of a design, and estimates each factor's main effect: {@code testbed farm}. */
public final class FarmModel {
    private final Catalog catalog;
    private final String id;
    private final List<Setting> fixed;
    private List<Setting> sweeps = List.of();
    private List<Setting> design = List.of();
    private List<Setting> designOptions = List.of();
    private TableOptions table = TableOptions.DETECTED;
    private Optional<double[]> x = Optional.empty();
    private Optional<Path> out = Optional.empty();
    private List<String> responses = List.of();
    private List<Format> formats = List.of(Format.PNG, Format.SVG);
    private Size size = Size.DOUBLE;
    private double confidence = 0.95;
    private int replications = 100;
    private int seed;
    private boolean independent;

    private FarmModel(Catalog catalog, String id, List<Setting> fixed) {
        this.catalog = catalog;
        this.id = id;
        this.fixed = List.copyOf(fixed);
    }

    /** Takes a problem of a catalogue, and the factors that all points share. */
    public static FarmModel of(Catalog catalog, String id, List<Setting> fixed) {
        return new FarmModel(catalog, id, fixed);
    }

    /** Sets what varies: factors, entries such as rates[2] or variables such as x1; each a list, "A,B" or "LOW..HIGH". */
    public FarmModel sweep(List<Setting> values) {
        sweeps = List.copyOf(values);
        return this;
    }

    /** Chooses the design: crossing, which is the default, nolh, or the file of a table with a row for each point. */
    public FarmModel design(String typeOrFile) {
        design = DesignOptions.named(typeOrFile, Path.of(""));
        return this;
    }

    /** Sets the design's points, levels or seed, as under {@code design} in an experiment file. */
    public FarmModel designOptions(List<Setting> settings) {
        designOptions = List.copyOf(settings);
        return this;
    }

    /** Says how to read the design's table. */
    public FarmModel tableOptions(TableOptions options) {
        table = options;
        return this;
    }

    /** Sets the solution, but for the variables that are swept; by default each point's initial one. */
    public FarmModel at(double... solution) {
        x = Optional.of(solution.clone());
        return this;
    }

    /** Sets the number of replications at each point; 100 by default. */
    public FarmModel replications(int count) {
        replications = Options.atLeast(1, "replications", count);
        return this;
    }

    /** Chooses the random streams; 0 by default. */
    public FarmModel seed(int number) {
        seed = Options.atLeast(0, "seed", number);
        return this;
    }

    /** Says whether each point gets random numbers of its own; by default they are common. */
    public FarmModel independent(boolean wanted) {
        independent = wanted;
        return this;
    }

    /** Chooses the responses of the result and the figures; by default the objective. The tables have all. */
    public FarmModel responses(List<String> names) {
        responses = List.copyOf(names);
        return this;
    }

    /** Sets the level of the intervals; 0.95 by default. */
    public FarmModel confidence(double level) {
        if (!(level > 0 && level < 1)) {
            throw Options.wrong("confidence", "must be between 0 and 1, but is " + Numbers.exact(level));
        }
        confidence = level;
        return this;
    }

    /** Sets the formats and the size of the figures. Without a format, none is drawn. */
    public FarmModel figures(List<Format> wanted, Size width) {
        formats = List.copyOf(wanted);
        size = width;
        return this;
    }

    /** Chooses the folder; by default {@code results/farm-} and the problem's id. */
    public FarmModel into(Path folder) {
        out = Optional.of(folder);
        return this;
    }

    /** Checks every point, simulates them and writes the folder. A point that fails does not stop the others. */
    public FarmResult run(Study study) {
        return study.call(() -> farm(study.threads(), study.listener()));
    }

    private FarmResult farm(int threads, Listener listener) {
        DesignOptions options = DesignOptions.of(Lists.concat(design, designOptions));
        FarmPlan plan = FarmPlan.of(
                settings -> catalog.problem(id, settings), base(), fixed, sweeps, options, Tables.reader(table), x);
        plan.remarks().forEach(listener::note);
        String label = plan.base().label();
        List<String> shown = (responses.isEmpty() ? Stream.of("objective") : responses.stream())
                .map(name -> Names.find("response", name, Farm.responses(plan.points()), known -> known))
                .toList();
        FarmFolder folder = new FarmFolder(out.orElse(Path.of("results", "farm-" + Names.slug(label))));
        folder.requireRoomFor(label);

        Farm farm = Farm.run(plan.design(), plan.points(), new StreamLayout(seed), replications, !independent, threads);
        List<MainEffect> effects = farm.effects(label, confidence, threads);
        folder.write(record(plan, options), farm, effects, confidence);

        List<MainEffect> chosen = Lists.filter(effects, effect -> shown.contains(effect.response()));
        FarmResult result = new FarmResult(farm, shown, chosen, confidence, folder.path());
        Workers.forEach(formats.isEmpty() ? 0 : chosen.size(), threads, k -> {
            MainEffect effect = chosen.get(k);
            Figures.sweep(effect, result.caption(effect), size).saveIn(folder.figures(), formats);
        });
        result.remarks().forEach(listener::note);
        if (Noise.isExpected(plan.base().problem(), replications) && farm.showsNoNoise()) {
            listener.warning(Noise.warning(label));
        }
        return result;
    }

    // The fixed factors may be valid only together with the swept ones; if not, the points will say so.
    private ProblemEntry base() {
        try {
            return catalog.problem(id, fixed);
        } catch (InputException e) {
            return catalog.problem(id, List.of());
        }
    }

    private ObjectNode record(FarmPlan plan, DesignOptions options) {
        ObjectNode record = Json.object()
                .put("program_version", Version.current())
                .put("problem", plan.base().label())
                .put("sense", Names.of(plan.base().definition().sense()))
                .put("seed", seed)
                .put("replications", replications)
                .put("independent", independent)
                .put("confidence", confidence);
        ArrayNode constraints = record.putArray("constraints");
        plan.points().stream()
                .flatMap(point -> point.problem().definition().constraints().stream())
                .distinct()
                .forEach(constraints::add);
        ObjectNode set = record.putObject("set");
        fixed.forEach(setting -> set.put(setting.name(), setting.text()));
        x.ifPresent(solution -> record.set("x", Json.numbers(solution)));
        record.set("sweep", Json.value(Lists.map(sweeps, Setting::toString)));
        record.put("design", Names.of(plan.design().type()))
                .put("points", plan.points().size())
                .put("design_seed", options.seed());
        if (plan.design().type() == DesignOptions.Type.TABLE) {
            // The file may change or go, so its points are kept too.
            ArrayNode rows =
                    record.put("design_file", options.file().orElseThrow()).putArray("design_points");
            for (List<Setting> point : plan.design().points()) {
                ObjectNode row = rows.addObject();
                point.forEach(setting -> row.set(setting.name(), Json.value(setting.value())));
            }
        }
        return record;
    }
}
