package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.simtestbed.cli.internal.console.Terminal;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.Run;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.engine.Pairing;
import org.simtestbed.internal.engine.Plan;
import org.simtestbed.internal.engine.RunRequest;
import org.simtestbed.internal.runtime.Workers;
import org.simtestbed.internal.store.Computation;
import org.simtestbed.internal.worker.PairingText;
import org.simtestbed.internal.worker.ProcessRunner;
import org.simtestbed.store.ResultsFolder;

class PluginIsolationTest {
    private static final String FAULTY = """
            import java.nio.file.*;
            import org.simtestbed.factor.*;
            import org.simtestbed.solver.*;

            public record Faulty(Options factors) implements Solver {
                public enum Fault { NONE, THROW, SPIN, EXIT, UNTIL_MENDED }

                public record Options(@Factor(value = "none", doc = "What goes wrong") Fault fault) {}

                public Faulty() {
                    this(Factors.defaults(Options.class));
                }

                public void solve(Search search) {
                    new java.io.PrintStream(new java.io.FileOutputStream(java.io.FileDescriptor.out)).print("stray");
                    search.recommend(search.evaluate(search.randomSolution(), 1).x());
                    switch (factors.fault()) {
                        case THROW -> throw new IllegalStateException("<b>boom</b>");
                        case SPIN -> { while (true) {} }
                        case EXIT -> System.exit(3);
                        case UNTIL_MENDED -> search.evaluate(search.initialSolution(), Files.exists(Path.of("MENDED")) ? 1 : -1);
                        default -> {}
                    }
                }
            }
            """;

    @TempDir
    Path scratch;

    Path plugin;
    Path folder;

    @BeforeEach
    void writePlugin() throws IOException {
        String mended = scratch.resolve("mended").toString().replace('\\', '/');
        plugin = Files.writeString(scratch.resolve("Faulty.java"), FAULTY.replace("MENDED\"", mended + "\""));
        folder = scratch.resolve("out");
    }

    @Test
    void aPluginThatLoopsOrExitsLosesOnlyItsOwnRunAndLeavesNoProcess() throws IOException {
        Cli result = run("[spin, exit, none]", "--no-report", "--stall-limit=2", "--threads=1");
        assertThat(result.status()).isEqualTo(Terminal.FAILED);
        assertThat(Cli.rows(Files.readString(folder.resolve("runs.csv"))))
                .map(row -> row.toList().toString())
                .satisfiesExactly(
                        spin -> assertThat(spin).contains("it finished no replication for 2 s"),
                        exit -> assertThat(exit).contains("it ended its Java process, with exit status 3"),
                        none -> assertThat(none).contains("the solver returned"));
        assertThat(ProcessHandle.current().children())
                .noneMatch(child -> child.info().commandLine().orElse("").contains(plugin.toString()));
    }

    @Test
    void aFailureComesWithItsCommandShowsInTheReportAndIsTriedAgain() throws IOException {
        Cli first = run("[none, throw, until_mended]");
        assertThat(first.status()).isEqualTo(Terminal.FAILED);
        assertThat(first.err())
                .contains("IllegalStateException: <b>boom</b> (Faulty.java, line 18)")
                .contains("testbed repeat " + folder + " --problem EXAMPLE-1 --solver 'Faulty (fault=throw)'"
                        + " --macroreplication 0 --plugin " + plugin)
                .doesNotContain("\tat ");
        assertThat(Files.readString(folder.resolve("report.html")))
                .contains("&lt;b&gt;boom")
                .doesNotContain("<b>boom");

        Cli repeated = repeat("Faulty (fault=throw)", "--plugin", plugin);
        assertThat(repeated.status()).isEqualTo(Terminal.FAILED);
        assertThat(repeated.err())
                .contains("<b>boom</b> (Faulty.java, line 18)")
                .doesNotContain("\tat ", "note:");
        assertThat(repeat("Faulty (fault=throw)", "--plugin", plugin, "--debug").err())
                .contains("at Faulty.solve(");
        repeat("Faulty (fault=throw)").refused("unknown solver", "add --plugin");

        Files.createFile(scratch.resolve("mended"));
        assertThat(run("[none, until_mended]", "--no-report").succeeded().err())
                .contains("(1 computed, 1 already stored)");
    }

    @Test
    void aRepeatedRunIsTheStoredOne() {
        Cli.run(
                        "run",
                        "--problem=SSCONT-1",
                        "--solver=NELDMD",
                        "--budget=200",
                        "--seed=4",
                        "--out",
                        folder,
                        "--no-report")
                .succeeded();
        Evaluation stored = ResultsFolder.at(folder)
                .open()
                .runs("SSCONT-1", "NELDMD")
                .get(7)
                .solution();
        JsonNode repeated = Cli.run(
                        "repeat", folder, "--problem=sscont-1", "--solver=NELDMD", "--macroreplication=7", "--json")
                .json();
        assertThat(repeated.get("objective").asDouble()).isEqualTo(stored.mean());
        Cli.run("repeat", folder, "--problem=SSCONT-1", "--solver=NELDMD", "--macroreplication=10")
                .refused("0 to 9");
    }

    @Test
    void everyBuiltInPairIsTheSameAfterItsWayThroughText() {
        Catalog catalog = Catalog.load();
        Plan plan = Computation.plan(Experiment.of(catalog.problems().stream()
                        .map(problem -> catalog.problem(problem.id(), List.of()))
                        .toList())
                .solvers(List.of(catalog.solver("RNDSRCH", List.of()))));
        Plan solvers = Computation.plan(Experiment.of(List.of(
                        catalog.problem("EXAMPLE-2", List.of()),
                        catalog.problem("EXAMPLE-1", List.of(Setting.parse("initial_solution=-0.0,1e23")))))
                .solvers(catalog.solvers().stream()
                        .map(solver -> catalog.solver(solver.id(), List.of()))
                        .toList())
                .timeLimit(0.1));
        assertThat(Stream.concat(plan.pairings().stream(), solvers.pairings().stream()))
                .hasSizeGreaterThan(40)
                .allSatisfy(pairing -> {
                    Pairing again = PairingText.parse(PairingText.of(pairing), catalog);
                    assertThat(again.key()).isEqualTo(pairing.key());
                    assertThat(again.limits()).isEqualTo(pairing.limits());
                    assertThat(again.problem().definition().initialSolution())
                            .isEqualTo(pairing.problem().definition().initialSolution());
                });
    }

    private Cli repeat(String solver, Object... more) {
        return Cli.run(
                Stream.concat(Stream.of("repeat", folder, "--problem=EXAMPLE-1", "--solver", solver), Stream.of(more))
                        .toArray());
    }

    private Cli run(String faults, Object... more) throws IOException {
        Path file = Files.writeString(scratch.resolve("study.yaml"), """
                plugins: [Faulty.java]
                macroreplications: 1
                problems: [EXAMPLE-1]
                solvers: [{id: Faulty, sweep: {fault: %s}}]
                report: {formats: [svg]}
                """.formatted(faults));
        return Cli.run(Stream.concat(Stream.of("run", file, "--out", folder), Stream.of(more))
                .toArray());
    }

    @Test
    void cancellingKillsAWorkerThatLoops() throws Exception {
        Catalog catalog = Catalog.load(List.of(plugin));
        Pairing pairing = Computation.plan(Experiment.of(List.of(catalog.problem("EXAMPLE-1", List.of())))
                        .solvers(List.of(catalog.solver("Faulty", List.of(Setting.parse("fault=spin"))))))
                .pairings()
                .get(0);
        Workers workers = Workers.onNewThreads();
        List<ProcessHandle> before = ProcessHandle.current().children().toList();
        try (ProcessRunner runner = new ProcessRunner(catalog.plugins())) {
            CompletableFuture<Run> run =
                    CompletableFuture.supplyAsync(() -> workers.call(() -> runner.run(new RunRequest(pairing, 0))));
            while (!run.isDone() && ProcessHandle.current().children().allMatch(before::contains)) {
                Thread.sleep(5);
            }
            workers.cancel();
            assertThat(run)
                    .failsWithin(Duration.ofSeconds(30))
                    .withThrowableThat()
                    .withCauseInstanceOf(CancellationException.class);
            assertThat(ProcessHandle.current().children()).isSubsetOf(before);
        }
    }
}
