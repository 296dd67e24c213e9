package org.simtestbed.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.random.RandomStream;

class TableReaderTest {
    private static final String CLEAN = "größe,wait\n1.5,-2\n0.25,30\n-4,0.001\n";
    private static final double[][] COLUMNS = {{1.5, 0.25, -4}, {-2, 30, 0.001}};

    static Stream<String> forms() {
        return Stream.of(
                CLEAN,
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.strip(),
                CLEAN.replace(",", ";"),
                CLEAN.replace(",", "\t"),
                CLEAN.replace(",", "   "),
                CLEAN.replace(",", " , "),
                CLEAN.replace(",", ",\t"),
                CLEAN.replace(",", ";").replace(".", ","),
                CLEAN.replace(",", " ").replace(".", ","),
                CLEAN.replaceAll("[^,\n]+", "\"$0\"").replace(".", ","),
                CLEAN.replace("\n", ",\n"),
                CLEAN.replace("\n", "\n\n,\n"),
                CLEAN.replace("-", "−").replace("0.001", "1E-3"),
                CLEAN.toUpperCase(Locale.ROOT).replace("SS", "ß"),
                "Results of run 5\n" + CLEAN,
                "Results,\n,\n" + CLEAN,
                "Exported by,someone\nRows,3\n\n" + CLEAN,
                "Results of run 5\n" + CLEAN.replace(",", " "),
                "sep=;\n" + CLEAN.replace(",", ";"),
                "# " + CLEAN.replace(",", " "),
                ",größe,wait\n0,1.5,-2\n1,0.25,30\n2,-4,0.001\n",
                "\"\",\"größe\",\"wait\"\n\"1\",1.5,-2\n\"2\",0.25,30\n\"3\",-4,0.001\n",
                "\"größe\" \"wait\"\n\"1\" 1.5 -2\n\"2\" 0.25 30\n\"3\" -4 0.001\n",
                "Unnamed: 0,größe,wait\n7,1.5,-2\n3,0.25,30\n9,-4,0.001\n");
    }

    @ParameterizedTest
    @MethodSource("forms")
    void aFileAsPeopleSaveItGivesTheCleanTable(String text) throws IOException {
        assertClean(read(text));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-16BE, false",
        "UTF-32LE, true",
        "windows-1252, false"
    })
    void everyEncodingGivesTheCleanTable(String charset, boolean mark) throws IOException {
        assertClean(
                new TableReader().read(new ByteArrayInputStream(((mark ? "\uFEFF" : "") + CLEAN).getBytes(charset))));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5,-2\n0.25,30\n-4,0.001",
                "A title\n\n1.5 -2\n0.25 30\n-4 0.001",
                ",0,1\n0,1.5,-2\n1,0.25,30\n2,-4,0.001",
                "0,1\n1.5,-2.0\n0.25,30.0\n-4.0,0.001"
            })
    void columnsWithoutRealNamesKeepAllTheirRows(String text) throws IOException {
        assertThat(read(text).columns().stream().map(Column::numbers).toArray(double[][]::new))
                .isEqualTo(COLUMNS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "g\n1,5\n-0,25",
                "1,5\n-0,25",
                "My title\ng\n1.5\n\n-0.25",
                ",g\n0,1.5\n1,-0.25",
                "late calls\n1.5\n-0.25"
            })
    void aSingleColumnIsNotTakenForTwo(String text) throws IOException {
        assertThat(read(text).columns())
                .singleElement()
                .satisfies(column -> assertThat(column.numbers()).containsExactly(1.5, -0.25));
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                Arguments.of("a,b\n1.5,\n2.5,3", "row 2, column 2 (b): the cell is empty"),
                Arguments.of("a,b\n1.5,2\n2.5\n1.5,2\n1.5,2", "row 3, column 2 (b): the cell is empty"),
                Arguments.of("a,b\n\nNaN,NA\n2.5,3\n1,2.5", "row 3, column 1 (a): 'NaN' is not a finite number"),
                Arguments.of("a,b\n1.5,2\n1e999,3", "row 3, column 1 (a): '1e999'"),
                Arguments.of("oops,2\n1.5,2\n2.5,3", "row 1, column 1: 'oops'"),
                Arguments.of("oops,\n1.5,2\n2.5,3\n1.5,2\nx,2", "row 5, column 1: 'x'"),
                Arguments.of("g\nn/a\n1.5\n2.5\n3.5", "row 2, column 1 (g): 'n/a'"),
                Arguments.of("g\n1.5\n\"\"\n2.5", "row 3, column 1 (g): the cell is empty"),
                Arguments.of("g\nabc\n1.5\n2.5\n3.5", "rows 1 and 2 both hold text"),
                Arguments.of("a,b\nleft,right\n1.5,2\n2.5,3", "rows 1 and 2 both hold text"),
                Arguments.of(
                        "a,b\n1.5,2\n1,5,2\n2.5,3\n1.5,3\n1.5,3", "row 3 has 3 cells, but the table has 2 columns"),
                Arguments.of("a b\n1.5 2\n3.5\n1.5 2\n1.5 2", "row 3 has 1 cell"),
                Arguments.of("a,b\n1.5,2,3\n4.5,5,6", "row 1 has 2 names, but the rows below have 3 cells"),
                Arguments.of("a;b\n1,234;5\n2,500;6", "'1,234' may have a decimal comma or group its thousands"),
                Arguments.of("a;b\n1,5;5\n2.500;6", "'1,5' has a comma, but row 3, column 1 (a): '2.500' has a point"),
                Arguments.of("a;b\n1.234,5;5\n2.5;6", "'1.234,5' has a comma, but row 3"),
                Arguments.of("1,5\n2,25", "may be two numbers or one with a decimal comma"),
                Arguments.of("a,a\n1.5,2", "two columns are called 'a'"),
                Arguments.of("a,b\n\"1.5,2\n2,3", "row 2 opens a quote"),
                Arguments.of("a,b\n", "no rows of numbers"),
                Arguments.of("\n \n", "nothing in it"),
                Arguments.of("PK\u0003\u0004", "save it as CSV"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void whatIsWrongOrAmbiguousIsNamed(String text, String message) {
        assertThatThrownBy(() -> read(text).columns().forEach(Column::numbers))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void theUserCanSettleWhatIsAmbiguous() throws IOException {
        String text = "a;b\nm;s\n1,234;5\n2,500;6";
        assertThat(read(new TableReader().withHeaderRow(2).withDecimalMark(DecimalMark.COMMA), text)
                        .column("M")
                        .numbers())
                .containsExactly(1.234, 2.5);
        assertThat(read(new TableReader().withHeaderRow(2).withDecimalMark(DecimalMark.POINT), text)
                        .column("1")
                        .numbers())
                .containsExactly(1234, 2500);
        assertThat(read(new TableReader().withDelimiter(Delimiter.COMMA), "1,5\n2,25")
                        .columns())
                .hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a;b\n1.234,5;5\n2,500;6", "a;b\n1,234.5;5\n2.5;6"})
    void twoMarksInOneNumberSettleWhichIsWhich(String text) throws IOException {
        assertThat(read(text).column("a").numbers()).containsExactly(1234.5, 2.5);
    }

    @Test
    void labelsAreKeptAsWritten() throws IOException {
        Table table = read(
                new TableReader().keepingText("system"), "system,mean\n007,1.5\n\"a, \"\"b\"\"\nc\",2.5\n1.10,3\n");
        assertThat(table.column("system").texts()).containsExactly("007", "a, \"b\" c", "1.10");
        assertThat(table.line(2)).isEqualTo(5);
    }

    /** One spoilt cell, anywhere, is reported with its row: it never becomes a number, and its row never a title. */
    @Property(seed = "1", tries = 500)
    void aSpoiltCellIsNeverPassedOver(
            @ForAll @IntRange(min = 1, max = 4) int width,
            @ForAll @IntRange(max = 7) int row,
            @ForAll @IntRange(max = 10_000) int stream) {
        RandomStream random = RandomStream.at(stream, 0, 0);
        String delimiter = random.pick(List.of(",", ";", "\t", " "));
        boolean header = width == 1 || random.uniform() < 0.7;
        List<List<String>> rows = Stream.generate(() -> (List<String>) DoubleStream.generate(random::normal)
                        .limit(width)
                        .mapToObj(Numbers::exact)
                        .collect(Collectors.toCollection(ArrayList::new)))
                .limit(8)
                .toList();
        rows.get(row)
                .set(
                        random.below(width),
                        random.pick(
                                List.of("NA", "nan", "-inf", "#DIV/0!", "?", "x1.5", "1.5s", "1.2.3", "\"\"", "five")));
        String text = (header
                        ? String.join(delimiter, List.of("a", "b", "c", "d").subList(0, width)) + "\n"
                        : "")
                + rows.stream().map(cells -> String.join(delimiter, cells)).collect(Collectors.joining("\n"));
        assertThatThrownBy(() -> read(text).columns().forEach(Column::numbers))
                .as(text)
                .isInstanceOf(InputException.class)
                .hasMessageMatching("rows? (\\d and )?" + (row + (header ? 2 : 1)) + "\\b.*");
    }

    @Property(seed = "1", tries = 2000)
    void damageEndsInATableOrAMessage(@ForAll @IntRange(max = 100_000) int stream) throws IOException {
        RandomStream random = RandomStream.at(stream, 0, 0);
        byte[] bytes = random.pick(forms().toList()).getBytes(StandardCharsets.UTF_8);
        IntStream.rangeClosed(0, random.below(6))
                .forEach(k -> bytes[random.below(bytes.length)] =
                        (byte) (random.uniform() < 0.7 ? "\",;\t \n#0".charAt(random.below(8)) : random.below(256)));
        try {
            Table table = new TableReader().read(new ByteArrayInputStream(bytes, 0, 1 + random.below(bytes.length)));
            table.columns()
                    .forEach(column -> assertThat(Arrays.stream(column.numbers()))
                            .hasSize(table.rowCount())
                            .allMatch(Double::isFinite));
        } catch (InputException e) {
            assertThat(e.getMessage()).isNotBlank();
        }
    }

    private static void assertClean(Table table) {
        assertThat(table.columns()).hasSize(2);
        assertThat(new double[][] {
                    table.column("größe").numbers(), table.column("wait").numbers()
                })
                .isEqualTo(COLUMNS);
    }

    private static Table read(String text) throws IOException {
        return read(new TableReader(), text);
    }

    private static Table read(TableReader reader, String text) throws IOException {
        return reader.read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "a,b|1,2|3,4|5,6|7,8,9|1,2#5",
                "a,b|1,2|3,4|5,oops|7,8#4",
                "a,a|1,2|3,4#1",
                "a;b|1;2,5|3;4,5|5;6.5#2",
                "a,b|1,2|3,\"4#3"
            })
    void aMalformedTableIsRefusedWithItsLine(String text, int line) {
        assertThatThrownBy(() -> Tables.read(text).columns().forEach(Column::numbers))
                .isInstanceOfSatisfying(InputException.class, error -> {
                    assertThat(error.kind()).isEqualTo(InputException.Kind.SYNTAX);
                    assertThat(error.line()).hasValue(line);
                });
    }
}
