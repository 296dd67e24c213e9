package org.simtestbed.solvers.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.simtestbed.problem.Domain;

class BoxTest {
    private final Box box = Box.of(Domain.box(2, 0, 4));

    @Test
    void pullingBackShortensTheWholeStep() {
        assertThat(box.pullBack(new double[] {2, 2}, new double[] {6, 1})).containsExactly(4, 1.5);
    }

    @Test
    void aBlockedStepKeepsTheSignOfItsZero() {
        double[] corner = {0, 4};
        assertThat(1 / box.reach(corner, new double[] {-1, 4})).isNegative().isInfinite();
        assertThat(1 / box.reach(corner, new double[] {-1, 5})).isPositive().isInfinite();
    }

    @Test
    void anInsetStopsAtTheMiddle() {
        assertThat(box.inset(1).clip(new double[] {0, 4})).containsExactly(1, 3);
        assertThat(box.inset(3).clip(new double[] {0, 4})).containsExactly(2, 2);
    }

    @Property(seed = "1")
    void aPulledBackPointIsInTheBox(
            @ForAll @Size(2) List<@DoubleRange(max = 4) Double> anchor,
            @ForAll @Size(2) List<@DoubleRange(min = -50, max = 50) Double> target) {
        double[] pulled = box.pullBack(Vectors.of(2, anchor::get), Vectors.of(2, target::get));
        assertThat(pulled).containsExactly(box.clip(pulled), within(1e-14));
    }
}
