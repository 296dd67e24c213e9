package org.simtestbed.plots.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.simtestbed.plots.Scale;

class SpanTest {
    @Test
    void onALogAxisZeroStandsBeforeEveryPositiveValue() {
        double[] budgets = {0, 50, 5000};
        Span span = Span.fit(
                Axis.of("budget", Axis.Trait.TIGHT).overridden(Optional.of(Scale.LOG), Optional.empty()), budgets);
        assertThat(Arrays.stream(budgets).map(span::share))
                .isSorted()
                .doesNotHaveDuplicates()
                .allMatch(share -> share > 0 && share <= 1);
    }
}
