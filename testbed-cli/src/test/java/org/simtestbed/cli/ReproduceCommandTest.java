package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.simtestbed.testing.Checkout;

class ReproduceCommandTest {

    private static final Pattern LINK = Pattern.compile("(?:href|src)=\"(?!data:)([^\"]*)\"");

    @TempDir
    Path out;

    @Test
    void furtherRunsAreAddedToThoseStoredAndGiveTheBytesOfAFreshCall() throws IOException {
        Path resumed = out.resolve("resumed");
        Cli.run("reproduce", "asdp", "--macroreplications", 1, "--out", resumed).succeeded();

        Cli second = Cli.run("reproduce", "ASDP", "asdp", "--macroreplications", 3, "--out", resumed, "--threads", 2)
                .succeeded();
        Cli.run("reproduce", "asdp", "--macroreplications", 3, "--out", out.resolve("fresh"), "--threads", 1)
                .succeeded();

        assertThat(second.err()).containsOnlyOnce("(4 computed, 2 already stored)");
        assertThat(second.out())
                .contains(
                        "Independent",
                        "97.88",
                        "over 3 runs",
                        resumed.resolve("asdp/index.html").toString());
        assertSameFiles(resumed, out.resolve("fresh"));
        assertLinksLeadToFiles(resumed.resolve("asdp/index.html"));
    }

    @Test
    void theTableHoldsTheMeanOfWhatTheSameFileRecommendsUnderRun() throws IOException {
        Path file = Checkout.path("data/papers/asdp.yaml");
        Cli.run("run", file, "--macroreplications", 2, "--no-report", "--out", out.resolve("run"))
                .succeeded();
        Cli.run("reproduce", "asdp", "--macroreplications", 2, "--out", out).succeeded();

        assertThat(out.resolve("asdp/results/asdp/recommendations.csv"))
                .hasSameBinaryContentAs(out.resolve("run/recommendations.csv"));
        double expected = number(rows("run/summary.csv").get(0), "exact_objective");
        CSVRecord last = rows("asdp/tables/objective.csv").get(2);
        assertThat(List.of(last.get("Bound"), last.get("Replications"))).containsExactly("b = 0", "10000");
        assertThat(number(last, "Measured")).isCloseTo(expected, within(0.005));
    }

    @Test
    void aFolderThatHoldsSomethingElseStopsTheCallBeforeAnythingIsWritten() throws IOException {
        Path own = Files.writeString(Files.createDirectory(out.resolve("score")).resolve("index.html"), "mine");

        Cli.run("reproduce", "--out", out).refused("score holds something else (index.html)");

        assertThat(own).hasContent("mine");
        assertThat(out.resolve("asdp")).doesNotExist();
    }

    @Test
    void badInputIsNamed() throws IOException {
        Path file = Files.writeString(out.resolve("file"), "");

        Cli.run("reproduce", "rular", "--out", out).refused("unknown paper 'rular'", "did you mean 'ruler'");
        Cli.run("reproduce", "--macroreplications", 0, "--out", out).refused("--macroreplications", "at least 1");
        Cli.run("reproduce", "--threads", 0, "--out", out).refused("--threads", "at least 1");
        Cli.run("reproduce", "--out", file).refused("is a file, not a folder");
        Cli.run("reproduce", "--out", file.resolve("below")).refused("cannot write");
    }

    @Tag("slow")
    @Test
    void withoutANameAllFiveAreMadeAndOnlyTheTimingsChangeOnASecondCall(@TempDir Path copy) throws IOException {
        Cli.run("reproduce", "--macroreplications", 1, "--out", out).succeeded();
        for (Path file : steadyFiles(out)) {
            Files.createDirectories(copy.resolve(file).getParent());
            Files.copy(out.resolve(file), copy.resolve(file));
        }

        Cli again = Cli.run("reproduce", "--macroreplications", 1, "--out", out).succeeded();

        assertThat(again.err().lines().filter(line -> line.contains(" done in ")))
                .hasSize(6)
                .allMatch(line -> line.contains("(0 computed"));
        assertSameFiles(out, copy);
        for (String paper : List.of("asdp", "ruler", "score", "nested-partitions", "feasibility", "score/timings")) {
            assertLinksLeadToFiles(out.resolve(paper).resolve("index.html"));
        }
        for (String paper : List.of("ruler", "score", "feasibility")) {
            assertThat(out.resolve(paper).resolve("index.html"))
                    .content(StandardCharsets.UTF_8)
                    .contains("reconstruction");
        }
        assertThat(rows("score/tables/gap-score.csv"))
                .hasSize(7)
                .allMatch(row -> row.get("Measured").equals(row.get("Independent")));
        assertThat(rows("score/timings/tables/time-constraints.csv"))
                .hasSize(3)
                .allMatch(row -> number(row, "Exact, measured") > 0);
        assertThat(rows("ruler/tables/optimum.csv").get(0).get("Measured, exact"))
                .isEqualTo("0.6717");
        assertThat(rows("ruler/figures/figure-2.csv").stream()
                        .filter(row -> row.get("mark").equals("step"))
                        .mapToDouble(row -> number(row, "x"))
                        .max())
                .as("thousands of customers in 10,000 replications of 200")
                .hasValue(2000);
        assertThat(rows("feasibility/tables/metrics.csv"))
                .isNotEmpty()
                .allMatch(row -> number(row, "Score") * number(row, "Likelihood ratio") >= 0);
    }

    @Tag("slow")
    @Test
    void entropyPartitioningSavesReplicationsWhereTheWeightsRise() throws IOException {
        Cli.run("reproduce", "nested-partitions", "--macroreplications", 6, "--out", out)
                .succeeded();

        assertThat(rows("nested-partitions/tables/guarantee.csv"))
                .hasSize(4)
                .allMatch(row -> number(row, "Paper, at least") == 0.9 && number(row, "Measured upper") >= 0.9);
        assertThat(rows("nested-partitions/tables/gain.csv"))
                .filteredOn(row -> row.get("Numbering").equals("rising weights"))
                .singleElement()
                .matches(row -> number(row, "Saved by entropy lower") > 0);
    }

    private List<CSVRecord> rows(String file) throws IOException {
        return Cli.rows(Files.readString(out.resolve(file)));
    }

    private static double number(CSVRecord row, String column) {
        return Double.parseDouble(row.get(column));
    }

    private static void assertLinksLeadToFiles(Path page) throws IOException {
        assertThat(LINK.matcher(Files.readString(page)).results().map(link -> page.resolveSibling(link.group(1))))
                .isNotEmpty()
                .allSatisfy(file -> assertThat(file).isNotEmptyFile());
    }

    private static void assertSameFiles(Path first, Path second) throws IOException {
        assertThat(steadyFiles(first))
                .isNotEmpty()
                .isEqualTo(steadyFiles(second))
                .allSatisfy(file -> assertThat(first.resolve(file)).hasSameBinaryContentAs(second.resolve(file)));
    }

    // A results folder keeps the baselines of earlier settings, so those can differ with its past.
    private static List<Path> steadyFiles(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile)
                    .map(folder::relativize)
                    .filter(file -> !file.startsWith(Path.of("score", "timings"))
                            && !file.toString().contains("baselines"))
                    .sorted()
                    .toList();
        }
    }
}
