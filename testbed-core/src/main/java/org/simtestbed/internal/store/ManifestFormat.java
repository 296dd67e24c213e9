package org.simtestbed.internal.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.simtestbed.InputException;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.experiment.TimeLimits;
import org.simtestbed.experiment.Yardsticks;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Version;
import org.simtestbed.internal.engine.Plan;
import org.simtestbed.internal.io.Digest;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.io.JsonFields;
import org.simtestbed.problem.Sense;

/** Writes and reads {@code experiment.json}. Its part {@code experiment} is itself a valid experiment file. */
final class ManifestFormat {

    static final String VERSION_KEY = "format_version";

    private static final String CHECKSUM = "checksum";

    // Keys become file names, so one from someone else's folder must not lead out of it.
    private static final Pattern KEY = Pattern.compile("[a-z0-9_-]{1,200}");

    private ManifestFormat() {}

    /** The file but for its checksum. The part {@code experiment} has the factors of several records among its keys. */
    private record Root(
            long formatVersion,
            String programVersion,
            ObjectNode experiment,
            List<ProblemFacts> problems,
            List<Manifest.Pair> pairs,
            List<Manifest.Skipped> skipped,
            long shards) {}

    /** What only a problem's code can tell. */
    private record ProblemFacts(String label, Sense sense, long budget, String key, List<String> constraints) {}

    /** The part {@code experiment}, but for its name and factors. */
    private record Sections(List<ObjectNode> problems, List<Entry> solvers, ObjectNode report) {}

    /** A problem or a solver. A problem's yardsticks stand beside these. */
    private record Entry(String id, String label, ObjectNode factors) {}

    private record Figures(List<ObjectNode> figures) {}

    static ObjectNode write(ManifestFile file) {
        Manifest manifest = file.manifest();
        Figures figures = new Figures(map(file.report().figures(), ManifestFormat::object));
        Sections sections = new Sections(
                map(
                        manifest.problems(),
                        problem -> with(
                                Json.object(new Entry(problem.id(), problem.label(), object(problem.factors()))),
                                problem.yardsticks())),
                map(manifest.solvers(), solver -> new Entry(solver.id(), solver.label(), object(solver.factors()))),
                object(file.report().options()).setAll(Json.object(figures)));
        ObjectNode head =
                with(with(Json.object().put("name", manifest.name()), manifest.protocol()), manifest.limits());
        ObjectNode root = Json.object(new Root(
                ManifestFile.FORMAT_VERSION,
                Version.current(),
                head.setAll(Json.object(sections)),
                map(
                        manifest.problems(),
                        problem -> new ProblemFacts(
                                problem.label(),
                                problem.sense(),
                                problem.budget(),
                                problem.key(),
                                problem.constraints())),
                manifest.pairs(),
                manifest.skipped(),
                file.shards()));
        return root.put(CHECKSUM, checksum(root));
    }

    /** Throws IllegalArgumentException at what it cannot take. */
    static ManifestFile read(JsonNode json) {
        Root root = fields(json).as(Root.class);
        Sections sections = fields(root.experiment()).as(Sections.class);
        if (sections.problems().size() != root.problems().size()) {
            throw new IllegalArgumentException("its two lists of problems differ in length");
        }
        Manifest manifest = new Manifest(
                fields(root.experiment()).text("name"),
                bind(Protocol.class, root.experiment()),
                bind(TimeLimits.class, root.experiment()),
                IntStream.range(0, root.problems().size())
                        .mapToObj(i -> problem(
                                sections.problems().get(i), root.problems().get(i)))
                        .toList(),
                map(
                        sections.solvers(),
                        solver -> new Manifest.SolverInfo(solver.id(), solver.label(), settings(solver.factors()))),
                root.pairs(),
                root.skipped());
        requireConsistent(manifest);
        ReportRequest report = new ReportRequest(
                settings(sections.report()).stream()
                        .filter(setting -> !setting.name().equals("figures"))
                        .toList(),
                map(fields(sections.report()).as(Figures.class).figures(), ManifestFormat::settings));
        if (!fields(json).text(CHECKSUM).equals(checksum(json))) {
            throw new IllegalArgumentException("its checksum does not match");
        }
        return new ManifestFile(manifest, report, Math.max(1, (int) root.shards()));
    }

    // Of the values, so that another indentation or other line ends are no damage.
    private static String checksum(JsonNode root) {
        ObjectNode content = Json.object();
        root.propertyStream()
                .filter(property -> !property.getKey().equals(CHECKSUM))
                .forEach(property -> content.set(property.getKey(), property.getValue()));
        return Digest.of(Json.compact(content));
    }

    private static void requireConsistent(Manifest manifest) {
        Set<String> problems =
                manifest.problems().stream().map(Manifest.ProblemInfo::label).collect(Collectors.toSet());
        Set<String> solvers =
                manifest.solvers().stream().map(Manifest.SolverInfo::label).collect(Collectors.toSet());
        Set<List<String>> pairs = new HashSet<>();
        if (manifest.pairs().isEmpty()
                || problems.size() < manifest.problems().size()
                || solvers.size() < manifest.solvers().size()) {
            throw new IllegalArgumentException("it needs a pair, and a label of its own for each problem and solver");
        }
        for (Manifest.Pair pair : manifest.pairs()) {
            requireKey(pair.key());
            if (!problems.contains(pair.problem())
                    || !solvers.contains(pair.solver())
                    || !pairs.add(List.of(pair.problem(), pair.solver()))) {
                throw new IllegalArgumentException(
                        "a pair is there twice, or names a problem or solver that is not listed");
            }
        }
        for (Manifest.ProblemInfo problem : manifest.problems()) {
            requireKey(problem.key());
            int scales = problem.yardsticks()
                    .constraintScales()
                    .map(given -> given.length)
                    .orElse(problem.constraints().size());
            if (problem.budget() < 1 || scales != problem.constraints().size()) {
                throw new IllegalArgumentException(
                        problem.label() + " needs a positive budget, and a scale for each constraint or none");
            }
        }
        Plan.requireFewEnoughRuns(manifest);
    }

    private static Manifest.ProblemInfo problem(ObjectNode node, ProblemFacts facts) {
        Entry entry = fields(node).as(Entry.class);
        return new Manifest.ProblemInfo(
                entry.id(),
                entry.label(),
                settings(entry.factors()),
                bind(Yardsticks.class, node),
                facts.sense(),
                facts.budget(),
                facts.constraints(),
                facts.key());
    }

    private static <R extends Record> R bind(Class<R> type, JsonNode node) {
        R defaults = Factors.defaults(type);
        return Factors.change(
                defaults,
                Factors.describe(defaults).stream()
                        .map(factor -> new Setting(factor.name(), Json.plain(node.required(factor.name()))))
                        .toList());
    }

    private static ObjectNode with(ObjectNode node, Record factors) {
        return node.setAll(object(Factors.settings(factors)));
    }

    private static ObjectNode object(List<Setting> settings) {
        ObjectNode node = Json.object();
        settings.forEach(setting -> node.set(setting.name(), Json.value(setting.value())));
        return node;
    }

    private static List<Setting> settings(JsonNode node) {
        return node.propertyStream()
                .map(property -> new Setting(property.getKey(), Json.plain(property.getValue())))
                .toList();
    }

    private static <T, U> List<U> map(List<T> items, Function<T, U> function) {
        return items.stream().map(function).toList();
    }

    private static JsonFields fields(JsonNode node) {
        return new JsonFields(node, InputException::new);
    }

    private static void requireKey(String key) {
        if (!KEY.matcher(key).matches()) {
            throw new IllegalArgumentException("'" + key + "' is not a key");
        }
    }
}
