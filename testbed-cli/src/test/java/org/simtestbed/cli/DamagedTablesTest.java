package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simtestbed.InputException;
import org.simtestbed.cli.internal.console.Terminal;
import org.simtestbed.study.internal.histories.Histories;
import org.simtestbed.testing.TextDamage;

/** A damaged table is refused, or read with a note on what was assumed, or read as Commons CSV reads it. */
class DamagedTablesTest {
    private static final String REPLICATIONS = """
            objective,wait,größe
            41.5,-2.25,3
            40,1.5,-4.5
            39.25,-0.75,2e-1
            44.5,-3,1.25
            42,0.5,-6
            43.75,-1.5,0.25
            """;
    private static final String SYSTEMS = """
            system,objective_mean,objective_variance,wait_mean,wait_variance
            small,41.5,30.25,1.8,9.61
            größer,46.2,32.49,-0.4,6.76
            "large, late",52.4,36.5,-1.1,4.84
            largest,56.9,38.44,-2.9,2.56
            """;
    private static final String PILOT = """
            system,objective,wait
            small,41.7,0.87
            small,43.8,-3.52
            small,40.1,1.5
            large,52.25,-4.5
            large,50.5,-2.75
            large,55,-1
            """;
    private static final String HISTORIES = """
            solver,macroreplication,budget,x
            A,0,0,"[2, 2]"
            A,0,100,"[0.35, 2.0]"
            A,1,0,"[2, 2]"
            A,1,250,"[-0.5, 1.25]"
            A,1,900,"[0.1, 0.2]"
            """;

    @Property(seed = "1", tries = 300, shrinking = ShrinkingMode.OFF)
    void feasibilityGivesTheMeansOfTheColumns(@ForAll long seed) throws IOException {
        byte[] bytes = TextDamage.of(REPLICATIONS, seed);
        Cli call = Cli.withInput(bytes, "feasibility", "--resamples", 10, "--json");
        if (isSilent(call, bytes)) {
            List<List<String>> rows = rows(bytes);
            List<List<String>> data = rows.subList(1, rows.size());
            double[] means = IntStream.range(0, rows.get(0).size())
                    .filter(j -> !rows.get(0).get(j).equalsIgnoreCase("objective"))
                    .filter(j -> data.stream()
                            .anyMatch(row -> j < row.size() && !row.get(j).isEmpty()))
                    .mapToDouble(j -> data.stream()
                            .mapToDouble(row -> number(row.get(j)) / data.size())
                            .sum())
                    .toArray();
            JsonNode read = call.json();
            assertThat(read.path("n").asInt()).as(text(bytes)).isEqualTo(data.size());
            assertThat(read.path("mean")).as(text(bytes)).hasSize(means.length);
            for (int j = 0; j < means.length; j++) {
                assertThat(read.path("mean").path(j).asDouble(Double.NaN))
                        .as(text(bytes))
                        .isCloseTo(means[j], within(1e-12 * (1 + Math.abs(means[j]))));
            }
        }
    }

    @Property(seed = "1", tries = 300, shrinking = ShrinkingMode.OFF)
    void allocateGivesTheSharesOfTheSameTableWrittenCleanly(@ForAll long seed, @ForAll boolean pilot)
            throws IOException {
        byte[] bytes = TextDamage.of(pilot ? PILOT : SYSTEMS, seed);
        Cli call = Cli.withInput(bytes, "allocate", "--json");
        if (isSilent(call, bytes)) {
            JsonNode shares = call.json().path("exact_allocation");
            assertThat(shares.valueStream().mapToDouble(JsonNode::asDouble).sum())
                    .as(text(bytes))
                    .isCloseTo(1, within(1e-9));
            Cli clean = Cli.withInput(clean(bytes), "allocate", "--json");
            assertThat(clean.status()).as("%s%s", text(bytes), clean.err()).isZero();
            assertThat(shares).as(text(bytes)).isEqualTo(clean.json().path("exact_allocation"));
        }
    }

    @Property(seed = "1", tries = 1000, shrinking = ShrinkingMode.OFF)
    void importGivesTheHistoriesOfTheSameTableWrittenCleanly(@ForAll long seed) throws IOException {
        byte[] bytes = TextDamage.of(HISTORIES, seed);
        Optional<List<String>> read = histories(bytes);
        if (counted(read.isPresent())) {
            assertThat(read).as(text(bytes)).isEqualTo(histories(clean(bytes)));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -2.25 | -\1.25 | row 2, column 2 (wait)
            -2.25 | ' \1.25' | row 2, column 2 (wait)
            40,1.5 | ```40,1.5,x | row 3 has 4 cells
            """)
    void whatCouldBeMisreadIsRefusedOnItsRow(String sound, String damaged, String message) {
        Cli.withInput(REPLICATIONS.replace(sound, damaged).getBytes(StandardCharsets.UTF_8), "feasibility")
                .refused(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [0.35, 2.0] | [0.35, 2 | row 3: in x, the brackets do not match
            [0.35, 2.0] | 1e5(2), 3 | row 3: x has 3 values
            budget,x | budget,x,Budget | the columns 'budget' and 'Budget' could each be budget
            A,0,100 | A,0,9007199254740993 | row 3: budget is too large
            """)
    void aHistoryThatCouldBeMisreadIsRefused(String sound, String damaged, String message) {
        String table = HISTORIES.replace(sound, damaged);
        Cli.withInput(table.getBytes(StandardCharsets.UTF_8), "import", "--problem", "EXAMPLE-1")
                .refused(message);
    }

    /** Returns a fingerprint of each solver's histories, unless the table is refused or gets a note on its form. */
    private static Optional<List<String>> histories(byte[] bytes) throws IOException {
        try {
            List<String> notes = new ArrayList<>();
            Histories histories = Logs.read(bytes, "EXAMPLE-1", notes::add);
            return isAboutRows(notes.toString())
                    ? Optional.empty()
                    : Optional.of(histories.solvers().stream()
                            .map(solver -> solver.solver().revision())
                            .toList());
        } catch (InputException refusal) {
            return Optional.empty();
        }
    }

    private static boolean isSilent(Cli call, byte[] bytes) {
        assertThat(call.status()).as("%s%s", text(bytes), call.err()).isIn(Terminal.DONE, Terminal.BAD_INPUT);
        if (call.status() == Terminal.BAD_INPUT) {
            call.refused("standard input: ");
        }
        return counted(call.status() == Terminal.DONE && !isAboutRows(call.err()));
    }

    private static boolean isAboutRows(String notes) {
        return notes.contains("for a title") || notes.contains("found no header");
    }

    private static boolean counted(boolean accepted) {
        Statistics.label("accepted").collect(accepted);
        Statistics.label("accepted").coverage(share -> share.check(true).percentage(percent -> percent > 5));
        return accepted;
    }

    /** Writes the second reading again, with every number in one form and every other cell in quotes. */
    private static byte[] clean(byte[] bytes) throws IOException {
        return rows(bytes).stream()
                .map(row -> row.stream()
                        .map(cell -> cell.matches("-?\\d+\\.\\d+(e-?\\d\\d?)?")
                                ? Double.toString(number(cell))
                                : '"' + cell.replace("\"", "\"\"") + '"')
                        .collect(Collectors.joining(",")))
                .collect(Collectors.joining("\n"))
                .getBytes(StandardCharsets.ISO_8859_1);
    }

    private static List<List<String>> rows(byte[] bytes) throws IOException {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
        try (CSVParser parser = CSVParser.parse(text(bytes), format)) {
            return parser.stream()
                    .map(row -> row.stream().map(String::strip).toList())
                    .filter(row -> !String.join("", row).matches("[;\\s]*|```"))
                    .toList();
        } catch (RuntimeException e) {
            throw new AssertionError("this is no table:\n" + text(bytes), e);
        }
    }

    private static double number(String cell) {
        String plain = cell.replace('\u00A0', ' ').strip();
        assertThat(plain).matches("[-+.\\deE]+");
        return Double.parseDouble(plain);
    }

    private static String text(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }
}
