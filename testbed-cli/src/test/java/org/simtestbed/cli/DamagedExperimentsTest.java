package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simtestbed.InputException;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.factor.FactorInfo;
import org.simtestbed.factor.Factors;
import org.simtestbed.study.experiment.ExperimentFile;
import org.simtestbed.testing.PlainJson;
import org.simtestbed.testing.TextDamage;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** A damaged experiment file is refused, or it gives what a second reading of the damaged text says. */
class DamagedExperimentsTest {
    private static final Catalog CATALOG = Catalog.load();
    private static final String YAML = """
            name: Größe
            seed: 12
            macroreplications: 3
            crn_across_budget: false
            problems:
              - id: QUADRATIC-1
                label: first
                factors: &shared {b: 1.5, budget: 300, initial_solution: [0.5]}
              - id: QUADRATIC-1
                label: second
                factors:
                  <<: *shared
                  budget: 250
            solvers:
              - NELDMD
              - id: RNDSRCH
                factors: {crn_across_solns: false}
                sweep:
                  sample_size: [2, 15]
            """;
    private static final String JSON = """
            {"name": "Größe", "seed": 12,
             "macroreplications": 3,
             "crn_across_budget": false,
             "problems": [{"id": "QUADRATIC-1", "label": "first",
               "factors": {"b": 1.5, "budget": 300, "initial_solution": [0.5]}}],
             "solvers": ["NELDMD",
               {"id": "RNDSRCH", "factors": {"crn_across_solns": false}, "sweep": {"sample_size": [2, 15]}}]}
            """;
    private static final String DESIGN = """
            problems: [EXAMPLE-1]
            solvers:
              - id: ASTRODF
                sweep: {gamma_1: 1.2..3, lambda_min: 4..40, gamma_2: [0.25, 0.5], crn_across_solns: [true, false]}
                design: {type: nolh, points: 7, seed: 1}
            report:
              formats: [svg]
              figures:
                - {type: progress, x_scale: log}
            """;

    private record Read(String label, List<FactorInfo> factors) {}

    @Property(seed = "1", tries = 1500, shrinking = ShrinkingMode.OFF)
    void yaml(@ForAll long seed) throws IOException {
        byte[] bytes = TextDamage.of(YAML, seed);
        accepted(bytes, "e.yaml").ifPresent(experiment -> {
            List<Object> documents = new ArrayList<>();
            new Yaml().composeAll(new StringReader(text(bytes))).forEach(node -> documents.add(plain(node)));
            documents.removeIf(Optional.empty()::equals);
            assertThat(documents).as(text(bytes)).hasSize(1);
            assertAgrees(experiment, documents.get(0), text(bytes));
        });
    }

    @Property(seed = "1", tries = 1500, shrinking = ShrinkingMode.OFF)
    void json(@ForAll long seed) throws IOException {
        byte[] bytes = TextDamage.of(JSON, seed);
        accepted(bytes, "e.json")
                .ifPresent(experiment -> assertAgrees(experiment, PlainJson.read(text(bytes), true), text(bytes)));
    }

    @Property(seed = "1", tries = 300, shrinking = ShrinkingMode.OFF)
    void aDesignHasDistinctPoints(@ForAll long seed) throws IOException {
        accepted(TextDamage.of(DESIGN, seed), "e.yaml")
                .ifPresent(experiment -> assertThat(experiment.solverEntries())
                        .extracting(solver -> solver.label())
                        .isNotEmpty()
                        .doesNotHaveDuplicates());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            seed: 12 | seed: 3.0000000000000000001 | line 2: seed: expected one whole number
            seed: 12 | seed: 1e-999 | line 2: seed: expected one whole number
            seed: 12 | seed: 0x10 | line 2: seed: expected one whole number
            seed: 12 | seed: !!binary 12 | line 2: the tag !!binary is not supported
            seed: 12 | seed: *none | line 2: this is not valid YAML: the alias *none has no anchor
            seed: 12 | ```seed: 12 | line 2: this is not valid YAML
            seed: 12 | crn-across-budget: true | line 4: 'crn_across_budget' is given twice; see line 2
            seed: 12 | --- | line 3: a second document starts here
            budget: 250 | budget: 9007199254740993 | line 13: QUADRATIC-1: budget: 9007199254740993 is too large
            budget: 250 | <<: *shared | line 13: '<<' is given twice
            label: first | label: !first | line 7: the tag !first is not supported
            label: first | label: "\\ud800" | line 7: an escape stands for half a character
            label: first | label: "\\UFFFFFFFF" | line 7: this is not valid YAML
            label: first | label: a\1b | line 7: this is not valid YAML: it holds the control character 1
            """)
    void whatCouldBeMisreadIsRefusedOnItsLine(String sound, String damaged, String message) {
        assertThatThrownBy(() -> read(YAML.replace(sound, damaged).getBytes(StandardCharsets.UTF_8), "e.yaml"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("e.yaml: " + message);
    }

    @ParameterizedTest
    @CsvSource({"windows-1251, Опыт", "GBK, 实验", "Shift_JIS, 実験名", "windows-1252, GrÃ¶ße 1"})
    void anotherCodePageOrAMixtureIsRefusedAndNotGarbled(String charset, String name) {
        assertThatThrownBy(() -> read(YAML.replace("Größe", name).getBytes(charset), "e.yaml"))
                .hasMessageContaining("line 1: this is neither UTF-8 nor Windows-1252");
    }

    @Test
    void aLeadingZeroIsNoOctalAndAWordIsNoBoolean() throws IOException {
        Experiment experiment = read(
                YAML.replace("seed: 12", "seed: 010").replace("first", "no").getBytes(StandardCharsets.UTF_8),
                "e.yaml");

        assertThat(experiment.plan().protocol().seed()).isEqualTo(10);
        assertThat(experiment.problemEntries().get(0).label()).isEqualTo("no");
    }

    private static Experiment read(byte[] bytes, String name) throws IOException {
        return ExperimentFile.read(new ByteArrayInputStream(bytes), Path.of(name), CATALOG, List.of())
                .experiment();
    }

    private static Optional<Experiment> accepted(byte[] bytes, String name) throws IOException {
        Optional<Experiment> experiment = Optional.empty();
        try {
            experiment = Optional.of(read(bytes, name));
        } catch (InputException e) {
            assertThat(e.getMessage()).startsWith(name + ": ").doesNotContain("Exception");
        }
        Statistics.label("accepted").collect(experiment.isPresent());
        Statistics.label("accepted").coverage(share -> share.check(true).percentage(percent -> percent > 1));
        return experiment;
    }

    private static void assertAgrees(Experiment experiment, Object document, String text) {
        try {
            Map<String, Object> root = keyed(document);
            assertThat(experiment.plan().name()).isEqualTo(word(root.remove("name"), "e"));
            assertEntries(
                    experiment.problemEntries().stream()
                            .map(entry -> new Read(entry.label(), entry.factors()))
                            .iterator(),
                    root.remove("problems"));
            assertEntries(
                    experiment.solverEntries().stream()
                            .map(entry -> new Read(entry.label(), entry.factors()))
                            .iterator(),
                    root.remove("solvers"));
            assertFactors(Factors.describe(experiment.plan().protocol()), root);
        } catch (AssertionError | RuntimeException e) {
            throw new AssertionError("misread:\n" + text, e);
        }
    }

    private static void assertEntries(Iterator<Read> read, Object written) {
        for (Object item : written instanceof List<?> list ? list : List.of(written)) {
            Map<String, Object> entry = keyed(item instanceof Map<?, ?> ? item : Map.of("id", item));
            assertThat(entry.keySet()).isSubsetOf("id", "label", "factors", "sweep");
            String label = word(entry.get("label"), word(entry.get("id"), "").toUpperCase(Locale.ROOT));
            Map<String, Object> factors = keyed(entry.get("factors"));
            List<Map<String, Object>> points = List.of(factors);
            for (Map.Entry<String, Object> sweep : keyed(entry.get("sweep")).entrySet()) {
                assertThat(factors).doesNotContainKey(sweep.getKey());
                points = points.stream()
                        .flatMap(point -> levels(sweep.getValue()).stream().map(level -> {
                            Map<String, Object> more = new LinkedHashMap<>(point);
                            more.put(sweep.getKey(), level);
                            return more;
                        }))
                        .toList();
            }
            for (Map<String, Object> point : points) {
                Read next = read.next();
                assertThat(next.label()).startsWith(label);
                assertFactors(next.factors(), point);
            }
        }
        assertThat(read).isExhausted();
    }

    private static List<?> levels(Object sweep) {
        return sweep instanceof List<?> list
                ? list
                : Map.of("2..4", List.of(2, 3, 4)).get(sweep.toString());
    }

    private static void assertFactors(List<FactorInfo> read, Map<String, Object> written) {
        Map<String, Object> values = read.stream()
                .collect(Collectors.toMap(
                        FactorInfo::name, factor -> factor.setting().value()));
        written.forEach((name, value) -> assertValue(values.get(name), value));
    }

    private static void assertValue(Object read, Object written) {
        String word = written.toString().strip();
        if (read instanceof List<?> list) {
            List<?> items = written instanceof List<?> given
                    ? given
                    : List.of(word.replaceAll("[\\[\\]]", " ").strip().split("[,\\s]+"));
            assertThat(list).hasSameSizeAs(items);
            for (int i = 0; i < list.size(); i++) {
                assertValue(list.get(i), items.get(i));
            }
        } else if (read instanceof Boolean flag) {
            assertThat(word.toLowerCase(Locale.ROOT)).matches(flag ? "true|yes|on" : "false|no|off");
        } else if (read instanceof Double number) {
            assertThat(word).matches("[-+\\d.eE]+");
            assertThat(number).isFinite().isEqualTo(Double.parseDouble(word));
        } else {
            assertThat(new BigDecimal(word)).isEqualByComparingTo(read.toString());
        }
    }

    private static String word(Object written, String otherwise) {
        assertThat(written instanceof List<?> || written instanceof Map<?, ?>).isFalse();
        return written == null || written instanceof Optional<?>
                ? otherwise
                : written.toString().strip();
    }

    private static Map<String, Object> keyed(Object mapping) {
        Map<String, Object> keyed = new LinkedHashMap<>();
        if (mapping != null && !(mapping instanceof Optional<?>)) {
            ((Map<?, ?>) mapping)
                    .forEach((key, value) ->
                            assertThat(keyed.put(name(key), value)).isNull());
        }
        return keyed;
    }

    private static String name(Object key) {
        return key.toString().strip().toLowerCase(Locale.ROOT).replaceAll("[- ]", "_");
    }

    /** Turns the tree of the library's own composer, which the product does not use, into maps and lists. */
    private static Object plain(Node node) {
        assertThat(node.getTag())
                .isIn(Tag.MAP, Tag.SEQ, Tag.STR, Tag.INT, Tag.FLOAT, Tag.BOOL, Tag.NULL, Tag.MERGE, Tag.YAML);
        if (node instanceof ScalarNode scalar) {
            if (!node.getTag().equals(Tag.NULL)) {
                return scalar.getValue();
            }
            assertThat(scalar.getValue()).matches("(?i)|~|null");
            return Optional.empty();
        }
        if (node instanceof SequenceNode sequence) {
            return sequence.getValue().stream().map(item -> plain(item)).toList();
        }
        Map<String, Object> fields = new LinkedHashMap<>();
        for (NodeTuple tuple : ((MappingNode) node).getValue()) {
            assertThat(fields.put(name(plain(tuple.getKeyNode())), plain(tuple.getValueNode())))
                    .isNull();
        }
        Object merged = fields.remove("<<");
        (merged instanceof List<?> list
                        ? list
                        : Optional.ofNullable(merged).stream().toList())
                .forEach(source -> keyed(source).forEach(fields::putIfAbsent));
        return fields;
    }

    // As the manual says: a line that is not UTF-8 is Windows-1252, and what a web page adds is passed over.
    private static String text(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1)
                .lines()
                .map(raw -> {
                    byte[] line = raw.getBytes(StandardCharsets.ISO_8859_1);
                    String text = new String(line, StandardCharsets.UTF_8);
                    return text.contains("\uFFFD") ? windows(raw) : text;
                })
                .map(line -> line.matches("```+ ?[A-Za-z]*\\s*") || line.isBlank() ? "" : line.replace('\u00A0', ' '))
                .collect(Collectors.joining("\n", "", "\n"));
    }

    private static String windows(String raw) {
        return raw.chars()
                .mapToObj(code -> new String(new byte[] {(byte) code}, Charset.forName("windows-1252"))
                        .replace('\uFFFD', (char) code))
                .collect(Collectors.joining());
    }
}
