package org.simtestbed.solver.simopt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Domain;

class SimOptMathTest {
    private final Domain box = Domain.box(2, 0, 4);

    @Test
    void pullingBackShortensTheWholeStep() {
        assertThat(SimOptMath.pullBack(box, new double[] {2, 2}, new double[] {6, 1}))
                .containsExactly(4, 1.5);
    }

    @Test
    void aBlockedStepKeepsTheSignOfItsZero() {
        double[] corner = {0, 4};
        assertThat(1 / SimOptMath.reach(box, corner, new double[] {-1, 4}))
                .isNegative()
                .isInfinite();
        assertThat(1 / SimOptMath.reach(box, corner, new double[] {-1, 5}))
                .isPositive()
                .isInfinite();
    }

    @Property(seed = "1")
    void aPulledBackPointIsInTheBox(
            @ForAll @Size(2) List<@DoubleRange(max = 4) Double> anchor,
            @ForAll @Size(2) List<@DoubleRange(min = -50, max = 50) Double> target) {
        double[] pulled = SimOptMath.pullBack(box, Vectors.of(2, anchor::get), Vectors.of(2, target::get));
        assertThat(pulled).containsExactly(box.clip(pulled), within(1e-14));
    }
}
