package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.internal.store.RunFiles;
import org.simtestbed.store.ResultsFolder;

class ResumeTest {
    private static final String EXPERIMENT = """
            macroreplications: 3
            postreplications: 10
            problems: [{id: SSCONT-1, factors: {budget: 120}}, {id: CNTNEWS-1, factors: {budget: 120}}]
            solvers: [RNDSRCH, NELDMD]
            """;

    @TempDir
    Path scratch;

    Path folder;

    @BeforeEach
    void runOnce() throws IOException {
        folder = scratch.resolve("out");
        run(EXPERIMENT, folder).succeeded();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "macroreplications: 3|macroreplications: 3|0|12",
                "macroreplications: 3|macroreplications: 5|8|12",
                "macroreplications: 3|macroreplications: 2|0|8",
                "NELDMD]|NELDMD, SPSA]|6|12",
                "RNDSRCH, NELDMD|NELDMD|0|6",
                "RNDSRCH, NELDMD|NELDMD, {id: RNDSRCH, label: other}|0|12",
                "problems: [|problems: [EXAMPLE-1,|6|12",
                "[RNDSRCH|[{id: RNDSRCH, factors: {sample_size: 3}}|6|6",
                "SSCONT-1, factors: {|SSCONT-1, factors: {fixed_cost: 1,|6|6",
                "SSCONT-1,|SSCONT-1, proxy_init_val: 900,|0|12",
                "solvers:|time_limit: 500\\nsolvers:|0|12"
            })
    void aChangeComputesWhatItTouchesAndGivesWhatAFreshFolderDoes(String from, String to, int computed, int stored)
            throws IOException {
        String changed = EXPERIMENT.replace(from, to.replace("\\n", "\n").replaceAll(",$", ", "));
        assertThat(run(changed, folder).succeeded().err())
                .contains("(" + computed + " computed, " + stored + " already stored)");
        run(changed, scratch.resolve("fresh")).succeeded();
        assertThat(CsvBytes.of(folder)).isEqualTo(CsvBytes.of(scratch.resolve("fresh")));
    }

    @Test
    void damagedFilesAreReportedAndMadeAgainAndHalfWrittenOnesRemoved() throws IOException {
        Map<String, String> sound = CsvBytes.of(folder);
        List<Path> runs = stored("runs").stream()
                .filter(file -> !file.toString().contains("baselines"))
                .toList();
        Files.write(runs.get(0), new byte[0]);
        Files.write(runs.get(1), Arrays.copyOf(Files.readAllBytes(runs.get(1)), 200));
        Files.copy(runs.get(3), runs.get(4), StandardCopyOption.REPLACE_EXISTING);
        Files.delete(runs.get(7));
        Files.writeString(stored("runs/baselines").get(0), "garbage");
        Files.writeString(folder.resolve("experiment.json"), "{\"format_version\": 1, \"prog");
        Path half = Files.writeString(runs.get(0).resolveSibling("." + new UUID(1, 2) + ".partial"), "half");
        Files.setLastModifiedTime(half, FileTime.from(Instant.now().minus(Duration.ofHours(2))));
        Path mine = Files.writeString(folder.resolve("notes.partial"), "mine");

        Cli.run("report", folder).refused("experiment.json is damaged");
        assertThat(run(EXPERIMENT, folder).succeeded().err())
                .contains(runs.get(0) + " is damaged", runs.get(1) + " is damaged", runs.get(4) + " is damaged")
                .contains("experiment.json is damaged and is written again", "(4 computed, 8 already stored)");
        assertThat(CsvBytes.of(folder)).isEqualTo(sound);
        assertThat(half).doesNotExist();
        assertThat(mine).exists();
    }

    /** Where locks are local to a node, a run gets the lock although shards are writing. */
    @Test
    void aRecentPartialFileIsLeftToItsWriter() throws IOException {
        Path live = Files.writeString(stored("runs").get(0).resolveSibling(FileAccess.partialName()), "half");
        run(EXPERIMENT, folder).succeeded();
        assertThat(live).exists();
    }

    @Test
    void theSystemsFilesInAResultsFolderChangeNothing() throws IOException {
        Map<String, String> sound = CsvBytes.of(folder);
        for (Path file : stored("runs")) {
            Files.writeString(file.resolveSibling("._" + file.getFileName()), "Finder");
            Files.writeString(file.getParent().resolveSibling(".DS_Store"), "Finder");
        }
        assertThat(run(EXPERIMENT, folder).succeeded().err())
                .contains("(0 computed")
                .doesNotContain("warning");
        assertThat(CsvBytes.of(folder)).isEqualTo(sound);
    }

    /** As after a kill between the last run and the baselines, in a folder that had them from when that run failed. */
    @Test
    void aBaselineOfOtherRunsIsNotTrusted() throws IOException {
        Map<String, String> sound = CsvBytes.of(folder);
        Manifest manifest = ResultsFolder.at(folder).open().manifest();
        RunFiles files = new RunFiles(folder, manifest, warning -> {});
        String key = manifest.problem("SSCONT-1").key();
        Baseline right = files.findBaseline(key).orElseThrow();
        Baseline.Anchor start = right.start().orElseThrow();
        Baseline.Anchor other =
                new Baseline.Anchor(start.x(), start.value(), Baseline.Origin.BEST_FOUND, start.evaluation());
        files.saveBaseline(key, new Baseline(right.start(), Optional.of(other), Optional.empty()));
        files.saveBaseline(manifest.problem("CNTNEWS-1").key(), Baseline.failed("it once failed"));

        assertThat(run(EXPERIMENT, folder).succeeded().err()).contains("0 computed");
        assertThat(CsvBytes.of(folder)).isEqualTo(sound);
    }

    @Test
    void aFolderOfANewerFormatIsRefusedAndLeftAlone() throws IOException {
        Path manifest = folder.resolve("experiment.json");
        String newer = Files.readString(manifest).replace("\"format_version\": 2", "\"format_version\": 3");
        Files.writeString(manifest, newer);
        run(EXPERIMENT, folder).refused("format version 3", "use a newer SimTestbed");
        Cli.run("merge", folder).refused("format version 3");
        Cli.run("run", manifest, "--out", scratch.resolve("other")).refused("format version 3");
        assertThat(manifest).hasContent(newer);
    }

    @Test
    void aDryRunCountsWhatIsMissingEstimatesItAndWritesNothing() throws IOException {
        Path more = Files.writeString(scratch.resolve("more.yaml"), EXPERIMENT.replace(": 3", ": 1003"));
        List<Path> before = stored("");
        JsonNode plan =
                Cli.run("run", more, "--out", folder, "--dry-run", "--json").json();
        assertThat(plan.get("runs").asInt()).isEqualTo(4012);
        assertThat(plan.get("to_compute").asInt()).isEqualTo(4000);
        assertThat(plan.get("core_seconds").asDouble()).isPositive();
        assertThat(plan.get("disk_bytes").asDouble())
                .as("a block for each run, and its rows")
                .isBetween(4000 * 4096.0, 4000 * 8192.0);
        assertThat(stored("")).isEqualTo(before);
        assertThat(Cli.run("run", scratch.resolve("study.yaml"), "--out", folder, "--dry-run")
                        .succeeded()
                        .out())
                .contains("All are stored");
    }

    private List<Path> stored(String part) throws IOException {
        try (Stream<Path> files = Files.walk(folder.resolve(part))) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }

    private Cli run(String experiment, Path out) throws IOException {
        return Cli.run(
                "run", Files.writeString(scratch.resolve("study.yaml"), experiment), "--out", out, "--no-report");
    }
}
