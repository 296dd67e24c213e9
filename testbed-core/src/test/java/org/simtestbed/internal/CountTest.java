package org.simtestbed.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.simtestbed.Numbers;

class CountTest {
    @Property(seed = "8")
    void groupsDigitsAsTheFormatterDoes(@ForAll long count) {
        assertThat(Numbers.count(count, "run"))
                .isEqualTo(String.format(Locale.ROOT, count == 1 ? "%,d run" : "%,d runs", count));
    }
}
