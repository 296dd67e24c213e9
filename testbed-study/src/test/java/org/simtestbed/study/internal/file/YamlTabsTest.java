package org.simtestbed.study.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class YamlTabsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "a:\t1\nb:\t\t[2,\t3\t]\t\n",
                "a\t:\t1\t# one\r\nb:\t\r\n  -\t2\r\n  - \t'3'\t\r\n",
                "a:\n  b: 1\n\t\n\t# a comment\n  c: 2\n\t",
                "a: {\n\tb:\t1,\n\t\"c\":\t[\n\t\t2\n\t]\n}\n",
                "---\t\na:\t&x\t!!str\t1\nb:\t*x\t\n",
                "a:\t|\t# text\n  one\nb:\t>-\t\n  two\n",
                "\uFEFF\uD83D\uDE00:\t'\uD83D\uDE00'\t\nb:\t-\uD83D\uDE00\t\n",
                "a:\n  -\tb:\t1\n    c:\t2\n"
            })
    void aTabBetweenTokensIsASpace(String text) {
        assertThat(YamlText.parse(text)).isEqualTo(YamlText.parse(text.replace('\t', ' ')));
    }

    @Test
    void aTabInsideAScalarStays() {
        Node root = YamlText.parse("""
                \uD83D\uDE00:\tone\ttwo
                single:\t'a:\tb'
                double:\t"a,\tb"
                literal:\t|
                  \tfirst
                  a:\tb
                  \t# c
                """);
        assertThat(root.fields())
                .map(field -> field.value().text())
                .containsExactly("one\ttwo", "a:\tb", "a,\tb", "first\na:\tb\n\t# c");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"a:\n\tb: 1", "a:\n  \t- 1", "a:\t1\n\tb: 2", "a: |\n\ttext", "a: [1]\n\tb: 2", "a: one\n\ttwo"})
    void indentationByATabIsRefusedWithItsLine(String text) {
        assertThatThrownBy(() -> YamlText.parse(text))
                .hasMessage("line 2: this is not valid YAML: it is indented with a tab, and YAML needs spaces");
    }

    @Test
    void anotherFaultIsNotBlamedOnATab() {
        assertThatThrownBy(() -> YamlText.parse("a:\t1\nb:\t[\n\t@]"))
                .hasMessageStartingWith("line 3: ")
                .hasMessageNotContaining("indented");
    }
}
