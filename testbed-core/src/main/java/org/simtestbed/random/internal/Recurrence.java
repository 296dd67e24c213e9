package org.simtestbed.random.internal;

import static org.simtestbed.random.internal.LogExp.nearestWhole;

import java.util.Arrays;

/**
 * Works out a block of one of the generator's two recurrences with no value waiting for another. Each is a combination
 * of the three values before the block, with coefficients from a table. Those three are taken in halves, a step for
 * each, so that all numbers stay below 2⁵⁰ and doubles hold them exactly.
 */
public final class Recurrence {
    private final int number;
    private final double modulus;
    private final double[] ofOldest;
    private final double[] ofMiddle;
    private final double[] ofLatest;

    /** Takes the number of the recurrence, counted from 0. */
    public Recurrence(int number, Combination step, long modulus) {
        this.number = number;
        this.modulus = (double) modulus;
        ofOldest = valuesAfter(step, 1, 0, 0);
        ofMiddle = valuesAfter(step, 0, 1, 0);
        ofLatest = valuesAfter(step, 0, 0, 1);
    }

    /** Returns the step that starts the block. */
    public Block.Step highHalves() {
        return half(16, 0);
    }

    /** Returns the step that completes it. */
    public Block.Step lowHalves() {
        return half(0, 0x1p16);
    }

    private Block.Step half(int shift, double carry) {
        return new Block.Step() {
            @Override
            public void apply(Block block, int count) {
                double[] sums = block.recurrences[number];
                double x = (double) ((block.state[3 * number] >> shift) & 0xffff);
                double y = (double) ((block.state[3 * number + 1] >> shift) & 0xffff);
                double z = (double) ((block.state[3 * number + 2] >> shift) & 0xffff);
                double reciprocal = 1 / modulus;
                double downwards = (reciprocal - 1) / 2;
                for (int i = 0; i < count; i++) {
                    double sum = sums[i] * carry + ofOldest[i] * x + ofMiddle[i] * y + ofLatest[i] * z;
                    sums[i] = sum - nearestWhole(sum * reciprocal + downwards) * modulus;
                }
            }
        };
    }

    private static double[] valuesAfter(Combination step, long oldest, long middle, long latest) {
        long[] values = Arrays.copyOf(new long[] {oldest, middle, latest}, 3 + Block.SIZE);
        double[] following = new double[Block.SIZE];
        for (int i = 0; i < Block.SIZE; i++) {
            values[i + 3] = step.apply(values[i], values[i + 1], values[i + 2]);
            following[i] = (double) values[i + 3];
        }
        return following;
    }
}
