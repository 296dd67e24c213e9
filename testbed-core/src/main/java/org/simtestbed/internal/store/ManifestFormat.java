package org.simtestbed.internal.store;

import static org.simtestbed.internal.Lists.map;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.simtestbed.InputException;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Manifest.ProblemInfo;
import org.simtestbed.experiment.Manifest.SolverInfo;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.experiment.TimeLimits;
import org.simtestbed.experiment.Yardsticks;
import org.simtestbed.factor.FactorInfo;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Lists;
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
    private record ProblemFacts(
            String label, Sense sense, long budget, String key, List<String> constraints, List<String> responses) {
        static ProblemFacts of(ProblemInfo info) {
            return new ProblemFacts(
                    info.label(), info.sense(), info.budget(), info.key(), info.constraints(), info.responses());
        }
    }

    /** The part {@code experiment}, but for its name and factors. */
    private record Sections(List<ObjectNode> problems, List<Entry> solvers, ObjectNode report) {}

    /** A problem or a solver. A problem's yardsticks stand beside these. */
    private record Entry(String id, String label, ObjectNode factors) {}

    private record Figures(List<ObjectNode> figures) {}

    static ObjectNode write(ManifestFile file) {
        Manifest manifest = file.manifest();
        Figures figures = new Figures(map(file.report().figures(), ManifestFormat::object));
        Sections sections = new Sections(
                map(manifest.problems(), ManifestFormat::entry),
                map(manifest.solvers(), solver -> new Entry(solver.id(), solver.label(), object(solver.factors()))),
                object(file.report().options()).setAll(Json.object(figures)));
        ObjectNode head =
                with(with(Json.object().put("name", manifest.name()), manifest.protocol()), manifest.limits());
        ObjectNode root = Json.object(new Root(
                ManifestFile.FORMAT_VERSION,
                Version.current(),
                head.setAll(Json.object(sections)),
                map(manifest.problems(), ProblemFacts::of),
                manifest.pairs(),
                manifest.skipped(),
                file.shards()));
        return root.put(CHECKSUM, checksum(root));
    }

    /** Throws IllegalArgumentException at what it cannot take. */
    static ManifestFile read(JsonNode json) {
        Root root = fields(json).as(Root.class);
        Sections sections = fields(root.experiment()).as(Sections.class);
        List<ProblemFacts> facts = root.problems();
        if (sections.problems().size() != facts.size()) {
            throw new IllegalArgumentException("its two lists of problems differ in length");
        }
        Manifest manifest = new Manifest(
                fields(root.experiment()).text("name"),
                bind(Protocol.class, root.formatVersion() == 1 ? migrated(root.experiment()) : root.experiment()),
                bind(TimeLimits.class, root.experiment()),
                Lists.of(facts.size(), i -> problem(sections.problems().get(i), facts.get(i))),
                map(sections.solvers(), entry -> new SolverInfo(entry.id(), entry.label(), settings(entry.factors()))),
                root.pairs(),
                root.skipped());
        requireConsistent(manifest);
        List<ObjectNode> figures = fields(sections.report()).as(Figures.class).figures();
        List<Setting> options = settings(sections.report().deepCopy().without("figures"));
        ReportRequest report = new ReportRequest(options, map(figures, ManifestFormat::settings));
        if (!fields(json).text(CHECKSUM).equals(checksum(json))) {
            throw new IllegalArgumentException("its checksum does not match");
        }
        return new ManifestFile(manifest, report, Math.max(1, (int) root.shards()));
    }

    private static ObjectNode migrated(ObjectNode experiment) {
        Protocol earlier = Factors.change(Factors.defaults(Protocol.class), List.of(ManifestFile.FORMAT_1_PROTOCOL));
        return with(Json.object(), earlier).setAll(experiment);
    }

    // Of the values, so that another indentation or other line ends are no damage.
    private static String checksum(JsonNode root) {
        ObjectNode content = Json.object();
        root.forEachEntry(content::set);
        return Digest.of(Json.compact(content.without(CHECKSUM)));
    }

    private static void requireConsistent(Manifest manifest) {
        Set<String> problems = new HashSet<>(map(manifest.problems(), ProblemInfo::label));
        Set<String> solvers = new HashSet<>(map(manifest.solvers(), SolverInfo::label));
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
        for (ProblemInfo problem : manifest.problems()) {
            requireKey(problem.key());
            Optional<double[]> scales = problem.yardsticks().constraintScales();
            int constraints = problem.constraints().size();
            if (problem.budget() < 1 || (scales.isPresent() && scales.get().length != constraints)) {
                throw new IllegalArgumentException(
                        problem.label() + " needs a positive budget, and a scale for each constraint or none");
            }
        }
        Plan.requireFewEnoughRuns(manifest);
    }

    private static ObjectNode entry(ProblemInfo info) {
        return with(Json.object(new Entry(info.id(), info.label(), object(info.factors()))), info.yardsticks());
    }

    private static ProblemInfo problem(ObjectNode node, ProblemFacts facts) {
        Entry entry = fields(node).as(Entry.class);
        return new ProblemInfo(
                entry.id(),
                entry.label(),
                settings(entry.factors()),
                bind(Yardsticks.class, node),
                facts.sense(),
                facts.budget(),
                facts.constraints(),
                facts.key(),
                facts.responses());
    }

    private static <R extends Record> R bind(Class<R> type, JsonNode node) {
        R defaults = Factors.defaults(type);
        List<String> names = map(Factors.describe(defaults), FactorInfo::name);
        return Factors.change(defaults, map(names, name -> new Setting(name, Json.plain(node.required(name)))));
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

    private static JsonFields fields(JsonNode node) {
        return new JsonFields(node, InputException::new);
    }

    private static void requireKey(String key) {
        if (!KEY.matcher(key).matches()) {
            throw new IllegalArgumentException("'" + key + "' is not a key");
        }
    }
}
