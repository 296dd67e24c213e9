package org.simtestbed.study.internal.file;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.experiment.Yardsticks;
import org.simtestbed.factor.Configurable;
import org.simtestbed.factor.FactorInfo;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.table.TableReader;
import org.simtestbed.internal.text.Names;
import org.simtestbed.study.internal.design.Design;
import org.simtestbed.study.internal.design.DesignOptions;
import org.simtestbed.study.internal.design.DesignTable;
import org.simtestbed.study.internal.design.Sweep;
import org.simtestbed.study.internal.design.Tally;
import org.simtestbed.study.internal.design.Target;

/** Reads the lists of problems and of solvers, and writes their sweeps out. */
final class Entries {
    private static final List<String> KEYS = List.of("id", "label", "factors", "sweep", "design");

    private final Catalog catalog;
    private final Path folder;
    private final List<Setting> overrides;
    private final Tally tally = new Tally();
    private final IdentityHashMap<Node, List<ProblemEntry>> checkedProblems = new IdentityHashMap<>();
    private final IdentityHashMap<Node, List<SolverEntry>> checkedSolvers = new IdentityHashMap<>();
    private final IdentityHashMap<Node, Layout> layouts = new IdentityHashMap<>();
    private final Set<String> remarks = new LinkedHashSet<>();

    /** The table and the sweeps of an entry, and how they are combined. */
    private record Layout(Optional<DesignTable> table, List<Sweep> sweeps, DesignOptions options) {}

    Entries(Catalog catalog, Path folder, List<Setting> overrides) {
        this.catalog = catalog;
        this.folder = folder;
        this.overrides = overrides;
    }

    /**
     * Refuses an experiment that is too large before any of it is made. Then refuses the faults of all swept entries in
     * one message, where reading would stop at the first entry's.
     */
    void requireValidDesigns(Node root) {
        Node solvers = root.get("solvers");
        long pairs = size(root.get("problems"), "problem", this::problemFactors)
                * size(solvers, "solver", this::solverFactors);
        if (pairs > Limits.MOST_PAIRS) {
            String cause = "problems and solvers multiply to " + Numbers.count(pairs, "pair") + "; the limit is "
                    + Numbers.count(Limits.MOST_PAIRS, "pair");
            throw solvers.locate(new InputException(InputException.Kind.LIMIT, cause));
        }
        List<InputException> faults = new ArrayList<>();
        check(root.get("problems"), this::problems, faults);
        check(solvers, this::solvers, faults);
        if (!faults.isEmpty()) {
            throw new InputException(String.join("\n", Lists.map(faults, InputException::getMessage)), faults.get(0));
        }
    }

    /** Returns what was passed over or assumed in the tables of designs. */
    List<String> remarks() {
        return List.copyOf(remarks);
    }

    private static boolean hasDesign(Node entry) {
        return entry.field("sweep").isPresent() || entry.field("design").isPresent();
    }

    private long size(Node list, String kind, Function<Node, List<FactorInfo>> factors) {
        long size = 0;
        for (Node entry : list.asList()) {
            size += hasDesign(entry) ? points(entry, factors) : 1;
            if (size > Limits.MOST_ENTRIES) {
                throw entry.locate(Limits.passed("with the sweeps written out, the list", Limits.MOST_ENTRIES, kind));
            }
        }
        return size;
    }

    private int points(Node entry, Function<Node, List<FactorInfo>> factors) {
        try {
            Layout layout = layout(entry, factors.apply(entry));
            return Design.size(layout.table(), layout.sweeps(), layout.options());
        } catch (InputException reportedWithTheOtherFaults) {
            return 1;
        }
    }

    private void check(Node list, Consumer<Node> read, List<InputException> faults) {
        for (Node entry : list.asList()) {
            try {
                if (hasDesign(entry) && !tally.isPastLimit()) {
                    read.accept(entry);
                }
            } catch (InputException e) {
                faults.add(e);
            }
        }
    }

    private List<FactorInfo> problemFactors(Node entry) {
        return catalog.problem(id(entry, "problem", catalog.problems()), List.of())
                .factors();
    }

    private List<FactorInfo> solverFactors(Node entry) {
        return catalog.solver(id(entry, "solver", catalog.solvers()), List.of()).factors();
    }

    List<ProblemEntry> problems(Node entry) {
        return checkedProblems.computeIfAbsent(entry, this::readProblems);
    }

    List<SolverEntry> solvers(Node entry) {
        return checkedSolvers.computeIfAbsent(entry, this::readSolvers);
    }

    private List<ProblemEntry> readProblems(Node entry) {
        List<FactorInfo> factors = problemFactors(entry);
        List<String> yardsticks = Lists.map(Factors.describe(Factors.defaults(Yardsticks.class)), FactorInfo::name);
        String id = id(entry, "problem", catalog.problems());
        requireKeys(entry, Lists.concat(KEYS, yardsticks), factors);
        List<Setting> measures = yardsticks.stream()
                .flatMap(name -> entry.field(name).stream())
                .map(Node.Field::setting)
                .toList();
        String label = entry.get("label").textOf("label").orElse(id);
        return variants(
                entry,
                factors,
                settings -> problem(id, settings).factors(),
                (settings, suffix) -> problem(id, settings).measuredBy(measures).labelled(label + suffix),
                tally::add);
    }

    private ProblemEntry problem(String id, List<Setting> settings) {
        List<Setting> own = new ArrayList<>(settings);
        own.removeIf(setting -> overrides.stream().anyMatch(other -> Names.same(other.name(), setting.name())));
        return catalog.problem(id, Lists.concat(own, overrides));
    }

    private List<SolverEntry> readSolvers(Node entry) {
        List<FactorInfo> factors = solverFactors(entry);
        String id = id(entry, "solver", catalog.solvers());
        requireKeys(entry, KEYS, factors);
        String label = entry.get("label").textOf("label").orElse(id);
        return variants(
                entry,
                factors,
                settings -> catalog.solver(id, settings).factors(),
                (settings, suffix) -> catalog.solver(id, settings).labelled(label + suffix),
                tally::add);
    }

    private static String id(Node entry, String kind, List<? extends Configurable> known) {
        Node id = entry.kind() == Node.Kind.MAPPING ? entry.get("id") : entry;
        String text = id.textOf("the id of a " + kind)
                .orElseThrow(() -> entry.error("a " + kind + " needs an id, as in '- id: "
                        + known.get(0).id() + "'"));
        return id.locating(
                () -> Names.findId(kind, text, known, Configurable::id).id());
    }

    private static void requireKeys(Node entry, List<String> valid, List<FactorInfo> factors) {
        for (Node.Field field : entry.fields()) {
            if (factors.stream().anyMatch(factor -> Names.same(factor.name(), field.key()))) {
                throw field.error("'" + field.key() + "' is a factor, so it belongs under 'factors'");
            }
            entry.requireKnown(field, valid);
        }
    }

    /** Makes something of each design point, from its settings and what it adds to the label. */
    private <T> List<T> variants(
            Node entry,
            List<FactorInfo> factors,
            Function<List<Setting>, List<FactorInfo>> describe,
            BiFunction<List<Setting>, String, T> make,
            Consumer<T> admit) {
        List<Setting> fixed = resolved(entry.get("factors").settingsOf("factors"));
        Layout layout = layout(entry, factors);
        Supplier<Design> combine = () -> Design.of(layout.table(), layout.sweeps(), layout.options());
        Design design = entry.get("sweep").locating(entry.get("design").fields(), combine);
        List<Node.Field> fields = allFields(entry);
        IntFunction<T> variant = point -> {
            List<Setting> settings = design.settings(point, fixed, some -> describe.apply(resolved(some)));
            return make.apply(resolved(settings), design.targets().isEmpty() ? "" : " (" + design.label(point) + ")");
        };
        return design.build(
                point -> entry.locating(fields, () -> variant.apply(point)),
                made -> entry.locating(() -> {
                    admit.accept(made);
                    return made;
                }));
    }

    // A table is read once, so that the points which were counted are those that are made.
    private Layout layout(Node entry, List<FactorInfo> factors) {
        return layouts.computeIfAbsent(entry, same -> readLayout(entry, factors));
    }

    private Layout readLayout(Node entry, List<FactorInfo> factors) {
        List<Node.Field> swept = entry.get("sweep").fieldsOf("sweep");
        Node design = entry.get("design");
        List<Setting> choices = design.kind() == Node.Kind.SCALAR
                ? DesignOptions.named(design.text(), folder)
                : design.settingsOf("design");
        DesignOptions options = design.locating(design.fields(), () -> DesignOptions.of(choices));
        Optional<DesignTable> table = design.locating(
                () -> options.fileIn(folder).map(file -> DesignTable.read(file, new TableReader(), factors)));
        if (table.isEmpty() && swept.isEmpty() && design.kind() != Node.Kind.NOTHING) {
            throw design.error("a design needs a 'sweep' that names its factors, or the file of a table");
        }
        table.ifPresent(read -> remarks.addAll(read.remarks()));
        return new Layout(table, Lists.map(swept, field -> sweep(field, factors)), options);
    }

    private static Sweep sweep(Node.Field field, List<FactorInfo> factors) {
        Node node = field.value();
        if (node.kind() != Node.Kind.LIST && node.kind() != Node.Kind.SCALAR) {
            throw field.error(field.key() + ": expected a list of values or a range such as 0.5..2");
        }
        List<Object> values = node.items().stream()
                .map(value -> new Node.Field(field.key(), field.line(), value).setting())
                .map(Setting::value)
                .toList();
        return node.locating(List.of(field), () -> {
            Target target = Target.of(field.key(), factors);
            return node.kind() == Node.Kind.LIST ? Sweep.over(target, values) : Sweep.range(target, node.text());
        });
    }

    private List<Setting> resolved(List<Setting> settings) {
        return Lists.map(settings, this::resolved);
    }

    // A file that an experiment names is looked for beside it first.
    private Setting resolved(Setting setting) {
        if (Names.same(setting.name(), Node.INNER_FACTORS) && setting.value() instanceof List<?> inner) {
            return new Setting(
                    setting.name(),
                    Lists.map(
                            inner,
                            item -> item instanceof String text && text.indexOf('=') > 0
                                    ? resolved(Setting.parse(text)).toString()
                                    : item));
        }
        if (!setting.name().toLowerCase(Locale.ROOT).matches(".*[-_ ]file")) {
            return setting;
        }
        try {
            Path beside = folder.resolve(setting.text());
            return Files.isRegularFile(beside) ? new Setting(setting.name(), beside.toString()) : setting;
        } catch (InvalidPathException leftToTheFactor) {
            return setting;
        }
    }

    private static List<Node.Field> allFields(Node entry) {
        return Stream.of(entry.get("sweep"), entry.get("factors"), entry)
                .flatMap(node -> node.fields().stream())
                .toList();
    }
}
