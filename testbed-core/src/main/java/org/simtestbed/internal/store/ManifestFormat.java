package org.simtestbed.internal.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
import org.simtestbed.internal.text.Names;
import org.simtestbed.problem.Sense;

/** Writes and reads {@code experiment.json}. Its part {@code experiment} is itself a valid experiment file. */
final class ManifestFormat {

    static final String VERSION_KEY = "format_version";

    private static final String CHECKSUM = "checksum";

    // Keys become file names, so one from someone else's folder must not lead out of it.
    private static final Pattern KEY = Pattern.compile("[a-z0-9_-]{1,200}");

    private ManifestFormat() {}

    static ObjectNode write(ManifestFile file) {
        Manifest manifest = file.manifest();
        ReportRequest report = file.report();
        ObjectNode root =
                Json.object().put(VERSION_KEY, ManifestFile.FORMAT_VERSION).put("program_version", Version.current());
        ObjectNode experiment = root.putObject("experiment").put("name", manifest.name());
        put(experiment, Factors.settings(manifest.protocol()));
        put(experiment, Factors.settings(manifest.limits()));
        ArrayNode problems = experiment.putArray("problems");
        ArrayNode facts = root.putArray("problems");
        for (Manifest.ProblemInfo problem : manifest.problems()) {
            ObjectNode entry = entry(problems, problem.id(), problem.label(), problem.factors());
            put(entry, Factors.settings(problem.yardsticks()));
            facts.addObject()
                    .put("label", problem.label())
                    .put("sense", Names.of(problem.sense()))
                    .put("budget", problem.budget())
                    .put("key", problem.key())
                    .set("constraints", Json.value(problem.constraints()));
        }
        ArrayNode solvers = experiment.putArray("solvers");
        manifest.solvers().forEach(solver -> entry(solvers, solver.id(), solver.label(), solver.factors()));
        ArrayNode figures =
                put(experiment.putObject("report"), report.options()).putArray("figures");
        report.figures().forEach(figure -> put(figures.addObject(), figure));
        ArrayNode pairs = root.putArray("pairs");
        manifest.pairs()
                .forEach(pair -> pairs.addObject()
                        .put("problem", pair.problem())
                        .put("solver", pair.solver())
                        .put("key", pair.key()));
        ArrayNode skipped = root.putArray("skipped");
        manifest.skipped()
                .forEach(pair -> skipped.addObject()
                        .put("problem", pair.problem())
                        .put("solver", pair.solver())
                        .put("reason", pair.reason()));
        root.put("shards", file.shards());
        return root.put(CHECKSUM, checksum(root));
    }

    /** Throws IllegalArgumentException at what it cannot take. */
    static ManifestFile read(JsonNode root) {
        Manifest manifest = readManifest(root);
        ReportRequest report = readReport(root);
        if (!text(root, CHECKSUM).equals(checksum(root))) {
            throw new IllegalArgumentException("its checksum does not match");
        }
        return new ManifestFile(
                manifest, report, Math.max(1, root.required("shards").asInt()));
    }

    // Of the values, so that another indentation or other line ends are no damage.
    private static String checksum(JsonNode root) {
        ObjectNode content = Json.object();
        root.propertyStream()
                .filter(property -> !property.getKey().equals(CHECKSUM))
                .forEach(property -> content.set(property.getKey(), property.getValue()));
        return Digest.of(Json.compact(content));
    }

    private static Manifest readManifest(JsonNode root) {
        JsonNode experiment = root.required("experiment");
        List<JsonNode> entries = Json.items(experiment.required("problems"));
        Manifest manifest = new Manifest(
                text(experiment, "name"),
                bind(Protocol.class, experiment),
                bind(TimeLimits.class, experiment),
                IntStream.range(0, entries.size())
                        .mapToObj(i -> problem(
                                entries.get(i), root.required("problems").required(i)))
                        .toList(),
                each(
                        experiment,
                        "solvers",
                        solver -> new Manifest.SolverInfo(
                                text(solver, "id"), text(solver, "label"), settings(solver.required("factors")))),
                each(root, "pairs", pair -> new Manifest.Pair(text(pair, "problem"), text(pair, "solver"), key(pair))),
                each(
                        root,
                        "skipped",
                        pair -> new Manifest.Skipped(
                                text(pair, "problem"), text(pair, "solver"), text(pair, "reason"))));
        requireConsistent(manifest);
        return manifest;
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
            if (!problems.contains(pair.problem())
                    || !solvers.contains(pair.solver())
                    || !pairs.add(List.of(pair.problem(), pair.solver()))) {
                throw new IllegalArgumentException(
                        "a pair is there twice, or names a problem or solver that is not listed");
            }
        }
        for (Manifest.ProblemInfo problem : manifest.problems()) {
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

    private static ReportRequest readReport(JsonNode root) {
        JsonNode report = root.required("experiment").required("report");
        return new ReportRequest(
                settings(report).stream()
                        .filter(setting -> !setting.name().equals("figures"))
                        .toList(),
                each(report, "figures", ManifestFormat::settings));
    }

    private static Manifest.ProblemInfo problem(JsonNode entry, JsonNode facts) {
        return new Manifest.ProblemInfo(
                text(entry, "id"),
                text(entry, "label"),
                settings(entry.required("factors")),
                bind(Yardsticks.class, entry),
                Names.constant("sense", text(facts, "sense"), Sense.class),
                facts.required("budget").asLong(),
                each(facts, "constraints", JsonNode::asText),
                key(facts));
    }

    private static <R extends Record> R bind(Class<R> type, JsonNode node) {
        R defaults = Factors.defaults(type);
        return Factors.change(
                defaults,
                Factors.describe(defaults).stream()
                        .map(factor -> new Setting(factor.name(), Json.plain(node.required(factor.name()))))
                        .toList());
    }

    private static ObjectNode entry(ArrayNode list, String id, String label, List<Setting> factors) {
        ObjectNode entry = list.addObject().put("id", id).put("label", label);
        put(entry.putObject("factors"), factors);
        return entry;
    }

    private static ObjectNode put(ObjectNode node, List<Setting> settings) {
        settings.forEach(setting -> node.set(setting.name(), Json.value(setting.value())));
        return node;
    }

    private static List<Setting> settings(JsonNode node) {
        return node.propertyStream()
                .map(property -> new Setting(property.getKey(), Json.plain(property.getValue())))
                .toList();
    }

    private static <T> List<T> each(JsonNode node, String name, Function<JsonNode, T> read) {
        return Json.items(node.required(name)).stream().map(read).toList();
    }

    private static String text(JsonNode node, String name) {
        return node.required(name).asText();
    }

    private static String key(JsonNode node) {
        String key = text(node, "key");
        if (!KEY.matcher(key).matches()) {
            throw new IllegalArgumentException("'" + key + "' is not a key");
        }
        return key;
    }
}
