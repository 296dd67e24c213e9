package org.simtestbed.plugin.internal.remote;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.condition.OS;
import org.simtestbed.InputException;
import org.simtestbed.factor.Configurable;
import org.simtestbed.factor.FactorInfo;
import org.simtestbed.factor.Factors;
import org.simtestbed.internal.text.Names;
import org.simtestbed.plugin.Plugin;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Problem;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Sources;
import org.simtestbed.random.StreamLayout;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Note;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Trial;
import org.simtestbed.testing.PlainJson;
import org.simtestbed.testing.TextDamage;

/**
 * A process recites all that a plug-in says, with damage. The testbed refuses it, or ends up with what a second reading
 * of the damaged lines says.
 */
class DamagedConversationsTest {
    private static final String PROBLEM = """
            {"type":"hello","protocol":1,"kind":"problem","title":"Größe","factors":[{"name":"n","type":"integer","default":3,"min":1},{"name":"w","type":"number[]","default":[0.5,2]}]}
            {"type":"definition","lower":[0,-1.5],"upper":[9,"Infinity"],"integers":[0],"rules":["r"],"sense":"maximize","start":[1,2],"budget":50,"sources":2,"constraints":["g"],"responses":["y"],"optimal_value":7.5,"revision":"a","random_solution":true,"exact":true}
            {"type":"rows","rows":[[1.5,-2,"NaN"]]}
            {"type":"verdict","holds":true}
            {"type":"solution","x":[3,0.25],"drawn":2}
            {"type":"exact","values":[4.5,-1]}
            """;
    private static final String SOLVER = """
            {"type":"hello","protocol":1,"kind":"solver","title":"Größe","factors":[{"name":"on","type":"boolean","default":true}]}
            {"type":"definition","variables":"continuous","constraints":"box","common_random_numbers":false,"objection":true}
            {"type":"objection","reason":null}
            {"type":"open","x":[1,2]}
            {"type":"extend","sample":0,"count":3}
            {"type":"recommend","x":[1,2.5]}
            {"type":"random_solution"}
            {"type":"contains","x":[0,0]}
            {"type":"open","x":[0.5,0],"forget":[0]}
            {"type":"extend","sample":1,"count":4}
            {"type":"note","topic":"t","text":"größer"}
            {"type":"recommend","x":[0.5,0]}
            {"type":"done","reason":"enough"}
            """;
    private static final String DESCRIPTION =
            "{\"command\": [\"julia\", \"größe\", \"-n\"],\n \"files\": [\"script\"]}";
    private static final int BUDGET = 100;

    private Path folder;

    @BeforeProperty
    void makeFolder() throws IOException {
        folder = Files.createTempDirectory("conversation");
    }

    @AfterProperty
    void removeFolder() throws IOException {
        Files.deleteIfExists(folder.resolve("script"));
        Files.deleteIfExists(folder.resolve("P.plugin"));
        Files.delete(folder);
    }

    @Property(seed = "1", tries = 200, shrinking = ShrinkingMode.OFF)
    void ofAProblem(@ForAll long seed) throws IOException {
        converse(TextDamage.of(PROBLEM, seed), plugin -> {
            Problem problem = plugin.problems().get(0);
            Definition definition = problem.definition();
            Domain domain = definition.domain();
            double[] inside = Definition.minimize(domain).initialSolution();
            Outcome outcome = new Outcome(definition, Set.of(Outcome.Detail.RESPONSES));
            int sources = definition.sources();
            outcome.replicate(
                    problem.prepare(inside), Sources.at(new StreamLayout(0).postReplication(0, sources, 0), sources));
            boolean holds = domain.contains(inside);
            double[] drawn = problem.randomSolution(RandomStream.at(0, 0, 0));
            Optional<Double> exact = problem.exact(inside).map(values -> values.objective());
            return lines -> {
                assertGreeting(problem, next(lines, "hello"));
                Map<?, ?> told = next(lines, "definition");
                assertDefinition(problem, told);
                List<Double> row = new ArrayList<>(List.of(outcome.objective()));
                IntStream.range(0, definition.constraints().size()).forEach(j -> row.add(outcome.constraint(j)));
                IntStream.range(0, definition.responses().size()).forEach(k -> row.add(outcome.response(k)));
                assertValue(List.of(row), next(lines, "rows").get("rows"));
                boolean verdict = true;
                for (int i = 0; verdict && i < domain.deterministicConstraints().size(); i++) {
                    verdict = (Boolean) next(lines, "verdict").get("holds");
                }
                assertThat(holds).isEqualTo(verdict);
                if (Boolean.TRUE.equals(told.get("random_solution"))) {
                    assertValue(boxed(drawn), next(lines, "solution").get("x"));
                }
                List<?> values = Boolean.TRUE.equals(told.get("exact"))
                        ? (List<?>) next(lines, "exact").get("values")
                        : null;
                assertThat(exact.isPresent()).isEqualTo(values != null);
                exact.ifPresent(objective -> assertValue(objective, values.get(0)));
            };
        });
    }

    @Property(seed = "1", tries = 200, shrinking = ShrinkingMode.OFF)
    void ofASolver(@ForAll long seed) throws IOException {
        Problem problem =
                Problem.minimize(Domain.box(2, -5, 5), (x, random) -> x[0]).withBudget(BUDGET);
        converse(TextDamage.of(SOLVER, seed), plugin -> {
            Solver solver = plugin.solvers().get(0);
            History history = Trial.of(problem, solver).run();
            return lines -> {
                assertGreeting(solver, next(lines, "hello"));
                Map<?, ?> told = next(lines, "definition");
                assertValue(solver.commonRandomNumbers(), told, "common_random_numbers", true);
                assertValue(Names.of(solver.scope().variables()), told, "variables", "mixed");
                assertValue(Names.of(solver.scope().constraints()), told, "constraints", "stochastic");
                if (Boolean.TRUE.equals(told.get("objection"))) {
                    assertThat(next(lines, "objection").get("reason")).isNull();
                }
                assertHistory(history, lines);
            };
        });
    }

    @Property(seed = "1", tries = 1000, shrinking = ShrinkingMode.OFF)
    void ofTheFileThatNamesTheCommand(@ForAll long seed) throws IOException {
        byte[] bytes = TextDamage.of(DESCRIPTION, seed);
        Files.writeString(folder.resolve("script"), "");
        try {
            LaunchCommand launch = LaunchCommand.described(Files.write(folder.resolve("P.plugin"), bytes));
            String text = new String(bytes, StandardCharsets.UTF_8);
            Map<?, ?> told = (Map<?, ?>)
                    PlainJson.read(text.contains("\uFFFD") ? new String(bytes, "windows-1252") : text, false);
            assertThat(launch.command()).as(text).isEqualTo(told.get("command"));
            assertThat(launch.code().files().containsKey("script")).as(text).isEqualTo(text.contains("\"script\""));
            count(true);
        } catch (InputException refusal) {
            assertThat(refusal.getMessage()).doesNotContain("Exception");
            count(false);
        }
    }

    /** Uses a plug-in that says these lines. What that returns holds the results against the second reading. */
    private void converse(byte[] script, Function<Plugin, Consumer<Iterator<String>>> use) throws IOException {
        Assume.that(!OS.WINDOWS.isCurrentOs());
        String raw = new String(script, StandardCharsets.ISO_8859_1);
        Files.writeString(folder.resolve("script"), raw + "\nthe end\n", StandardCharsets.ISO_8859_1);
        Path file = Files.writeString(folder.resolve("P.plugin"), "{\"command\": [\"cat\", \"./script\", \"-\"]}");
        Consumer<Iterator<String>> check;
        try (Plugin plugin = Plugin.load(file)) {
            check = use.apply(plugin);
        } catch (IllegalArgumentException refusal) {
            assertThat(refusal.getClass())
                    .as(raw)
                    .isIn(InputException.class, PluginFailure.class, IllegalArgumentException.class);
            assertThat(refusal.getMessage()).as(raw).isNotBlank().doesNotContain("Exception");
            count(false);
            return;
        }
        try {
            check.accept(Stream.of(raw.split("\n")).iterator());
        } catch (AssertionError | RuntimeException e) {
            throw new AssertionError("misread:\n" + raw, e);
        }
        count(true);
    }

    private static void count(boolean accepted) {
        Statistics.label("accepted").collect(accepted);
        Statistics.label("accepted").coverage(share -> share.check(true).percentage(percent -> percent > 3));
    }

    private static void assertGreeting(Configurable thing, Map<?, ?> hello) {
        assertValue(thing.about().orElseThrow().title(), hello, "title", "");
        List<?> declared = hello.get("factors") == null ? List.of() : (List<?>) hello.get("factors");
        List<FactorInfo> factors = Factors.describe(thing.factors());
        assertThat(factors).hasSameSizeAs(declared);
        for (int i = 0; i < factors.size(); i++) {
            Map<?, ?> told = present(declared.get(i));
            assertValue(factors.get(i).name(), told.get("name"));
            assertValue(factors.get(i).value().orElse("none"), told, "default", "none");
        }
    }

    private static void assertDefinition(Problem problem, Map<?, ?> told) {
        Definition definition = problem.definition();
        Domain domain = definition.domain();
        List<?> integers = told.get("integers") == null ? List.of() : (List<?>) told.get("integers");
        for (int i = 0; i < domain.dimension(); i++) {
            double position = i;
            boolean whole = integers.stream().anyMatch(index -> Double.parseDouble(index.toString()) == position);
            double lower =
                    Double.parseDouble(((List<?>) told.get("lower")).get(i).toString());
            double upper =
                    Double.parseDouble(((List<?>) told.get("upper")).get(i).toString());
            assertThat(domain.isInteger(i)).isEqualTo(whole);
            assertThat(domain.lower(i)).isEqualTo(whole ? Math.ceil(lower) : lower);
            assertThat(domain.upper(i)).isEqualTo(whole ? Math.floor(upper) : upper);
        }
        List<Double> centre = boxed(Definition.minimize(domain).initialSolution());
        assertValue(boxed(definition.initialSolution()), told, "start", centre);
        assertValue(Names.of(definition.sense()), told, "sense", "minimize");
        assertValue(definition.budget(), told, "budget", 1000L);
        assertValue(definition.sources(), told, "sources", 1);
        assertValue(definition.constraints(), told, "constraints", List.of());
        assertValue(definition.responses(), told, "responses", List.of());
        assertValue(domain.deterministicConstraints(), told, "rules", List.of());
        assertValue(definition.optimalValue().orElse(Double.NaN), told, "optimal_value", Double.NaN);
        assertValue(problem.revision(), told, "revision", "");
    }

    private static void assertHistory(History history, Iterator<String> lines) {
        long used = 0;
        boolean stopped = false;
        int step = 0;
        Map<Object, Note> notes = new LinkedHashMap<>();
        for (Map<?, ?> call = next(lines); !call.get("type").equals("done"); call = next(lines)) {
            if (call.get("type").equals("extend")) {
                long count = ((PlainJson.Numeral) call.get("count")).exact().longValueExact();
                stopped = used + count > BUDGET;
                used += stopped ? 0 : count;
            } else if (call.get("type").equals("recommend") && !stopped) {
                assertThat(history.recommendations().get(step).budget()).isEqualTo(used);
                assertValue(boxed(history.recommendations().get(step++).x()), call.get("x"));
            } else if (call.get("type").equals("note")) {
                notes.put(call.get("topic"), new Note((String) call.get("topic"), (String) call.get("text")));
            }
        }
        assertThat(history.recommendations()).hasSize(Math.max(step, 1) + (used < BUDGET ? 1 : 0));
        assertThat(history.notes()).containsExactlyElementsOf(notes.values());
    }

    private static void assertValue(Object read, Map<?, ?> told, String key, Object otherwise) {
        if (told.get(key) == null) {
            assertThat(read).as(key).isEqualTo(otherwise);
        } else {
            assertValue(read, told.get(key));
        }
    }

    private static void assertValue(Object read, Object told) {
        if (read instanceof List<?> list) {
            List<?> items = told instanceof List<?> given ? given : List.of(told);
            assertThat(list).hasSameSizeAs(items);
            IntStream.range(0, list.size()).forEach(i -> assertValue(list.get(i), items.get(i)));
        } else if (read instanceof Double number) {
            assertThat(Double.valueOf(number + 0.0))
                    .isEqualTo(Double.valueOf(Double.parseDouble(told.toString()) + 0.0));
            assertThat(Double.isFinite(number) || told instanceof String).isTrue();
        } else if (read instanceof Number whole) {
            assertThat(new BigDecimal(told.toString())).isEqualByComparingTo(whole.toString());
        } else if (read instanceof Boolean flag) {
            assertThat(told.toString()).matches(flag ? "true" : "false");
        } else {
            assertThat(((String) told).strip().toLowerCase(Locale.ROOT))
                    .isEqualTo(read.toString().strip().toLowerCase(Locale.ROOT));
        }
    }

    private static Map<?, ?> next(Iterator<String> lines, String type) {
        Map<?, ?> message = next(lines);
        assertThat(message.get("type")).isEqualTo(type);
        return message;
    }

    private static Map<?, ?> next(Iterator<String> lines) {
        ByteBuffer bytes = ByteBuffer.wrap(lines.next().getBytes(StandardCharsets.ISO_8859_1));
        try {
            return present(PlainJson.read(
                    StandardCharsets.UTF_8.newDecoder().decode(bytes).toString(), false));
        } catch (CharacterCodingException e) {
            throw new AssertionError("not UTF-8", e);
        }
    }

    // Null counts as absent.
    private static Map<?, ?> present(Object object) {
        Map<?, ?> fields = (Map<?, ?>) object;
        fields.values().removeIf(Optional.empty()::equals);
        return fields;
    }

    private static List<Double> boxed(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }
}
