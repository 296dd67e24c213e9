package org.simtestbed.random.internal;

import static org.simtestbed.random.internal.LogExp.FIRST_CELL;
import static org.simtestbed.random.internal.LogExp.LOG_2_HIGH;
import static org.simtestbed.random.internal.LogExp.LOG_2_LOW;
import static org.simtestbed.random.internal.LogExp.LOG_TABLE;
import static org.simtestbed.random.internal.LogExp.WHOLE_NUMBERS;

/** The steps that take the logarithm of a block's values, if they lie between 2⁻⁹⁰⁰ and 2⁹⁰⁰. */
@SuppressWarnings("MutablePublicArray") // only the package random reads them, and a list would allocate an iterator
public enum LogStep implements Block.Step {
    // Replaces u by 1 − u, before the logarithm of an exponential variate.
    COMPLEMENT {
        @Override
        public void apply(Block block, int count) {
            double[] values = block.values;
            for (int i = 0; i < count; i++) {
                values[i] = 1 - values[i];
            }
        }
    },
    // The only step without vector instructions. It leaves even the conversion of the exponent to a later one.
    LOOK_UP {
        @Override
        public void apply(Block block, int count) {
            for (int i = 0; i < count; i++) {
                long offset = Double.doubleToRawLongBits(block.values[i]) - FIRST_CELL;
                int row = LogExp.logRow(offset);
                long exponent = offset >> 52;
                long multiplier = Double.doubleToRawLongBits(LOG_TABLE[row]) - (exponent << 52);
                block.multipliers[i] = Double.longBitsToDouble(multiplier);
                block.exponents[i] = Double.longBitsToDouble(Double.doubleToRawLongBits(WHOLE_NUMBERS) + exponent);
                block.heads[i] = LOG_TABLE[row + 1];
                block.tails[i] = LOG_TABLE[row + 2];
            }
        }
    },
    // Veltkamp's split makes both products exact. JDK 17 gives other ways to write it no vector instructions.
    REDUCE {
        @Override
        public void apply(Block block, int count) {
            for (int i = 0; i < count; i++) {
                double x = block.values[i];
                double high = x * SPLITTER + (x - x * SPLITTER);
                block.values[i] = (high * block.multipliers[i] - 1) + (x - high) * block.multipliers[i];
            }
        }
    },
    ADD_LINEAR_TERMS {
        @Override
        public void apply(Block block, int count) {
            for (int i = 0; i < count; i++) {
                double k = block.exponents[i] - WHOLE_NUMBERS;
                double head = k * LOG_2_HIGH + block.heads[i];
                double sum = head + block.values[i];
                block.tails[i] = (head - sum) + block.values[i] + (k * LOG_2_LOW + block.tails[i]);
                block.heads[i] = sum;
            }
        }
    },
    ADD_SERIES_AND_NEGATE {
        @Override
        public void apply(Block block, int count) {
            for (int i = 0; i < count; i++) {
                block.values[i] = -(block.heads[i] + (block.tails[i] + LogExp.logBeyondLinear(block.values[i])));
            }
        }
    };

    /** Gives −ln x. */
    public static final Block.Step[] NEGATED_LOG = {LOOK_UP, REDUCE, ADD_LINEAR_TERMS, ADD_SERIES_AND_NEGATE};

    public static final Block.Step[] TO_EXPONENTIALS = {
        COMPLEMENT, LOOK_UP, REDUCE, ADD_LINEAR_TERMS, ADD_SERIES_AND_NEGATE
    };

    public static final Block.Step[] TO_GUMBELS = {
        LOOK_UP, REDUCE, ADD_LINEAR_TERMS, ADD_SERIES_AND_NEGATE,
        LOOK_UP, REDUCE, ADD_LINEAR_TERMS, ADD_SERIES_AND_NEGATE
    };

    private static final double SPLITTER = 0x1p27 + 1;
}
