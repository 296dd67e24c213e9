package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simtestbed.cli.internal.console.Terminal;
import org.simtestbed.internal.Limits;
import org.simtestbed.store.ResultsFolder;

/** The limits on runs and on stored results, each passed in a process with a small heap. */
@Tag("slow")
class RunLimitsTest {
    private static final String SMALL_HEAP = "export JAVA_TOOL_OPTIONS=-Xmx256m";

    @TempDir
    Path scratch;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "search.evaluate(x, 1); search.recommend(x);|100|the limit is 1,000,000 recommendations",
                "search.evaluate(x, 1); search.recommend(search.randomSolution()); if (search.used() > 200) return;|1000000|the limit is 100,000,000 values",
                "search.recommend(x);|100|it made 100,000 recommendations and took no replication",
                "search.open(x);|100|it made 10,000,000 calls and took no replication"
            })
    void aRunPastALimitFails(String step, int postreplications, String message) throws Exception {
        Path plugin = Files.writeString(scratch.resolve("Eager.java"), """
                public class Eager implements org.simtestbed.solver.Solver {
                    public void solve(org.simtestbed.solver.Search search) {
                        for (double[] x = search.initialSolution(); ; ) { %s }
                    }
                }
                """.formatted(step));
        assertEnds(
                Terminal.FAILED,
                message,
                "run",
                "--problem=EXAMPLE-1",
                "--solver=Eager",
                "--budget=5000000",
                "--macroreplications=1",
                "--no-report",
                "--postreplications=" + postreplications,
                "--plugin=" + plugin,
                "--out=" + scratch.resolve("out"));
    }

    @Test
    void aManifestPastItsLimitIsRefusedUnread() throws Exception {
        try (java.io.RandomAccessFile file =
                new java.io.RandomAccessFile(scratch.resolve("experiment.json").toFile(), "rw")) {
            file.setLength(Limits.MOST_MANIFEST_BYTES + 1L);
        }
        assertEnds(Terminal.BAD_INPUT, "experiment.json is past the limit of 256 MB", "report", scratch);
    }

    @Test
    void aStoredRunThatUnpacksPastItsLimitCountsAsMissing() throws Exception {
        Path folder = scratch.resolve("out");
        Object[] run = {"run", "--problem=EXAMPLE-1", "--solver=RNDSRCH", "--no-report", "--out=" + folder};
        Cli.run(run).succeeded();
        ByteArrayOutputStream blanks = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(blanks)) {
            out.write(" ".repeat(Limits.MEGABYTE).getBytes(StandardCharsets.UTF_8));
        }
        String key = ResultsFolder.at(folder).open().manifest().pairs().get(0).key();
        try (OutputStream out =
                Files.newOutputStream(folder.resolve("runs").resolve(key).resolve("0/0.json.gz"))) {
            for (long bytes = 0; bytes <= Limits.MOST_RUN_BYTES; bytes += Limits.MEGABYTE) {
                blanks.writeTo(out);
            }
        }
        assertEnds(Terminal.DONE, "unpacks to more than the limit of 4096 MB", run);
    }

    private void assertEnds(int status, String message, Object... arguments) throws Exception {
        try (Background command = new Background(scratch, SMALL_HEAP, arguments)) {
            assertThat(command.status()).as(command.output()).isEqualTo(status);
            assertThat(command.output()).contains(message).doesNotContain("\tat ");
        }
    }
}
