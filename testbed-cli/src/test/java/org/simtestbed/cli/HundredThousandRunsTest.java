package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.simtestbed.internal.text.Shell;

/** Runs, resumes, reports and plots 100,000 macroreplications, each time in a JVM of its own with a 512 MB heap. */
@Tag("slow")
class HundredThousandRunsTest {
    private static final int RUNS = 100_000;
    private static final List<String> TABLES = List.of("recommendations.csv", "runs.csv", "summary.csv");
    private static final String EXPERIMENT = """
            problems: [{id: EXAMPLE-1, factors: {budget: 20}}]
            solvers: [RNDSRCH]
            """;

    @TempDir
    Path folder;

    @Test
    void theyRunResumeAndReportInHalfAGigabyte() throws Exception {
        Files.writeString(folder.resolve("many.yaml"), EXPERIMENT);
        Path results = folder.resolve("results");
        testbed("run", "many.yaml", "--out", "results", "--macroreplications=90000", "--no-report");
        assertThat(testbed("run", "many.yaml", "--out", "results", "--macroreplications=" + RUNS))
                .contains("10000 computed, 90000 already stored");
        checkSummary(Cli.rows(Files.readString(results.resolve("summary.csv"))).get(0));
        try (Stream<String> lines = Files.lines(results.resolve("runs.csv"))) {
            assertThat(lines.skip(1)
                            .mapToInt(line -> Integer.parseInt(line.split(",", -1)[2]))
                            .toArray())
                    .isEqualTo(IntStream.range(0, RUNS).toArray());
        }

        for (String table : TABLES) {
            Files.move(results.resolve(table), folder.resolve(table));
        }
        Files.delete(results.resolve("report.html"));
        testbed("report", "results", "--threads=3");
        for (String table : TABLES) {
            assertThat(Files.mismatch(results.resolve(table), folder.resolve(table)))
                    .as(table)
                    .isEqualTo(-1);
        }
        assertThat(results.resolve("report.html"))
                .content()
                .contains("100,000 macroreplications", "large-sample intervals");
        assertThat(Files.size(results.resolve("report.html"))).isLessThan(2_000_000);

        testbed("plot", "results", "--type=progress", "--statistic=all", "--formats=svg");
        assertThat(results.resolve("figures/progress_example-1_all.svg"))
                .content()
                .contains("first 100 runs");
        try (Stream<Path> files = Files.walk(results)) {
            Map<Path, Long> perFolder = files.collect(Collectors.groupingBy(Path::getParent, Collectors.counting()));
            assertThat(perFolder.values()).allMatch(count -> count <= 1010);
        }
    }

    // The objective is |x|² plus a standard normal. After the start, (2, 2), the budget pays for one standard normal
    // point, which wins if its |x|², an exponential with mean 2, is below 8.
    private static void checkSummary(CSVRecord summary) {
        double mean = 2 * (1 - StrictMath.exp(-4));
        double variance = 8 - 40 * StrictMath.exp(-4) - mean * mean;
        double error = Math.sqrt((variance + 1.0 / 100) / RUNS);
        assertThat(List.of(summary.get("runs"), summary.get("failed"))).containsExactly("100000", "0");
        assertThat(Double.parseDouble(summary.get("objective"))).isCloseTo(mean, within(4 * error));
        assertThat(Double.parseDouble(summary.get("objective_upper"))
                        - Double.parseDouble(summary.get("objective_lower")))
                .as("the estimated deviation has a relative error of 0.003")
                .isCloseTo(2 * 1.96 * error, within(4 * 0.003 * 2 * 1.96 * error));
    }

    private String testbed(String... arguments) throws IOException, InterruptedException {
        String setUp = "export JAVA_TOOL_OPTIONS=-Xmx512m; cd " + Shell.quote(folder.toString());
        try (Background command = new Background(folder, setUp, (Object[]) arguments)) {
            assertThat(command.status()).as(command.output()).isZero();
            return command.output();
        }
    }
}
