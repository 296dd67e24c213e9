package org.simtestbed.study.internal.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simtestbed.InputException;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.experiment.TimeLimits;
import org.simtestbed.factor.FactorInfo;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.report.ReportPlan;
import org.simtestbed.internal.store.ManifestFile;
import org.simtestbed.internal.store.ReportRequest;
import org.simtestbed.internal.text.Names;
import org.simtestbed.plugin.Plugin;

/** An experiment file, read and checked, with remarks on what was passed over or assumed in its tables. */
public record ExperimentDocument(
        Experiment experiment, ReportRequest report, List<Plugin> plugins, List<String> remarks) {
    private static final String FIGURES = "figures";
    private static final String PLUGINS = "plugins";

    /** Reads YAML or JSON from a stream that goes by a name. */
    public static ExperimentDocument read(InputStream in, Path name, Catalog catalog, List<Setting> overrides)
            throws IOException {
        try {
            Node root =
                    Document.read(in, name.toString().toLowerCase(Locale.ROOT).endsWith(".json"));
            if (root.kind() == Node.Kind.NOTHING) {
                throw new InputException("it is empty; an experiment needs 'problems' and 'solvers'");
            }
            root.field("format_version").ifPresent(ExperimentDocument::requireKnownFormat);
            Node experiment = root.field("format_version").isPresent() ? root.get("experiment") : root;
            experiment.require(Node.Kind.MAPPING, "the experiment");
            boolean older = root.field("format_version")
                    .filter(version -> version.value().text().equals("1"))
                    .isPresent();
            List<Setting> implied = older ? List.of(ManifestFile.FORMAT_1_PROTOCOL) : List.of();
            return of(experiment, name, withPlugins(catalog, experiment.get(PLUGINS), name), overrides, implied);
        } catch (InputException e) {
            throw withPluginAdvice(e).at(name.toString());
        }
    }

    /** Returns a complaint about an unknown id with the advice to name its plug-in, and any other as it is. */
    public static InputException withPluginAdvice(InputException e) {
        return e.kind() == InputException.Kind.UNKNOWN_ID
                ? new InputException(e.getMessage() + "\nIf it is a plug-in, add --plugin PATH.", e)
                : e;
    }

    /** Returns a file's name without its ending. */
    public static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    private static void requireKnownFormat(Node.Field version) {
        if (IntStream.rangeClosed(1, ManifestFile.FORMAT_VERSION)
                .mapToObj(Integer::toString)
                .noneMatch(version.value().text()::equals)) {
            throw version.error("it has format version " + version.value().text() + ", and this program reads up to "
                    + ManifestFile.FORMAT_VERSION + "; use a newer SimTestbed");
        }
    }

    private static Catalog withPlugins(Catalog catalog, Node list, Path file) {
        Catalog all = catalog;
        for (Node item : list.asList()) {
            Catalog before = all;
            String path = item.require(Node.Kind.SCALAR, "a plug-in's path").text();
            try {
                all = item.locating(() -> before.with(Plugin.load(file.resolveSibling(path))));
            } catch (InvalidPathException e) {
                throw item.error("'" + path + "' is not a path");
            }
        }
        return all;
    }

    private static ExperimentDocument of(
            Node root, Path name, Catalog catalog, List<Setting> overrides, List<Setting> implied) {
        Entries entries = new Entries(catalog, name.resolveSibling(""), overrides);
        List<String> protocol = Stream.of(Factors.defaults(Protocol.class), TimeLimits.DEFAULT)
                .flatMap(settings -> Factors.describe(settings).stream())
                .map(FactorInfo::name)
                .toList();
        List<String> keys = Lists.concat(List.of("name", "problems", "solvers", PLUGINS, "report"), protocol);
        root.fields().forEach(field -> root.requireKnown(field, keys));
        entries.requireValidDesigns(root);
        Experiment experiment = Experiment.of(list(root, "problems", entries::problems, ProblemEntry::label))
                .solvers(list(root, "solvers", entries::solvers, SolverEntry::label))
                .named(root.get("name").textOf("name").orElse(stem(name)));
        for (Setting setting : implied) {
            experiment = experiment.with(setting);
        }
        for (Node.Field field :
                protocol.stream().flatMap(key -> root.field(key).stream()).toList()) {
            Experiment before = experiment;
            Setting setting = field.setting();
            experiment = root.locating(List.of(field), () -> before.with(setting));
        }
        return new ExperimentDocument(
                experiment, report(root.get("report"), experiment.plan()), catalog.plugins(), entries.remarks());
    }

    private static <T> List<T> list(Node root, String key, Function<Node, List<T>> read, Function<T, String> label) {
        List<Node> entries = root.get(key).asList();
        if (entries.isEmpty()) {
            throw new Node.Field(key, root.field(key).map(Node.Field::line).orElse(root.line()), root.get(key))
                    .error("an experiment needs '" + key + "', a list with at least one id");
        }
        List<T> all = new ArrayList<>();
        Set<String> labels = new HashSet<>();
        for (Node entry : entries) {
            for (T item : read.apply(entry)) {
                if (!labels.add(label.apply(item))) {
                    throw entry.error(
                            "two " + key + " are called '" + label.apply(item) + "'; give each a label of its own");
                }
                all.add(item);
            }
        }
        return all;
    }

    // Each figure is checked as it joins, so that a complaint gets its own line.
    private static ReportRequest report(Node report, Manifest manifest) {
        List<Setting> options = report.fieldsOf("report").stream()
                .filter(field -> !Names.same(field.key(), FIGURES))
                .map(Node.Field::setting)
                .toList();
        report.locating(report.fields(), () -> new ReportPlan(new ReportRequest(options, List.of()), manifest));
        List<List<Setting>> figures = new ArrayList<>();
        for (Node figure : report.get(FIGURES).asList()) {
            boolean typeOnly = figure.kind() == Node.Kind.SCALAR;
            figures.add(typeOnly ? List.of(new Setting("type", figure.text())) : figure.settingsOf("a figure"));
            figure.locating(figure.fields(), () -> new ReportPlan(new ReportRequest(options, figures), manifest));
        }
        return new ReportRequest(options, List.copyOf(figures));
    }
}
