package org.simtestbed.internal.render;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.simtestbed.internal.chart.Axis;
import org.simtestbed.plots.Scale;

class AxisRangeTest {
    @Test
    void onALogAxisZeroStandsBeforeEveryPositiveValue() {
        double[] budgets = {0, 50, 5000};
        AxisRange span = AxisRange.fit(
                Axis.of("budget", Axis.Trait.TIGHT).overridden(Optional.of(Scale.LOG), Optional.empty()), budgets);
        assertThat(Arrays.stream(budgets).map(span::share))
                .isSorted()
                .doesNotHaveDuplicates()
                .allMatch(share -> share > 0 && share <= 1);
    }
}
