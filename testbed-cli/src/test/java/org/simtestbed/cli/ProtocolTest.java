package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.feasibility.FeasibilityOptions;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.numeric.Quantiles;
import org.simtestbed.math.Moments;
import org.simtestbed.random.StreamIndex;
import org.simtestbed.testing.Checkout;

/** The protocols and the rounds, through every way of computing an experiment. */
class ProtocolTest {
    // The runs are too short to see small violations, so that fresh replications refute some candidates.
    private static final String CONSTRAINED = """
        problems: [{id: FACSIZE-1, factors: {budget: 400}}, {id: SAN-2, factors: {budget: 200}}]
        solvers: [RNDSRCH, ASDP]
        postreplications: 20
        report: {resamples: 100, final_metrics: false}
        """;

    @TempDir
    Path scratch;

    @ParameterizedTest
    @ValueSource(strings = {"macroreplications: 30", "macroreplications: auto\nmax_macroreplications: 30"})
    void threadsShardsAndResumingGiveTheSameBytes(String runs) throws IOException {
        Path file = Files.writeString(scratch.resolve("e.yaml"), CONSTRAINED + runs);
        Path whole = scratch.resolve("whole");
        Cli.run("run", file, "--out", whole, "--no-report", "--threads", 1).succeeded();
        try (Stream<Path> baselines = Files.list(whole.resolve("runs/baselines"))) {
            assertThat(baselines)
                    .as("a refuted candidate")
                    .anyMatch(path -> path.toString().matches(".*_[0-9a-f]+-[0-9a-f]+\\.json\\.gz"));
        }
        Map<String, String> bytes = CsvBytes.of(whole);
        assertThat(Cli.run("run", whole.resolve("experiment.json"), "--out", whole, "--no-report", "--threads", 3)
                        .succeeded()
                        .err())
                .contains("(0 computed");
        assertThat(CsvBytes.of(whole)).isEqualTo(bytes);
        for (int shard = 1; shard <= 3; shard++) {
            Cli.run("run", file, "--out", scratch.resolve("s" + shard), "--shard", shard + "/3")
                    .succeeded();
        }
        Path merged = scratch.resolve("merged");
        Cli.run(
                        "merge",
                        scratch.resolve("s1"),
                        scratch.resolve("s2"),
                        scratch.resolve("s3"),
                        "--out",
                        merged,
                        "--no-report")
                .succeeded();
        assertThat(CsvBytes.of(merged)).isEqualTo(bytes);
        assertThat(merged.resolve("experiment.json")).hasSameTextualContentAs(whole.resolve("experiment.json"));
        Cli.run("merge", merged, "--out", scratch.resolve("again"), "--no-report")
                .succeeded();
        assertThat(CsvBytes.of(scratch.resolve("again"))).isEqualTo(bytes);
    }

    @Test
    void aMergeStopsAtTheRoundThatSettlesTheComparisons() throws IOException {
        Path file = Files.writeString(
                scratch.resolve("e.yaml"),
                "problems: [EXAMPLE-1]\nsolvers: [ASTRODF, SPSA]\nmacroreplications: auto\nmax_macroreplications: 40");
        assertThat(Cli.run("run", file, "--out", scratch.resolve("whole"), "--no-report")
                        .succeeded()
                        .out())
                .contains("After 10 of at most 40 runs, every comparison");
        Path shards = scratch.resolve("shards");
        Cli.run("run", file, "--out", shards, "--shard", "1/2").succeeded();
        assertThat(Cli.run("run", file, "--out", shards, "--shard", "2/2")
                        .succeeded()
                        .err())
                .contains("a shard cannot tell when to stop");
        Cli.run("merge", shards, "--no-report").succeeded();
        assertThat(CsvBytes.of(shards)).isEqualTo(CsvBytes.of(scratch.resolve("whole")));
        assertThat(Cli.run("run", file, "--out", shards, "--no-report", "--macroreplications", 12)
                        .succeeded()
                        .out())
                .contains("of 12")
                .doesNotContain("at most");
    }

    @ParameterizedTest
    @CsvSource({"SAN-1, STRONG", "CNTNEWS-1, NELDMD", "MM1-1, RNDSRCH"})
    void simOptsProtocolGivesItsNormalizedValuesAndAreas(String problem, String solver) throws IOException {
        JsonNode recorded = Checkout.referenceJson("simopt/runs/" + problem + "_" + solver + ".json");
        Cli.run(
                        "run",
                        "--problem",
                        problem,
                        "--solver",
                        solver,
                        "--protocol",
                        "simopt",
                        "--out",
                        scratch,
                        "--no-report")
                .succeeded();
        List<Double> normalized = new ArrayList<>();
        List<CSVRecord> runs = Cli.rows(Files.readString(scratch.resolve("runs.csv")));
        for (int m = 0; m < runs.size(); m++) {
            double[] budgets = Checkout.doubles(recorded.at("/macroreplications/" + m + "/budget"));
            double[] values = Checkout.doubles(recorded.at("/macroreplications/" + m + "/normalized"));
            Arrays.stream(values).forEach(normalized::add);
            double area = IntStream.range(1, budgets.length)
                            .mapToDouble(s -> values[s - 1] * (budgets[s] - budgets[s - 1]))
                            .sum()
                    / budgets[budgets.length - 1];
            assertThat(Double.parseDouble(runs.get(m).get("area"))).isCloseTo(area, within(1e-6));
        }
        assertThat(Cli.rows(Files.readString(scratch.resolve("recommendations.csv"))).stream()
                        .mapToDouble(row -> Double.parseDouble(row.get("normalized")))
                        .toArray())
                .containsExactly(normalized.stream().mapToDouble(value -> value).toArray(), within(1e-6));
    }

    @Test
    void anExperimentOfFormatOneKeepsItsMeaningUntilItIsRecomputed() throws IOException {
        Path fixture = Checkout.path("testbed-core/src/test/resources/format-1");
        Path folder = scratch.resolve("old");
        try (Stream<Path> files = Files.walk(fixture)) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(fixture.relativize(file).toString()));
            }
        }
        Cli.run("report", folder, "--feasible", "checked").refused("feasible", "has the protocol format_1");
        assertThat(Cli.run("report", folder, "--standard-figures", "false")
                        .succeeded()
                        .err())
                .contains("keep its meaning");
        List<CSVRecord> before = Cli.rows(Files.readString(fixture.resolve("recommendations.csv")));
        List<CSVRecord> after = Cli.rows(Files.readString(folder.resolve("recommendations.csv")));
        for (String column : List.of("objective", "normalized", "feasible", "feasibility_score_lower")) {
            assertThat(Lists.map(after, row -> row.get(column))).isEqualTo(Lists.map(before, row -> row.get(column)));
        }
        Path copy = scratch.resolve("copy");
        Cli.run("run", fixture.resolve("experiment.json"), "--out", copy, "--no-report")
                .succeeded();
        assertThat(copy.resolve("experiment.json")).content().contains("\"protocol\": \"format_1\"");

        Object[] again = {
            "run", "--problem", "QUADRATIC-1", "--solver", "RNDSRCH", "--budget", 100, "--out", folder, "--no-report"
        };
        assertThat(Cli.run(again).succeeded().err()).contains("was first run in format 1 and keeps its meaning");
        assertThat(folder.resolve("experiment.json")).content().contains("\"feasible\": \"estimate\"");
        Cli.run(Stream.concat(Stream.of(again), Stream.of("--recompute")).toArray())
                .succeeded();
        assertThat(folder.resolve("experiment.json")).content().contains("\"feasible\": \"checked\"");
    }

    @Test
    void solveGivesTheVerdictOfTheSameRunInAnExperiment() throws IOException {
        Cli.run(
                        "run",
                        "--problem",
                        "FACSIZE-1",
                        "--solver",
                        "RNDSRCH",
                        "--out",
                        scratch,
                        "--no-report",
                        "--macroreplications",
                        4)
                .succeeded();
        List<CSVRecord> finals = Lists.filter(
                Cli.rows(Files.readString(scratch.resolve("recommendations.csv"))),
                row -> row.get("budget").equals("10000"));
        for (CSVRecord row : finals) {
            JsonNode solved = Cli.run(
                            "solve",
                            "FACSIZE-1",
                            "--solver",
                            "RNDSRCH",
                            "--macroreplication",
                            row.get("macroreplication"),
                            "--json")
                    .json();
            assertThat(solved.at("/feasibility/decision").asText()).isEqualTo(row.get("verdict"));
            assertThat(solved.at("/feasibility/checked_replications").asText())
                    .isEqualTo(row.get("checked_replications"));
            assertThat(solved.get("feasible").asText()).isEqualTo(row.get("feasible"));
        }
        assertThat(finals).hasSizeGreaterThanOrEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource({
        "--protocol, simop, simopt",
        "--check-effort, -1, check_effort",
        "--macroreplications, automatic, whole number or auto",
        "--max-macroreplications, 0, max_macroreplications"
    })
    void aWrongSettingIsRefusedByName(String flag, String value, String words) {
        Cli.run("run", "--problem", "EXAMPLE-1", "--solver", "RNDSRCH", "--out", scratch, flag, value)
                .refused(words);
    }

    /** The docs state these figures. The truth comes from a million further replications. */
    @Tag("slow")
    @Test
    void theReferenceOfFacilitySizingIsSeldomInfeasibleBeyondItsResolution() {
        Catalog catalog = Catalog.load();
        ProblemEntry entry = catalog.problem("FACSIZE-1", List.of());
        Experiment experiment = Experiment.of(List.of(entry))
                .solvers(Lists.map(List.of("RNDSRCH", "ASDP"), id -> catalog.solver(id, List.of())));
        int seeds = 100;
        int outside = 0;
        int beyond = 0;
        double[] resolutions = new double[seeds];
        for (int seed = 0; seed < seeds; seed++) {
            Evaluation reference = experiment
                    .seed(seed)
                    .run()
                    .baseline("FACSIZE-1")
                    .optimum()
                    .orElseThrow()
                    .evaluation()
                    .orElseThrow();
            resolutions[seed] =
                    reference.check(FeasibilityOptions.DEFAULT, 0).orElseThrow().unseenViolation();
            double truth = Moments.of(
                            Evaluation.simulate(entry.problem(), reference.x(), new StreamIndex(2, 99, 0), 1_000_000)
                                    .constraint(0))
                    .mean();
            outside += truth > 0 ? 1 : 0;
            beyond += truth > resolutions[seed] ? 1 : 0;
        }
        System.out.println("# FACSIZE-1, of " + seeds + " references: outside " + outside + ", beyond the resolution "
                + beyond + ", largest resolution " + Quantiles.of(resolutions, 1) + ", median "
                + Quantiles.of(resolutions, 0.5));
        assertThat(beyond).isLessThanOrEqualTo(seeds / 20);
    }
}
