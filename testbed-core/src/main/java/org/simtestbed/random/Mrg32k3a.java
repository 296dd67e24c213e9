package org.simtestbed.random;

import static org.simtestbed.random.internal.Jump.M1;
import static org.simtestbed.random.internal.Jump.M2;
import static org.simtestbed.random.internal.Jump.STEP_1;
import static org.simtestbed.random.internal.Jump.STEP_2;

import java.util.Arrays;
import java.util.Objects;
import org.simtestbed.random.internal.Block;
import org.simtestbed.random.internal.Jump;
import org.simtestbed.random.internal.LogExp;
import org.simtestbed.random.internal.Recurrence;

/**
 * L'Ecuyer's combined multiple recursive generator (Operations Research 47(1), 1999), split into streams, substreams
 * and subsubstreams as SimOpt splits it. {@link RandomStream} adds the variates. Not safe for use by two threads.
 */
public abstract sealed class Mrg32k3a permits RandomStream {
    static final long DEFAULT_SEED = 12345;

    private static final double NORM = M1 + 1.0;
    private static final double WHEN_EQUAL = 0.999999999767169;
    private static final Recurrence FIRST = new Recurrence(0, STEP_1, M1);
    private static final Recurrence SECOND = new Recurrence(1, STEP_2, M2);
    private static final Block.Step[] TO_UNIFORMS = {
        FIRST.highHalves(), FIRST.lowHalves(), SECOND.highHalves(), SECOND.lowHalves(), new Combining()
    };

    private final long[] start;
    private final long[] skipping = new long[6];
    private long stream;
    private long substream;
    private long subsubstream;
    private long a0;
    private long a1;
    private long a2;
    private long b0;
    private long b1;
    private long b2;

    Mrg32k3a(long[] seed, StreamIndex index) {
        start = seed.clone();
        advanceFromSeed(index.stream(), index.substream(), index.subsubstream());
    }

    Mrg32k3a(Mrg32k3a original) {
        start = original.start.clone();
        stream = original.stream;
        substream = original.substream;
        subsubstream = original.subsubstream;
        load(original.state(), 0);
    }

    /** Returns the next number, strictly between 0 and 1. */
    public final double uniform() {
        long a = STEP_1.apply(a0, a1, a2);
        long b = STEP_2.apply(b0, b1, b2);
        shiftIn(a, b);
        long difference = a - b;
        // A true division: multiplying by the reciprocal changes last bits, which below(n) reads.
        return a == b ? WHEN_EQUAL : LogExp.toDouble(difference + ((difference >> 63) & M1)) / NORM;
    }

    /** Makes the next so many uniforms the values of a block, and stays where it is. */
    final void lookAhead(Block block, int count) {
        save(block.state);
        block.run(TO_UNIFORMS, count);
    }

    /** Passes over so many of the uniforms that it has just looked ahead at. */
    final void pass(Block block, int count) {
        for (int i = Math.max(count - 3, 0); i < count; i++) {
            shiftIn((long) block.recurrences[0][i], (long) block.recurrences[1][i]);
        }
    }

    /** Fills the start of a range with uniforms that have been through some steps, and returns where the rest begins. */
    final int fill(Block.Step[] inversion, double[] into, int from, int to) {
        Objects.checkFromToIndex(from, to, into.length);
        int filled = from;
        while (to - filled >= Block.FEWEST) {
            Block block = Block.ofThread();
            int count = Math.min(to - filled, Block.SIZE);
            lookAhead(block, count);
            pass(block, count);
            block.run(inversion, count);
            System.arraycopy(block.values, 0, into, filled, count);
            filled += count;
        }
        return filled;
    }

    private void shiftIn(long a, long b) {
        a0 = a1;
        a1 = a2;
        a2 = a;
        b0 = b1;
        b1 = b2;
        b2 = b;
    }

    /** The last line of {@link #uniform} without a branch. Only equal values give a quotient above WHEN_EQUAL. */
    private static final class Combining implements Block.Step {
        @Override
        public void apply(Block block, int count) {
            double[] first = block.recurrences[0];
            double[] second = block.recurrences[1];
            for (int i = 0; i < count; i++) {
                double difference = first[i] - second[i];
                double wraps = LogExp.nearestWhole(0.5 - (difference - 0.5) * (1 / NORM));
                block.values[i] = Math.min((difference + wraps * M1) / NORM, WHEN_EQUAL);
            }
        }
    }

    /** Passes over so many uniforms, in time that grows with the logarithm of their number. */
    public final void skip(long uniforms) {
        if (uniforms < 0) {
            throw new IllegalArgumentException("cannot skip " + uniforms + " uniforms");
        }
        Jump.advance(save(skipping), uniforms, 0);
        load(skipping, 0);
    }

    /** Passes over the uniforms of a stride, in the same short time whatever their number. */
    public final void skip(Stride stride) {
        stride.jump.apply(save(skipping));
        load(skipping, 0);
    }

    /** Returns the index that the generator was last moved to. */
    public final StreamIndex index() {
        return new StreamIndex(stream, substream, subsubstream);
    }

    /** Moves to the start of the next subsubstream. */
    public final void nextSubsubstream() {
        subsubstream++;
        Jump.advanceSubsubstream(start);
        load(start, 0);
    }

    /** Moves back to the start of the current subsubstream. */
    public final void resetSubsubstream() {
        load(start, 0);
    }

    /** Moves to the start of the next substream. */
    public final void nextSubstream() {
        moveTo(stream, substream + 1);
    }

    /** Moves back to the start of the current substream. */
    public final void resetSubstream() {
        moveTo(stream, substream);
    }

    /** Moves to the start of the next stream. */
    public final void nextStream() {
        moveTo(stream + 1, 0);
    }

    /** Moves back to the start of the current stream. */
    public final void resetStream() {
        moveTo(stream, 0);
    }

    /** Returns the last three values of the first recurrence and then of the second, the oldest first. */
    public final long[] state() {
        return save(new long[6]);
    }

    private long[] save(long[] state) {
        state[0] = a0;
        state[1] = a1;
        state[2] = a2;
        state[3] = b0;
        state[4] = b1;
        state[5] = b2;
        return state;
    }

    private void moveTo(long newStream, long newSubstream) {
        Arrays.fill(start, DEFAULT_SEED);
        advanceFromSeed(newStream, newSubstream, 0);
    }

    private void advanceFromSeed(long streams, long substreams, long subsubstreams) {
        stream = streams;
        substream = substreams;
        subsubstream = subsubstreams;
        Jump.advance(start, stream, Jump.STREAM);
        Jump.advance(start, substream, Jump.SUBSTREAM);
        Jump.advance(start, subsubstream, Jump.SUBSUBSTREAM);
        load(start, 0);
    }

    final boolean isIn(long[] states, int at) {
        boolean firstAgrees = a0 == states[at] && a1 == states[at + 1] && a2 == states[at + 2];
        return firstAgrees && b0 == states[at + 3] && b1 == states[at + 4] && b2 == states[at + 5];
    }

    final void load(long[] states, int at) {
        a0 = states[at];
        a1 = states[at + 1];
        a2 = states[at + 2];
        b0 = states[at + 3];
        b1 = states[at + 4];
        b2 = states[at + 5];
    }
}
