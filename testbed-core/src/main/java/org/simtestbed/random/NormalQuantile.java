package org.simtestbed.random;

import static org.simtestbed.random.PortableMath.log;

import org.simtestbed.random.internal.Block;
import org.simtestbed.random.internal.LogStep;

/** The approximation of Beasley, Springer and Moro. It is off by about 10⁻⁹, and SimOpt's numbers depend on that. */
final class NormalQuantile {
    private static final double HALF_WIDTH = 0.42;

    /** The steps that invert a block, with no branch on which of its values lie in the tails. */
    static final Block.Step[] STEPS = {Part.WHOLE};

    private static final Block.Step[] OF_CENTRE = {Part.CENTRE};

    private NormalQuantile() {}

    private enum Part implements Block.Step {
        WHOLE {
            @Override
            public void apply(Block block, int count) {
                int tails = setTailsAside(block, count);
                block.run(OF_CENTRE, count);
                invertTails(block, count, tails);
            }
        },
        CENTRE {
            @Override
            public void apply(Block block, int count) {
                for (int i = 0; i < count; i++) {
                    block.values[i] = central(block.values[i] - 0.5);
                }
            }
        }
    }

    static double of(double u) {
        double y = u - 0.5;
        return Math.abs(y) < HALF_WIDTH ? central(y) : Math.copySign(tail(log(-log(Math.min(u, 1 - u)))), y);
    }

    private static int setTailsAside(Block block, int count) {
        int tails = 0;
        for (int i = 0; i < count; i++) {
            block.places[tails] = i;
            block.aside[0][tails] = block.values[i];
            tails += (int) (~Double.doubleToRawLongBits(Math.abs(block.values[i] - 0.5) - HALF_WIDTH) >>> 63);
        }
        return tails;
    }

    private static void invertTails(Block block, int count, int tails) {
        double[] uniforms = block.aside[0];
        double[] quantiles = block.aside[1];
        System.arraycopy(block.values, 0, quantiles, 0, count);
        for (int i = 0; i < tails; i++) {
            block.values[i] = Math.min(uniforms[i], 1 - uniforms[i]);
        }
        block.run(LogStep.NEGATED_LOG, tails);
        block.run(LogStep.NEGATED_LOG, tails);
        for (int i = 0; i < tails; i++) {
            quantiles[block.places[i]] = Math.copySign(tail(-block.values[i]), uniforms[i] - 0.5);
        }
        System.arraycopy(quantiles, 0, block.values, 0, count);
    }

    private static double central(double y) {
        double r = y * y;
        double above = ((-25.44106049637 * r + 41.39119773534) * r - 18.61500062529) * r + 2.50662823884;
        double below = (((3.13082909833 * r - 21.06224101826) * r + 23.08336743743) * r - 8.47351093090) * r + 1;
        return y * above / below;
    }

    // s is ln(−ln p) for the chance p of the tail.
    private static double tail(double s) {
        double z = 0.0000003960315187;
        z = z * s + 0.0000002888167364;
        z = z * s + 0.0000321767881768;
        z = z * s + 0.0003951896511919;
        z = z * s + 0.0038405729373609;
        z = z * s + 0.0276438810333863;
        z = z * s + 0.1607979714918209;
        z = z * s + 0.9761690190917186;
        return z * s + 0.3374754822726147;
    }
}
