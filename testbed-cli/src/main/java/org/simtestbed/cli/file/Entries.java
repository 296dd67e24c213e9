package org.simtestbed.cli.file;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.experiment.Yardsticks;
import org.simtestbed.factor.Configurable;
import org.simtestbed.factor.FactorInfo;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Names;
import org.simtestbed.internal.Numbers;

/** Reads the lists of problems and of solvers, and writes their sweeps out. */
record Entries(Catalog catalog, Path folder) {
    private static final List<String> KEYS = List.of("id", "label", "factors", "sweep");
    private static final int MOST_VARIANTS = 10_000;

    /** One combination of an entry's factors, and what it adds to the label. */
    private record Variant(List<Setting> settings, List<String> swept) {
        String label(String base) {
            return swept.isEmpty() ? base : base + " (" + String.join(", ", swept) + ")";
        }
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
        return variants(entry).stream()
                .map(variant -> entry.locating(allFields(entry), () -> {
                    List<Setting> settings = Stream.concat(
                                    variant.settings().stream()
                                            .filter(setting -> overrides.stream()
                                                    .noneMatch(other -> Names.same(other.name(), setting.name()))),
                                    overrides.stream())
                            .toList();
                    return catalog.problem(id, settings).measuredBy(measures).labelled(variant.label(label));
                }))
                .toList();
    }

    List<SolverEntry> solvers(Node entry) {
        String id = id(entry, "solver", catalog.solvers());
        requireKeys(entry, KEYS, catalog.solver(id, List.of()).factors());
        String label = entry.get("label").textOf("label").orElse(id);
        return variants(entry).stream()
                .map(variant -> entry.locating(
                        allFields(entry),
                        () -> catalog.solver(id, variant.settings()).labelled(variant.label(label))))
                .toList();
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

    private List<Variant> variants(Node entry) {
        List<Variant> variants = List.of(new Variant(
                entry.get("factors").fieldsOf("factors").stream()
                        .map(this::setting)
                        .toList(),
                List.of()));
        for (Node.Field swept : entry.get("sweep").fieldsOf("sweep")) {
            List<Setting> values = swept.value().require(Node.Kind.LIST, "sweep of " + swept.key()).items().stream()
                    .map(value -> new Node.Field(swept.key(), swept.line(), value).setting())
                    .toList();
            if (values.isEmpty() || (long) values.size() * variants.size() > MOST_VARIANTS) {
                throw Node.error(
                        swept.line(),
                        "a sweep needs from 1 to " + Numbers.count(MOST_VARIANTS, "combination") + ", but has "
                                + (long) values.size() * variants.size());
            }
            variants = variants.stream()
                    .flatMap(variant -> values.stream()
                            .map(value -> new Variant(
                                    Stream.concat(variant.settings().stream(), Stream.of(resolved(value)))
                                            .toList(),
                                    Stream.concat(variant.swept().stream(), Stream.of(value.toString()))
                                            .toList())))
                    .toList();
        }
        return variants;
    }

    private Setting setting(Node.Field field) {
        return resolved(field.setting());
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
