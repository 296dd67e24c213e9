package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShardsTest {
    // Two of these have no known optimum, so their reference is the best of all shards' recommendations.
    private static final String EXPERIMENT = """
            macroreplications: 4
            postreplications: 10
            problems:
              - {id: SSCONT-1, factors: {budget: 120}}
              - {id: FACSIZE-1, factors: {budget: 60}}
              - {id: QUADRATIC-1, factors: {budget: 60}}
            solvers: [RNDSRCH, NELDMD]
            report: {confidence: 0.9, resamples: 100}
            """;

    @TempDir
    Path scratch;

    Path file;

    @BeforeEach
    void write() throws IOException {
        file = Files.writeString(scratch.resolve("study.yaml"), EXPERIMENT);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 7})
    void mergedShardsGiveTheBytesOfOneRun(int count) throws IOException {
        List<Object> merge = new ArrayList<>(List.of("merge", "--no-report", "--out", scratch.resolve("merged")));
        for (int shard = count; shard >= 1; shard--) {
            merge.add(shard(shard + "/" + count, "shard" + shard));
        }
        Cli.run(merge.toArray()).succeeded();
        assertThat(CsvBytes.of(scratch.resolve("merged"))).isEqualTo(whole());
        assertThat(scratch.resolve("merged/experiment.json"))
                .hasSameBinaryContentAs(scratch.resolve("whole/experiment.json"));
        assertThat(Cli.run("run", file, "--out", scratch.resolve("merged"), "--no-report")
                        .succeeded()
                        .err())
                .contains("(0 computed");
    }

    @Test
    void shardsMayShareAFolderAndCountFromZero() throws IOException {
        Stream.of("0/3", "1/3", "2/3").forEach(shard -> shard(shard, "all"));
        Path folder = scratch.resolve("all");
        Cli.run("report", folder).refused("holds shards", "testbed merge");
        Cli.run("merge", folder, "--no-report").succeeded();
        assertThat(CsvBytes.of(folder)).isEqualTo(whole());
    }

    @Test
    void aMissingShardIsNamedAndCanBeMergedLater() throws IOException {
        Path merged = scratch.resolve("merged");
        Cli.run("merge", shard("1/3", "a"), shard("3/3", "c"), scratch.resolve("a"), "--out", merged)
                .refused("runs are missing or damaged, in shard 2/3");
        assertThat(merged.resolve("summary.csv")).doesNotExist();
        Cli.run("merge", merged, shard("2/3", "b"), "--out", merged, "--no-report")
                .succeeded();
        assertThat(CsvBytes.of(merged)).isEqualTo(whole());
    }

    @Test
    void aShardResumesAndKeepsItsRunsWhenTheStudyGrows() {
        int runs = Cli.run("run", file, "--shard", "1/2", "--out", scratch.resolve("a"), "--json")
                .json()
                .get("runs")
                .asInt();
        JsonNode grown = Cli.run(
                        "run",
                        file,
                        "--shard",
                        "1/2",
                        "--out",
                        scratch.resolve("a"),
                        "--macroreplications",
                        8,
                        "--json")
                .json();
        assertThat(grown.get("runs").asInt()).isEqualTo(2 * runs);
        assertThat(grown.get("computed").asInt()).isEqualTo(runs);
    }

    @Test
    void shardsOfOtherExperimentsAreRefused() {
        Path first = shard("1/2", "a");
        Path out = scratch.resolve("merged");
        Cli.run("merge", first, shard("2/2", "b", "--seed=1"), "--out", out).refused("they differ in seed");
        Cli.run("merge", first, shard("2/2", "c", "--budget=70"), "--out", out).refused("problems, solvers or factors");
        Cli.run("merge", first, scratch.resolve("none"), "--out", out).refused("does not exist");
        Cli.run("run", file, "--shard", "3/2", "--out", out).refused("--shard: there is no shard 3 of 2");
        assertThat(out).doesNotExist();
    }

    private Path shard(String shard, String name, String... more) {
        Path folder = scratch.resolve(name);
        Cli.run(Stream.concat(Stream.of("run", file, "--shard", shard, "--out", folder), Stream.of(more))
                        .toArray())
                .succeeded();
        return folder;
    }

    private Map<String, String> whole() throws IOException {
        Cli.run("run", file, "--out", scratch.resolve("whole"), "--no-report").succeeded();
        return CsvBytes.of(scratch.resolve("whole"));
    }
}
