package org.simtestbed.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.simtestbed.internal.table.Tables.read;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.math.Moments;
import org.simtestbed.random.RandomStream;

class SummaryRowsTest {
    private static final double[] DELAYS = {7.25, 8.5, 6.75, 9.5};

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mean",
                "MEAN",
                "Average:",
                "Avg.",
                "Std. Dev.",
                "StDev",
                "standard_deviation",
                "Grand Total",
                "Sum",
                "Half Width",
                "half-width",
                "HalfWidth",
                "95% CI",
                "95% half width",
                "Mittelwert",
                "Écart-type",
                "平均"
            })
    void aStatisticIsLeftOutWhateverLabelsTheRows(String label) {
        for (String form : new String[] {
            ",delay|0,7.25|1,8.5|2,6.75|3,9.5|@,8",
            "Replication,delay|1,7.25|2,8.5|3,6.75|4,9.5||@,8",
            "Rep #;delay|@;8|1;7,25|2;8,5|3;6,75|4;9,5",
            "day,delay|Mon,7.25|Tue,8.5|Wed,6.75|Thu,9.5|@,8",
            "name,delay|Run 1,7.25|Run 2,8.5|Run 3,6.75|Run 4,9.5|@,8|max,9.5",
            "delay,|7.25,|8.5,|6.75,|9.5,|8,@",
            "delay,remark|7.25,|8.5,|6.75,|9.5,|8,@",
            "run delay|1 7.25|2 8.5|3 6.75|4 9.5|@ 8",
            ",rep,delay|0,1,7.25|1,2,8.5|2,3,6.75|3,4,9.5|@,2.5,8",
            "rep,kind,delay|1,raw,7.25|2,raw,8.5|3,raw,6.75|4,raw,9.5|5,@,8"
        }) {
            Table table = read(form.replace("@", label));
            assertThat(table.column("delay").numbers()).as(form).containsExactly(DELAYS);
            assertThat(table.remarks()).as(form).singleElement().asString().contains("summary row", label);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rep,delay|1,7.25|2,8.5|3,6.75|4,9.5|,8",
                "rep,delay|1.0,7.25|2.0,8.5|3.0,6.75|4.0,9.5|NA,8",
                "rep,delay|1,7.25|2,8.5|3,6.75|4,9.5|2.5,8",
                "rep,delay|1,7.25|2,8.5|3,6.75|4,9.5|Keskiarvo,8|Hajonta,1|Pienin,6|Suurin,9|Väli 95 %,2",
                "rep,delay|Rep 1,7.25|Rep 2,8.5|Rep 3,6.75|Rep 4,9.5|Keskiarvo,8|Mean of 4,8",
                ",delay|0,7.25|1,8.5|2,6.75|3,9.5|0.05,6.8|0.95,9.3",
                "\"delay\"|\"1\"\t7.25|\"2\"\t8.5|\"3\"\t6.75|\"4\"\t9.5|\"Min.\"\t6|\"1st Qu.\"\t7|\"Mean\"\t8|\"3rd Qu.\"\t9",
                "week,delay|1,7.25|2,8.5|3,6.75|4,9.5|,8",
                ",delay|0,7.25|1,8.5|2,6.75|3,9.5|,8",
                ",delay|0,7.25|1,8.5|2,6.75|3,9.5|count,4|mean,8|std,1|min,6|25%,7|50%,7|75%,8|max,9",
                "delay|1 7.25|2 8.5|3 6.75|4 9.5|mean 8",
                "run,delay,cost|1,7.25,1|2,8.5,2|3,6.75,1|4,9.5,2|Summary|Statistic,delay,cost|Min,6.75,1",
                "site,delay|North,7.25|North,8.5|North Total,15.75|South,6.75|South,9.5|South Total,16|Grand Total,32",
                "site,delay|North,7.25|North,8.5|mean,7.9|South,6.75|South,9.5|mean,8.1",
                "site,rep,delay|N,1,7.25|N,2,8.5|N,mean,7.9|S,1,6.75|S,2,9.5|S,mean,8.1"
            })
    void aRowWithoutANumberIsLeftOut(String text) {
        Table table = read(text);
        assertThat(table.column("delay").numbers()).containsExactly(DELAYS);
        assertThat(table.remarks().toString()).contains("summary row");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "system,delay|low,7.25|average,8.5|high,6.75|max,9.5",
                "system,delay|average,7.25|average,8.5|high,6.75|high,9.5",
                "system,delay|high,7.25|average,8.5|high,6.75|average,9.5",
                "system,rep,delay|high,1,7.25|mean,1,8.5|high,2,6.75|mean,2,9.5",
                "system,delay|1,7.25|2,8.5|3,6.75|base,9.5",
                ",delay|1,7.25|2,8.5|3,6.75|base,9.5",
                "system,delay|mean 5,7.25|mean 10,8.5|mean 15,6.75|mean 20,9.5",
                "run,delay|a3f,7.25|bcd,8.5|9e,6.75|77,9.5",
                "run,delay|1,7.25|2,8.5|final,6.75|final,9.5",
                "rep,delay|1,7.25|2,8.5|rerun,6.75|4,9.5",
                "rep,delay|1,7.25|2,8.5|3a,6.75|3b,9.5",
                "run,delay|0.5,7.25|2,8.5|3,6.75|1.5,9.5",
                "delay,rule|7.25,median|8.5,median|6.75,median|9.5,mean"
            })
    void dataThatOnlyLookLikeASummaryStay(String text) {
        Table table = read(text, "system", "run", "");
        assertThat(table.column("delay").numbers()).containsExactly(DELAYS);
        assertThat(table.remarks()).isEmpty();
    }

    @Test
    void aKnownValueIsNoStatistic() {
        byte[] design = "rule,step\nlast,1.5\nbest,2.5\nMean,3.5".getBytes(StandardCharsets.UTF_8);
        assertThat(read(new TableReader(), design).rowCount()).isEqualTo(2);
        assertThat(read(new TableReader().ofDesign(List.of("mean")), design).rowCount())
                .isEqualTo(3);
    }

    @Test
    void whatMayBeAReplicationIsNotDropped() {
        assertThatThrownBy(() -> read("rep,delay|1,7.25|2,8.5|,6.75|4,9.5"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("row 4, column 1 (rep): the cell is empty, so the row may be a summary or");
        assertThatThrownBy(() ->
                        read("delay|7.25|8.5|6.75|9.5|Mean|8").column("delay").numbers())
                .hasMessageContaining("row 6, column 1 (delay): 'Mean'");
    }

    @Test
    void theRowsThatStayKeepTheirLines() {
        assertThatThrownBy(() -> read("rep,a|mean,n/a|1,2.5|2,oops|3,1.5|4,2.5")
                        .column("a")
                        .numbers())
                .hasMessageStartingWith("row 4, column 2 (a): 'oops'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"|32", "||8", "|8|1.2416|1.9757", "|8|1.24164|6.75|9.5", "|4.5|8|1.24164|7.125|8.75"})
    void statisticsWithoutLabelsAreKnownByTheirValues(String foot) {
        String text = ("delay|7.25|8.5|6.75|9.5" + foot)
                .replaceAll("(?<=\\|)([\\d.]+)", "$1,$1e-3")
                .replace("delay", "delay,b");
        assertThat(plain(text).column("delay").numbers()).containsExactly(DELAYS);
    }

    @Test
    void aReplicationThatHappensToBeAStatisticStays() {
        Table rare = plain("late" + "|0".repeat(50) + "|1" + "|0".repeat(50) + "|1");
        assertThat(rare.rowCount()).isEqualTo(102);
        assertThat(rare.remarks()).isEmpty();
        Table doubtful = plain("a|7.2|8.5|6.8|9.6|8.03");
        assertThat(doubtful.rowCount()).isEqualTo(5);
        assertThat(doubtful.remarks().toString()).contains("row 6 is the mean of the others, perhaps by chance");
    }

    @Property(seed = "1", tries = 300)
    void replicationsStayAndTheirMeanGoes(
            @ForAll @IntRange(min = 4, max = 30) int n, @ForAll @IntRange(max = 9999) int stream) {
        double[] values = DoubleStream.generate(RandomStream.at(stream, 0, 0)::normal)
                .limit(n)
                .toArray();
        String rows = Arrays.stream(values).mapToObj(Numbers::exact).collect(Collectors.joining("|", "a|", ""));
        assertThat(IntStream.of(0, 1)
                        .mapToObj(feet ->
                                rows + ("|" + Numbers.exact(Moments.of(values).mean())).repeat(feet))
                        .map(text -> plain(text).column("a").numbers()))
                .containsExactly(values, values);
    }

    @Test
    void statisticsAtTheHeadGoToo() {
        assertThat(plain("delay|8|1.24164|7.25|8.5|6.75|9.5").column("delay").numbers())
                .containsExactly(DELAYS);
    }

    @Test
    void roundedReplicationsAreHardlyEverLeftOut() {
        RandomStream random = RandomStream.at(1, 0, 0);
        int tables = 4000;
        long shortened = IntStream.range(0, tables)
                .filter(k -> plain(DoubleStream.generate(() -> random.normal(5, 1))
                                        .limit(10 + k % 20)
                                        .mapToObj(value -> Numbers.fixed(value, k % 5))
                                        .collect(Collectors.joining("|", "a|", "")))
                                .rowCount()
                        < 10 + k % 20)
                .count();
        // The chance allowed is 1 in 1,000, so at most 4 are expected, with a standard error of 2.
        assertThat(shortened).isLessThanOrEqualTo(4 + 3 * 2);
    }

    private static Table plain(String text) {
        Table table = read(text);
        return table.withoutUnlabelledStatistics(
                List.of(IntStream.range(0, table.rowCount()).toArray()));
    }
}
