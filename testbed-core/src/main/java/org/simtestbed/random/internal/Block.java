package org.simtestbed.random.internal;

/**
 * The arrays in which a thread makes many variates at once, one step of all at a time. The steps round just as those of a
 * single variate do.
 *
 * <p>The JIT compiler gives a loop vector instructions only if it is short, has no branch, does nothing but arithmetic on
 * doubles and reads all its arrays at the same index. Such a loop is slow to compile. So each is an object, and one call
 * runs them all, which keeps the compiler from copying them into every simulation.
 */
public final class Block {
    /** With more, the arrays and the generator's tables would not fit the fastest cache. */
    public static final int SIZE = 256;

    /** Fewer variates are made sooner one by one. */
    public static final int FEWEST = 32;

    private static final ThreadLocal<Block> OF_THREAD = ThreadLocal.withInitial(Block::new);

    /** What the steps turn from uniforms into variates. */
    public final double[] values = new double[SIZE];

    // The generator's state before the block, and the values of its two recurrences.
    public final long[] state = new long[6];
    public final double[][] recurrences = new double[2][SIZE];

    // The parts of logarithms and exponentials.
    final double[] multipliers = new double[SIZE];
    public final double[] exponents = new double[SIZE];
    final double[] heads = new double[SIZE];
    final double[] tails = new double[SIZE];

    // Numbers that wait while the values are in use.
    public final double[][] aside = new double[2][SIZE];
    public final int[] places = new int[SIZE];
    public double shape;

    /** One loop over the first so many places of a block's arrays. */
    public interface Step {
        void apply(Block block, int count);
    }

    public static Block ofThread() {
        return OF_THREAD.get();
    }

    public void run(Step[] steps, int count) {
        for (Step step : steps) {
            step.apply(this, count);
        }
    }
}
