package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.cli.internal.console.Terminal;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Simulation;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Solver;
import org.simtestbed.store.ResultsFolder;

/** A problem and a solver on the class path read values that no fingerprint sees, as they might from a file. */
class StaleRunsTest {
    private static final Map<String, Double> OUTSIDE = new ConcurrentHashMap<>();
    private static final AtomicLong REPLICATIONS = new AtomicLong();
    private static final String BOTH = "--problem Dish MM1-1 --solver Stroll RNDSRCH --macroreplications 4";

    @TempDir
    Path scratch;

    private ClassLoader usual;

    public static final class Dish implements Problem {
        @Override
        public Definition definition() {
            return Definition.minimize(Domain.box(1, 0, 5))
                    .startingAt(4)
                    .withOptimalSolution(-outside("optimum"))
                    .withGradients();
        }

        @Override
        public Simulation prepare(double[] x) {
            if (outside("broken") > 0) {
                throw new IllegalStateException("no licence");
            }
            double mean =
                    x[0] + outside("level") + (x[0] < 1 ? outside("corner") : 0) + (x[0] == 0 ? outside("bottom") : 0);
            return (random, outcome) -> {
                REPLICATIONS.incrementAndGet();
                outcome.setGradient(0, 1 + outside("slope"));
                outcome.setObjective(
                        mean + (1 - outside("quiet")) * random.get(0).normal());
            };
        }
    }

    public static final class Stroll implements Solver {
        @Override
        public void solve(Search search) {
            double[] x = search.initialSolution();
            while (true) {
                search.evaluate(x, 20);
                x[0] *= 0.9 + outside("pace") + (search.remaining() < 40 ? outside("finish") : 0);
                search.recommend(x);
            }
        }
    }

    @BeforeEach
    void register() throws IOException {
        OUTSIDE.clear();
        Path services = Files.createDirectories(scratch.resolve("classes/META-INF/services"));
        Files.writeString(services.resolve(Problem.class.getName()), Dish.class.getName());
        Files.writeString(services.resolve(Solver.class.getName()), Stroll.class.getName());
        usual = Thread.currentThread().getContextClassLoader();
        Thread.currentThread()
                .setContextClassLoader(new URLClassLoader(
                        new URL[] {scratch.resolve("classes").toUri().toURL()}, usual));
    }

    @AfterEach
    void restore() {
        Thread.currentThread().setContextClassLoader(usual);
    }

    @ParameterizedTest
    @CsvSource({
        "level, the problem Dish now gives other results",
        "corner, the problem Dish now gives other results",
        "bottom, the problem Dish now gives other results",
        "pace, the solver Stroll now recommends other solutions",
        "finish, the solver Stroll now recommends other solutions",
        "optimum, 'behind Stroll on Dish, RNDSRCH on Dish has changed'"
    })
    void whatHasChangedIsNamedAndComputedAgain(String value, String notice) throws IOException {
        run("out", BOTH).succeeded();
        OUTSIDE.put(value, -0.125);

        assertThat(run("out", BOTH + " --dry-run --json")
                        .json()
                        .get("to_compute")
                        .asInt())
                .isEqualTo(8);
        assertThat(run("out", BOTH).succeeded().err()).contains(notice, "stale", "(8 computed, 8 already stored)");
        assertIsFresh("out", BOTH);
        assertThat(run("out", BOTH).succeeded().err()).contains("(0 computed").doesNotContain("stale");
    }

    @Test
    void runsAndBaselinesThatAnExperimentHadSetAsideAreNotTrustedLater() throws IOException {
        run("out", BOTH).succeeded();
        OUTSIDE.put("level", 1.0);
        run("out", BOTH.replace("Stroll ", "").replace(" 4", " 2")).succeeded();
        run("out", BOTH.replace("RNDSRCH ", "")).succeeded();

        assertThat(run("out", BOTH).succeeded().err()).doesNotContain("stale");
        assertIsFresh("out", BOTH);
    }

    @ParameterizedTest
    @ValueSource(strings = {"RNDSRCH", "NELDMD", "Stroll", "Stroll RNDSRCH ASTRODF"})
    void checkingTakesAtMostATenthOfTheReplications(String solvers) {
        String options = "--problem Dish --solver " + solvers;
        REPLICATIONS.set(0);
        run("out", options).succeeded();
        long computing = REPLICATIONS.getAndSet(0);

        assertThat(run("out", options).succeeded().err()).contains("(0 computed");
        assertThat(REPLICATIONS.get()).isBetween(1L, computing / 10);
    }

    @Test
    void anotherGradientIsFoundInTheSmallestExperiment() {
        String options = "--problem Dish --solver ADAM --macroreplications 1";
        run("out", options).succeeded();
        OUTSIDE.put("slope", -2.0);
        assertThat(run("out", options).succeeded().err()).contains("the problem Dish now gives other results");
    }

    @Test
    void aCheckThatFailsLosesNothing() throws IOException {
        run("out", BOTH).succeeded();
        OUTSIDE.put("broken", 1.0);
        Cli refused = run("out", BOTH);
        assertThat(refused.status()).isEqualTo(Terminal.BAD_INPUT);
        assertThat(refused.err()).contains("Stroll on Dish may be stale", "no licence", "--recompute");

        OUTSIDE.clear();
        assertIsFresh("out", BOTH);
        assertThat(run("out", BOTH).succeeded().err()).contains("(0 computed");
    }

    @Test
    void recomputeUsesNoStoredRun() {
        run("out", BOTH).succeeded();
        assertThat(run("out", BOTH + " --recompute --dry-run --json")
                        .json()
                        .get("to_compute")
                        .asInt())
                .isEqualTo(16);
        assertThat(run("out", BOTH + " --recompute").succeeded().err())
                .contains("16 runs done")
                .doesNotContain("already stored");
    }

    @ParameterizedTest
    @CsvSource({"a, a", "a, b"})
    void shardsCheckTheirOwnRunsAndAMergeNoticesOneThatHasNot(String first, String second) throws IOException {
        String target = first.equals(second) ? first : "merged";
        Object[] merge = Stream.concat(
                        Stream.of("merge", "--no-report", "--out=" + scratch.resolve(target)),
                        Stream.of(first, second).distinct().map(scratch::resolve))
                .toArray();
        run(first, BOTH + " --shard 1/2").succeeded();
        run(second, BOTH + " --shard 2/2").succeeded();
        assertThat(Cli.run(merge).succeeded().err()).doesNotContain("warning");
        OUTSIDE.put("level", 1.0);

        assertThat(run(first, BOTH + " --shard 1/2").succeeded().err()).contains("its 4 stored runs are stale");
        assertThat(Cli.run(merge).err()).contains("the shards 1/2 and 2/2 got different results");
        run(second, BOTH + " --shard 2/2").succeeded();
        assertThat(Cli.run(merge).succeeded().err()).doesNotContain("warning");
        assertIsFresh(target, BOTH);
    }

    @Test
    void aModelWithoutNoiseGetsAWarning() {
        assertThat(run("noisy", BOTH).succeeded().err()).doesNotContain("warning");
        OUTSIDE.put("quiet", 1.0);
        assertThat(run("quiet", BOTH).succeeded().err()).containsOnlyOnce("warning: every replication of Dish");
        for (String command : List.of(
                "solve Dish --solver Stroll",
                "simulate Dish --replications 3",
                "farm Dish --sweep x1=1,2 --no-figures --out " + scratch.resolve("farm"))) {
            OUTSIDE.put("quiet", 1.0);
            assertThat(Cli.run((Object[]) command.split(" ")).succeeded().err()).contains("every replication of Dish");
            OUTSIDE.clear();
            assertThat(Cli.run((Object[]) command.split(" ")).succeeded().err()).doesNotContain("warning");
        }
    }

    @Test
    void aSolverMadeInCodeLeavesNoOldRunsWhenItIsInterrupted() {
        ResultsFolder folder = ResultsFolder.at(scratch.resolve("out"));
        Experiment experiment = Experiment.of(List.of(Catalog.load().problem("Dish", List.of())))
                .solvers(List.of(SolverEntry.of(new Stroll())))
                .threads(1);
        folder.run(experiment);
        OUTSIDE.put("pace", 0.05);

        assertThatThrownBy(() -> folder.run(experiment, (done, total, reused) -> {
                    if (done == 3) {
                        throw new IllegalStateException("stopped");
                    }
                }))
                .hasMessageContaining("stopped");
        assertThat(folder.open().runs("Dish", "Stroll"))
                .filteredOn(run -> !run.hasFailed())
                .hasSize(3)
                .allSatisfy(run -> assertThat(run.steps().get(0).solution().x()).containsExactly(4 * (0.9 + 0.05)));
    }

    @Test
    void theLibraryKeepsTheReportsOptionsAndLeavesNothingOutdated() throws IOException {
        Path out = scratch.resolve("out");
        Path file = Files.writeString(scratch.resolve("study.yaml"), """
                macroreplications: 2
                problems: [Dish]
                solvers: [Stroll, RNDSRCH]
                report: {confidence: 0.8, formats: [svg], standard_figures: false,
                  figures: [{type: progress, solvers: [Stroll]}, {type: progress, solvers: [RNDSRCH]}]}
                """);
        Cli.run("run", file, "--out", out).succeeded();
        Catalog catalog = Catalog.load();
        List<String> warnings = new ArrayList<>();
        OUTSIDE.put("pace", 0.05);

        ResultsFolder.at(out)
                .warning(warnings::add)
                .run(Experiment.of(List.of(catalog.problem("Dish", List.of())))
                        .solvers(List.of(catalog.solver("Stroll", List.of())))
                        .macroreplications(3));

        assertThat(warnings).singleElement().asString().contains("Stroll", "stale");
        assertThat(out).isDirectoryNotContaining("glob:**.{csv,html}");
        assertThat(Cli.run("report", out).succeeded().out()).contains("80% intervals");
        assertThat(out.resolve("figures").toFile().list())
                .filteredOn(name -> name.endsWith(".svg"))
                .hasSize(1);
    }

    @Test
    void theOutputsGoBeforeTheFirstRunChanges() throws IOException {
        Path out = scratch.resolve("out");
        Path file = Files.writeString(
                scratch.resolve("study.yaml"),
                "{problems: [Dish], solvers: [Stroll], report: {standard_figures: false}}");
        Cli.run("run", file, "--out", out).succeeded();
        Cli.run("run", file, "--out", out, "--no-report").succeeded();
        assertThat(out.resolve("report.html")).exists();
        Catalog catalog = Catalog.load();
        List<Boolean> outdated = new ArrayList<>();

        ResultsFolder.at(out)
                .recomputing()
                .run(
                        Experiment.of(List.of(catalog.problem("Dish", List.of())))
                                .solvers(List.of(catalog.solver("Stroll", List.of())))
                                .named("study"),
                        (done, total, reused) -> outdated.add(
                                Files.exists(out.resolve("report.html")) || Files.exists(out.resolve("runs.csv"))));

        assertThat(outdated.subList(1, outdated.size())).hasSize(10).containsOnly(false);
    }

    private void assertIsFresh(String folder, String options) throws IOException {
        run("fresh", options).succeeded();
        assertThat(CsvBytes.of(scratch.resolve(folder))).isEqualTo(CsvBytes.of(scratch.resolve("fresh")));
    }

    private Cli run(String folder, String options) {
        return Cli.run(Stream.concat(
                        Stream.of(
                                "run",
                                "--no-report",
                                "--budget=400",
                                "--postreplications=20",
                                "--out=" + scratch.resolve(folder)),
                        Stream.of(options.split(" ")))
                .toArray());
    }

    private static double outside(String name) {
        return OUTSIDE.getOrDefault(name, 0.0);
    }
}
