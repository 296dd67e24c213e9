package org.simtestbed.random.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.simtestbed.random.internal.Jump.M1;
import static org.simtestbed.random.internal.Jump.M2;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class CombinationTest {
    // The rounding error is linear in the state, so it is greatest at a corner.
    @Test
    void isExactAtEveryCornerOfTheStates() {
        for (int corner = 0; corner < 8; corner++) {
            long x = corner & 1;
            long y = (corner >> 1) & 1;
            long z = corner >> 2;
            check(new long[] {x * (M1 - 1), y * (M1 - 1), z * (M1 - 1), x * (M2 - 1), y * (M2 - 1), z * (M2 - 1)});
        }
    }

    @Property(seed = "8")
    void isExactBetweenThem(
            @ForAll @LongRange(max = M2 - 1) long x,
            @ForAll @LongRange(max = M2 - 1) long y,
            @ForAll @LongRange(max = M2 - 1) long z) {
        check(new long[] {x, y, z, z, x, y});
    }

    private static void check(long[] state) {
        assertThat(Jump.STEP_1.apply(state[0], state[1], state[2]))
                .isEqualTo(Math.floorMod(1403580 * state[1] - 810728 * state[0], M1));
        assertThat(Jump.STEP_2.apply(state[3], state[4], state[5]))
                .isEqualTo(Math.floorMod(527612 * state[5] - 1370589 * state[3], M2));
        long[] byMatrix = state.clone();
        Jump.advance(byMatrix, 1, Jump.SUBSUBSTREAM);
        Jump.advanceSubsubstream(state);
        assertThat(state).isEqualTo(byMatrix);
    }
}
