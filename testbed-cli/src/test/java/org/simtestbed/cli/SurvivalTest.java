package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.simtestbed.cli.internal.console.Terminal;

/** Real processes, killed and crowded. */
@Tag("slow")
@DisabledOnOs(OS.WINDOWS)
class SurvivalTest {
    private static final int RUNS = 3 * 2 * 120;
    private static final int KILLED = 128 + 9;
    private static final String EXPERIMENT = """
            macroreplications: 120
            postreplications: 30
            problems:
              - {id: SSCONT-1, factors: {budget: 400}}
              - {id: NETWORK-1, factors: {budget: 100}}
              - {id: CONTAM-2, factors: {budget: 3000}}
            solvers: [RNDSRCH, {id: RNDSRCH, label: fewer, factors: {sample_size: 4}}]
            report: {formats: [svg], resamples: 200}
            """;

    @TempDir
    static Path scratch;

    static Path file;
    static Map<String, String> undisturbed;

    @BeforeAll
    static void runUndisturbed() throws Exception {
        file = Files.writeString(scratch.resolve("study.yaml"), EXPERIMENT);
        finish(scratch.resolve("undisturbed"));
        undisturbed = CsvBytes.of(scratch.resolve("undisturbed"));
    }

    /** Three kills come while it starts, thirteen among the runs, and four in the baselines, analysis or report. */
    @Test
    void twentyKillsAtRandomMomentsChangeNoByteAndLoseNoRun() throws Exception {
        Path folder = scratch.resolve("killed");
        Random random = new Random(1);
        Map<Path, Object> kept = Map.of();
        for (int kill = 0; kill < 20; kill++) {
            try (Background run = start(folder)) {
                if (kill < 3) {
                    run.await(() -> Files.exists(folder));
                    Thread.sleep(random.nextInt(10 + 50 * kill));
                } else if (kill < 16) {
                    int wanted = kept.size() + 1 + random.nextInt((RUNS - kept.size()) / (18 - kill) + 1);
                    run.await(() -> storedRuns(folder).size() >= wanted);
                    Thread.sleep(random.nextInt(10));
                } else {
                    String stage = kill < 18 ? "runs done" : "Drawing";
                    run.await(() -> run.output().contains(stage));
                    Thread.sleep(random.nextInt(400));
                }
                run.process().destroyForcibly();
                assertThat(run.status()).as("kill %d", kill).isEqualTo(KILLED);
                assertThat(run.output()).doesNotContain("warning", "error");
            }
            Map<Path, Object> now = storedRuns(folder);
            assertThat(now.entrySet())
                    .as("no stored run is lost or written again")
                    .containsAll(kept.entrySet());
            kept = now;
        }
        assertThat(finish(folder)).contains("(0 computed");
        assertThat(CsvBytes.of(folder)).isEqualTo(undisturbed);
    }

    @Test
    void threeShardsAtOnceInOneFolderGiveTheSameBytes() throws Exception {
        Path folder = scratch.resolve("shards");
        try (Background first = start(folder, "--shard=1/3");
                Background second = start(folder, "--shard=2/3");
                Background third = start(folder, "--shard=3/3")) {
            for (Background shard : List.of(first, second, third)) {
                assertThat(shard.status()).as(shard.output()).isZero();
            }
        }
        try (Background merge = new Background(scratch, "", "merge", folder)) {
            assertThat(merge.status()).as(merge.output()).isZero();
        }
        assertThat(CsvBytes.of(folder)).isEqualTo(undisturbed);
    }

    @Test
    void aSecondProcessIsKeptOutAndASignalEndsTheFirstWithAWord() throws Exception {
        Path folder = scratch.resolve("crowded");
        try (Background first = start(folder, "--macroreplications=100000")) {
            first.await(() -> !storedRuns(folder).isEmpty());
            Cli.run("run", file, "--out", folder).refused("is in use by another run");
            Cli.run("run", file, "--out", folder, "--shard=1/2").refused("is in use by another run");
            Cli.run("report", folder).refused("is in use by another run");
            first.process().destroy();
            assertThat(first.status()).isEqualTo(128 + 15);
            assertThat(first.output())
                    .contains("Interrupted. Finished runs are kept")
                    .doesNotContain("\tat ");
        }
        assertThat(finish(folder)).contains("already stored");
        assertThat(CsvBytes.of(folder)).isEqualTo(undisturbed);
    }

    /** A cap on the size of files makes a write fail halfway, as a full disk does. */
    @Test
    void aWriteThatFailsEndsTheStudyClearlyAndLosesNothing() throws Exception {
        Path folder = scratch.resolve("full");
        try (Background run = new Background(scratch, "ulimit -f 16", "run", file, "--out", folder)) {
            assertThat(run.status()).isEqualTo(Terminal.BAD_INPUT);
            assertThat(run.output()).contains("error: cannot write " + folder).doesNotContain("\tat ");
        }
        assertThat(finish(folder)).contains("already stored").doesNotContain("warning");
        assertThat(CsvBytes.of(folder)).isEqualTo(undisturbed);
    }

    @Test
    void aWorkerThatIsKilledIsReplacedAndOneThatLoopsEndsWithItsParent() throws Exception {
        Path started = Files.createDirectory(scratch.resolve("started"));
        Path plugin = Files.writeString(scratch.resolve("Spin.java"), """
                public class Spin implements org.simtestbed.solver.Solver {
                    public void solve(org.simtestbed.solver.Search search) {
                        new java.io.File("%s", "" + ProcessHandle.current().pid()).mkdir();
                        while (true) {}
                    }
                }
                """.formatted(started));
        try (Background run = new Background(
                scratch,
                "",
                "run",
                "--problem=EXAMPLE-1",
                "--solver=Spin",
                "--plugin",
                plugin,
                "--threads=1",
                "--out",
                scratch.resolve("spin"))) {
            run.await(() -> started.toFile().list().length == 1);
            run.process().children().forEach(ProcessHandle::destroyForcibly);
            run.await(() -> started.toFile().list().length == 2);
            assertThat(run.output()).doesNotContain("failed");
            ProcessHandle worker = run.process().children().findFirst().orElseThrow();
            try {
                run.process().destroyForcibly();
                assertThat(worker.onExit()).succeedsWithin(Duration.ofMinutes(1));
            } finally {
                worker.destroyForcibly();
            }
        }
    }

    private static Background start(Path folder, String... more) throws IOException {
        return new Background(
                scratch,
                "",
                Stream.concat(Stream.of("run", file, "--out", folder), Stream.of(more))
                        .toArray());
    }

    private static String finish(Path folder) throws Exception {
        try (Background run = start(folder)) {
            assertThat(run.status()).as(run.output()).isZero();
            return run.output();
        }
    }

    /** Returns each run's file with its time of writing. Listing names alone is safe beside a writer. */
    private static Map<Path, Object> storedRuns(Path folder) {
        Map<Path, Object> files = new HashMap<>();
        children(folder.resolve("runs").toFile())
                .flatMap(SurvivalTest::children)
                .flatMap(SurvivalTest::children)
                .filter(run -> run.getName().endsWith(".json.gz"))
                .forEach(run -> files.put(run.toPath(), run.lastModified()));
        return files;
    }

    private static Stream<File> children(File folder) {
        return Stream.ofNullable(folder.listFiles()).flatMap(Arrays::stream);
    }
}
