package org.simtestbed.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.simtestbed.internal.table.Tables.read;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.internal.io.Encodings;

/** Units, grouped thousands, code pages and positions. */
class ExportedFormsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "delay,cost|min,EUR|1.5,2|2.5,3",
                "rep,delay,cost|,[min],[€/h]|1,1.5,2|2,2.5,3",
                "rep,delay,share|-,(s),%|1,1.5,2|2,2.5,3",
                "delay|minutes|1.5|2.5",
                "system,delay,n|,-,-|a,1.5,2|b,2.5,3",
                "Results of May||delay;rate;load|h;1/h;widgets|1,5;2;1|2,5;3;1",
                "system,delay,n|Unit,days,|a,1.5,2|b,2.5,3"
            })
    void aRowOfUnitsIsPassedOver(String text) {
        Table table = read(text);
        assertThat(table.column("delay").numbers()).containsExactly(1.5, 2.5);
        assertThat(table.remarks().toString()).contains("for units");
    }

    @Test
    void belowAGivenHeaderAnyRowOfNamesIsUnits() {
        byte[] text = "delay,cost\nticks,beans\n1.5,2\n2.5,3".getBytes(StandardCharsets.UTF_8);
        assertThat(read(new TableReader().withHeaderRow(1), text)
                        .column("delay")
                        .numbers())
                .containsExactly(1.5, 2.5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cost,b|\"1,250\",0.5|\"12,000\",1.5|980,2",
                "cost;b|1.250;0,5|12.000;1,5|980;2",
                "cost,b|\"1,250\",1|\"12,000\",1|980,2",
                "cost,b|\"1,250.00\",1|\"12,000\",1|980.00,2",
                "cost;b|1 250;0,5|12 000,0;1,5|980;2",
                "cost;b|1\u202F250;1|12\u00A0000;1|980;2",
                "cost,b|1'250,1|12’000.0,1|980,2",
                "cost,b|1 250,1|12 000,1|980,2",
                "b,cost|1,1 250|1,12 000|2,980",
                "cost|1 250|12 000|980",
                "total cost|1\u00A0250|12\u00A0000|980",
                "cost|\"1,250\"|\"12,000\"|980"
            })
    void thousandsThatAdmitOneReadingAreRead(String text) {
        assertThat(read(text)
                        .column(text.startsWith("total") ? "total cost" : "cost")
                        .numbers())
                .containsExactly(1250, 12_000, 980);
    }

    @Test
    void numbersInBracketsAreNoUnits() {
        assertThatThrownBy(() -> read("a,b|(4.5),(2)|1.5,2|2.5,3").column("a").numbers())
                .hasMessageContaining("(4.5)");
        assertThat(read("loss,x|8,2 2|2,1 1").column("x").texts()).containsExactly("2 2", "1 1");
    }

    @Test
    void lakhsAreRead() {
        assertThat(read("a;b|1,25,000.5;1|12,50,00,000;2").column("a").numbers())
                .containsExactly(125_000.5, 125_000_000);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cost;b|1,250;1|12,000;2",
                "cost;b|1.250;1|12.000;1|980;2",
                "cost;b|1,250;1.500|12,000;2.250",
                "cost,b|0.95,1|\"1,250\",1|1.5,2",
                "cost,b|1999,0.5|\"1,250\",1|980,2",
                "cost,b|1.250,\"1,5\"|2.125,\"2,5\""
            })
    void thousandsThatAdmitTwoAreRefused(String text) {
        assertThatThrownBy(() -> read(text).column("cost").numbers()).hasMessageContaining("--decimal");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a b|1 250|12 100", "b|1 250|2 100"})
    void spacesStillPartColumns(String text) {
        assertThat(read(text).column("b").numbers()).containsExactly(250, 100);
    }

    @ParameterizedTest
    @CsvSource({
        "cp1251, windows-1251, время",
        "1250, windows-1250, opóźnienie",
        "latin-2, ISO-8859-2, čekání",
        "Shift-JIS, Shift_JIS, 待ち時間",
        "cp932, windows-31j, 表示",
        "gbk, GBK, 等待",
        "cp850, IBM850, größe",
        "mac_roman, x-MacRoman, größe",
        "utf-8-sig, UTF-8, größe"
    })
    void aNamedEncodingGivesTheNames(String typed, String charset, String name) {
        byte[] text = (name + ",b\n1.5,2\n2.5,3\n").getBytes(Charset.forName(charset));
        Table table = read(new TableReader().withEncoding(Encodings.named(typed)), text);
        assertThat(table.column(name).numbers()).containsExactly(1.5, 2.5);
        assertThat(table.remarks()).isEmpty();
    }

    @Test
    void aWrongEncodingIsNamed() {
        byte[] text = "a,b\n1,2\ngröße,3".getBytes(StandardCharsets.ISO_8859_1);
        assertThatThrownBy(() -> read(new TableReader().withEncoding(StandardCharsets.UTF_8), text))
                .hasMessage("line 3 is not text in the encoding UTF-8");
        assertThatThrownBy(() -> Encodings.named("klingon")).hasMessageStartingWith("unknown encoding 'klingon'");
    }

    @Test
    void positionsAreTheFiles() {
        Table table = read(",a,,b|0,1.5,,3|1,2.5,,x");
        assertThat(table.column("2").name()).isEqualTo("a");
        assertThatThrownBy(() -> table.column("4").numbers()).hasMessageStartingWith("row 3, column 4 (b)");
        assertThatThrownBy(() -> table.column("3")).hasMessage("column 3 of the file is empty");
        assertThatThrownBy(() -> table.column("5")).hasMessageContaining("the file has 4");
    }
}
