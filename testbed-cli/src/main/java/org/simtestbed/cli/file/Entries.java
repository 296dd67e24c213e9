package org.simtestbed.cli.file;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.simtestbed.InputException;
import org.simtestbed.cli.design.Design;
import org.simtestbed.cli.design.DesignOptions;
import org.simtestbed.cli.design.Sweep;
import org.simtestbed.cli.design.Target;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.experiment.Yardsticks;
import org.simtestbed.factor.Configurable;
import org.simtestbed.factor.FactorInfo;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Names;

/** Reads the lists of problems and of solvers, and writes their sweeps out. */
record Entries(Catalog catalog, Path folder) {
    private static final List<String> KEYS = List.of("id", "label", "factors", "sweep", "design");

    /** Refuses the faults of all swept entries in one message, where reading would stop at the first entry's. */
    void requireValidDesigns(Node root, List<Setting> overrides) {
        List<String> faults = Stream.concat(
                        faults(root.get("problems"), entry -> problems(entry, overrides)),
                        faults(root.get("solvers"), this::solvers))
                .toList();
        if (!faults.isEmpty()) {
            throw new InputException(String.join("\n", faults));
        }
    }

    private static Stream<String> faults(Node list, Consumer<Node> read) {
        List<String> faults = new ArrayList<>();
        for (Node entry : list.asList()) {
            try {
                entry.field("sweep").ifPresent(sweep -> read.accept(entry));
            } catch (InputException e) {
                faults.add(String.valueOf(e.getMessage()));
            }
        }
        return faults.stream();
    }

    List<ProblemEntry> problems(Node entry, List<Setting> overrides) {
        List<String> yardsticks = Factors.describe(Factors.defaults(Yardsticks.class)).stream()
                .map(FactorInfo::name)
                .toList();
        String id = id(entry, "problem", catalog.problems());
        requireKeys(
                entry,
                Stream.concat(KEYS.stream(), yardsticks.stream()).toList(),
                catalog.problem(id, List.of()).factors());
        List<Setting> measures = yardsticks.stream()
                .flatMap(name -> entry.field(name).stream())
                .map(Node.Field::setting)
                .toList();
        String label = entry.get("label").textOf("label").orElse(id);
        Function<List<Setting>, ProblemEntry> make = settings -> catalog.problem(
                id,
                Stream.concat(
                                settings.stream()
                                        .filter(setting -> overrides.stream()
                                                .noneMatch(other -> Names.same(other.name(), setting.name()))),
                                overrides.stream())
                        .toList());
        return variants(
                entry,
                catalog.problem(id, List.of()).factors(),
                settings -> make.apply(settings).factors(),
                (settings, suffix) -> make.apply(settings).measuredBy(measures).labelled(label + suffix));
    }

    List<SolverEntry> solvers(Node entry) {
        String id = id(entry, "solver", catalog.solvers());
        requireKeys(entry, KEYS, catalog.solver(id, List.of()).factors());
        String label = entry.get("label").textOf("label").orElse(id);
        return variants(
                entry,
                catalog.solver(id, List.of()).factors(),
                settings -> catalog.solver(id, settings).factors(),
                (settings, suffix) -> catalog.solver(id, settings).labelled(label + suffix));
    }

    private static String id(Node entry, String kind, List<? extends Configurable> known) {
        Node id = entry.kind() == Node.Kind.MAPPING ? entry.get("id") : entry;
        String text = id.textOf("the id of a " + kind)
                .orElseThrow(() -> Node.error(
                        entry.line(),
                        "a " + kind + " needs an id, as in '- id: "
                                + known.get(0).id() + "'"));
        return id.locating(
                List.of(), () -> Names.find(kind, text, known, Configurable::id).id());
    }

    private static void requireKeys(Node entry, List<String> valid, List<FactorInfo> factors) {
        for (Node.Field field : entry.fields()) {
            if (factors.stream().anyMatch(factor -> Names.same(factor.name(), field.key()))) {
                throw Node.error(field.line(), "'" + field.key() + "' is a factor, so it belongs under 'factors'");
            }
            entry.locating(List.of(field), () -> Names.find("key", field.key(), valid, key -> key));
        }
    }

    /** Makes something of each design point, from its settings and what it adds to the label. */
    private <T> List<T> variants(
            Node entry,
            List<FactorInfo> factors,
            Function<List<Setting>, List<FactorInfo>> describe,
            BiFunction<List<Setting>, String, T> make) {
        List<Setting> fixed = resolved(entry.get("factors").fieldsOf("factors").stream()
                .map(Node.Field::setting)
                .toList());
        Design design = design(entry, factors);
        return design.build(point -> entry.locating(
                allFields(entry),
                () -> make.apply(
                        resolved(design.settings(point, fixed, settings -> describe.apply(resolved(settings)))),
                        design.targets().isEmpty() ? "" : " (" + design.label(point) + ")")));
    }

    private static Design design(Node entry, List<FactorInfo> factors) {
        List<Node.Field> swept = entry.get("sweep").fieldsOf("sweep");
        Node design = entry.get("design");
        if (swept.isEmpty() && design.kind() != Node.Kind.NOTHING) {
            throw Node.error(design.line(), "a design needs a 'sweep' that names its factors");
        }
        List<Setting> choices = design.kind() == Node.Kind.SCALAR
                ? List.of(new Setting("type", design.text()))
                : design.fieldsOf("design").stream().map(Node.Field::setting).toList();
        DesignOptions options = design.locating(design.fields(), () -> DesignOptions.of(choices));
        List<Sweep> sweeps = swept.stream().map(field -> sweep(field, factors)).toList();
        return entry.get("sweep").locating(design.fields(), () -> Design.of(sweeps, options));
    }

    private static Sweep sweep(Node.Field field, List<FactorInfo> factors) {
        Node node = field.value();
        if (node.kind() != Node.Kind.LIST && node.kind() != Node.Kind.SCALAR) {
            throw Node.error(field.line(), field.key() + ": expected a list of values or a range such as 0.5..2");
        }
        List<Object> values = node.items().stream()
                .map(value -> new Node.Field(field.key(), field.line(), value)
                        .setting()
                        .value())
                .toList();
        return node.locating(List.of(field), () -> {
            Target target = Target.of(field.key(), factors);
            return node.kind() == Node.Kind.LIST ? Sweep.over(target, values) : Sweep.range(target, node.text());
        });
    }

    private List<Setting> resolved(List<Setting> settings) {
        return settings.stream().map(this::resolved).toList();
    }

    // A file that an experiment names is looked for beside it first.
    private Setting resolved(Setting setting) {
        if (!setting.name().toLowerCase(Locale.ROOT).endsWith("_file")
                || setting.text().indexOf(0) >= 0) {
            return setting;
        }
        Path beside = folder.resolve(setting.text());
        return Files.isRegularFile(beside) ? new Setting(setting.name(), beside.toString()) : setting;
    }

    private static List<Node.Field> allFields(Node entry) {
        return Stream.of(entry.get("sweep"), entry.get("factors"), entry)
                .flatMap(node -> node.fields().stream())
                .toList();
    }
}
