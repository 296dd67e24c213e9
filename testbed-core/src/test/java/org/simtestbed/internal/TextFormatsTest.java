package org.simtestbed.internal;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.apache.commons.csv.CSVFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simtestbed.Numbers;
import org.simtestbed.internal.text.CsvWriter;
import org.simtestbed.internal.text.Names;
import org.simtestbed.internal.text.TableFormat;
import org.simtestbed.internal.text.TextTable;

class TextFormatsTest {
    private static final TextTable TABLE = new TextTable("Solver", "Mean")
            .add("=1+1", TextTable.estimate(-12.3456, -12.9, -11.8))
            .add("a_b & 50% <größe|μ>", TextTable.number(Double.POSITIVE_INFINITY, 3));

    @Property(seed = "1", tries = 2000)
    void numbersReadBackExactly(@ForAll long bits) {
        double value = Double.longBitsToDouble(bits);
        assertThat(Double.doubleToLongBits(Double.parseDouble(Numbers.exact(value)) + 0.0))
                .isEqualTo(Double.doubleToLongBits(value + 0.0));
    }

    @Test
    void numbersHaveTheShortestDigitsOnEveryJdk() {
        assertThat(Numbers.exact(2e23))
                .as("JDK 17 writes 1.9999999999999998E23")
                .isEqualTo("2.0E23");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "6071.3|5912.2|6233.9|6070 [5910, 6230]",
                "0.21149|0.149|0.296|0.211 [0.149, 0.296]",
                "5|5|5|5 [5, 5]",
                "0.3|0.1|Infinity|0.3 [0.1, Infinity]",
                "1.23456e-9|1.1e-9|1.4e-9|1.23e-9 [1.1e-9, 1.4e-9]"
            })
    void estimatesAreRoundedToWhatTheirIntervalsSupport(double value, double lower, double upper, String text) {
        assertThat(TextTable.estimate(value, lower, upper).text()).isEqualTo(text);
    }

    @Test
    void usersTextStaysTextInEveryFormat() {
        assertThat(TableFormat.CSV.write(TABLE))
                .isEqualTo(
                        "Solver,Mean,Mean lower,Mean upper\n'=1+1,-12.35,-12.90,-11.80\na_b & 50% <größe|μ>,Infinity,,\n");
        assertThat(TableFormat.MARKDOWN.write(TABLE)).contains("| a\\_b \\& 50% \\<größe\\|μ\\> | Infinity |");
        assertThat(TableFormat.LATEX.write(TABLE))
                .contains(
                        "a\\_b \\& 50\\% \\textless{}gr\\\"{o}\\ss{}e\\textbar{}$\\mu$\\textgreater{} & $\\infty$ \\\\");
    }

    @Property(seed = "1")
    void textIsQuotedAsTheLibraryWould(
            @ForAll @StringLength(min = 1, max = 4) @Chars({'a', '1', 'ö', ',', '"', ' ', '#', '!', '\n', ';', '.'})
                    String text) {
        StringBuilder written = new StringBuilder();
        new CsvWriter(written).text(text);
        assertThat(written).hasToString(CSVFormat.RFC4180.format(text));
    }

    @Property(seed = "1")
    void aSlugIsAHarmlessFileName(@ForAll String label) {
        assertThat(Names.slug(label)).matches("[a-z0-9][a-z0-9-]{0,47}");
    }
}
