package org.simtestbed.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.simtestbed.internal.text.TextList;
import org.simtestbed.internal.text.ValueText;

class TextListTest {
    @Test
    void onlyCommasOutsideBracketsAndQuotesPartItems() {
        assertThat(TextList.read("[swap, long shift, w=[1, 2], \"a, b\"]"))
                .containsExactly("swap", "long shift", "w=[1, 2]", "a, b");
        assertThat(TextList.read("a, b")).containsExactly("a, b");
        assertThat(TextList.read("[a] or [b]")).containsExactly("[a] or [b]");
        assertThat(TextList.read("[ ]")).isEmpty();
    }

    @Property(seed = "1")
    void aListIsReadAsItWasWritten(
            @ForAll @Size(max = 4)
                    List<@StringLength(max = 6) @Chars({'a', ' ', ',', '[', ']', '"', '\\'}) String> texts) {
        assertThat(TextList.read(ValueText.write(texts))).isEqualTo(texts);
    }
}
