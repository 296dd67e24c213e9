package org.simtestbed.random;

import java.util.Objects;
import org.simtestbed.random.internal.Block;
import org.simtestbed.random.internal.LogExp;
import org.simtestbed.random.internal.LogStep;

/**
 * Gamma and beta variates in blocks, for shapes of at least 1. Each gamma is then a function of the logarithm of one
 * number, its argument, and the trials need no more than find those arguments.
 */
final class GammaBlocks {
    private static final Block.Step[] TO_CHENG_CANDIDATES = Cheng.values();

    private GammaBlocks() {}

    /** From −ln(u / (1 − u)) to the candidate, by {@link PortableMath#exp} in two steps. */
    private enum Cheng implements Block.Step {
        REDUCE {
            @Override
            public void apply(Block block, int count) {
                double divisor = -StandardGamma.spread(block.shape);
                for (int i = 0; i < count; i++) {
                    double v = block.values[i] / divisor;
                    double steps = LogExp.expSteps(v);
                    block.values[i] = LogExp.expOfRest(v, 0, steps);
                    block.exponents[i] = steps;
                }
            }
        },
        LOOK_UP {
            @Override
            public void apply(Block block, int count) {
                for (int i = 0; i < count; i++) {
                    block.values[i] = block.shape * LogExp.expOfParts(block.exponents[i], block.values[i]);
                }
            }
        }
    }

    /** Fills the start of a range with gamma variates, and returns where the rest begins. */
    static int gammas(double shape, RandomStream random, double[] into, int from, int to) {
        Objects.checkFromToIndex(from, to, into.length);
        int filled = from;
        while (to - filled >= Block.FEWEST && suits(shape)) {
            Block block = Block.ofThread();
            int count = Math.min(to - filled, Block.SIZE);
            findArguments(shape, shape, 0, random, block, count);
            toGammas(shape, block.aside[0], block, count);
            System.arraycopy(block.values, 0, into, filled, count);
            filled += count;
        }
        return filled;
    }

    /** Fills the start of a range with beta variates, and returns where the rest begins. */
    static int betas(double alpha, double beta, RandomStream random, double[] into, int from, int to) {
        Objects.checkFromToIndex(from, to, into.length);
        int filled = from;
        while (to - filled >= Block.FEWEST && suits(alpha) && suits(beta)) {
            Block block = Block.ofThread();
            int count = Math.min(to - filled, Block.SIZE);
            findArguments(alpha, beta, 1, random, block, 2 * count);
            toGammas(alpha, block.aside[0], block, count);
            System.arraycopy(block.values, 0, into, filled, count);
            toGammas(beta, block.aside[1], block, count);
            for (int i = 0; i < count; i++, filled++) {
                into[filled] /= into[filled] + block.values[i];
            }
        }
        return filled;
    }

    private static boolean suits(double shape) {
        return shape >= 1 && shape < Double.POSITIVE_INFINITY;
    }

    // Sets them aside in one row, or if lastRow is 1 in two rows by turns.
    private static void findArguments(
            double firstShape, double secondShape, int lastRow, RandomStream random, Block block, int count) {
        GammaTrialBounds first = GammaTrialBounds.of(firstShape);
        GammaTrialBounds second = GammaTrialBounds.of(secondShape);
        for (int found = 0; found < count; ) {
            int ahead = Math.min(2 * (count - found) + Block.FEWEST, Block.SIZE);
            random.lookAhead(block, ahead);
            int read = 0;
            while (found < count && read + 1 < ahead) {
                int row = found & lastRow;
                double shape = row == 0 ? firstShape : secondShape;
                double u = block.values[read++];
                if (shape == 1) {
                    block.aside[row][found++ >> lastRow] = 1 - u;
                } else if (StandardGamma.clearOfEnds(u)
                        && StandardGamma.chengAccepts(shape, row == 0 ? first : second, u, 1 - block.values[read++])) {
                    block.aside[row][found++ >> lastRow] = u / (1 - u);
                }
            }
            random.pass(block, read);
        }
    }

    private static void toGammas(double shape, double[] arguments, Block block, int count) {
        System.arraycopy(arguments, 0, block.values, 0, count);
        block.run(LogStep.NEGATED_LOG, count);
        if (shape > 1) {
            block.shape = shape;
            block.run(TO_CHENG_CANDIDATES, count);
        }
    }
}
