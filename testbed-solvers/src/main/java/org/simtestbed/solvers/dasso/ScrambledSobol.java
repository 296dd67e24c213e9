package org.simtestbed.solvers.dasso;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.simtestbed.math.Vectors;

/** Sobol points of 30 bits under a random linear scramble and a digital shift, drawn in SciPy's order. */
final class ScrambledSobol {
    private static final int BITS = 30;
    private static final double SCALE = 1 << BITS;

    private ScrambledSobol() {}

    static List<double[]> points(int dimension, int count, Pcg64 generator) {
        int[] shifts = IntStream.range(0, dimension).map(j -> bits(generator)).toArray();
        int[][] matrices = new int[dimension][];
        Arrays.setAll(matrices, j -> unitLowerTriangle(generator));
        SobolSequenceGenerator sequence = new SobolSequenceGenerator(dimension);
        List<double[]> points = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double[] plain = sequence.nextVector();
            points.add(Vectors.of(
                    dimension, j -> (multiply(matrices[j], (int) (plain[j] * SCALE)) ^ shifts[j]) / SCALE));
        }
        return points;
    }

    /** Returns 30 random bits, the first drawn lowest. */
    private static int bits(Pcg64 generator) {
        int bits = 0;
        for (int bit = 0; bit < BITS; bit++) {
            bits |= generator.nextWord() >>> 31 << bit;
        }
        return bits;
    }

    /** Returns the rows of a bit matrix, each with its first column in the highest of 30 bits. */
    private static int[] unitLowerTriangle(Pcg64 generator) {
        int[] rows = new int[BITS];
        for (int row = 0; row < BITS; row++) {
            int diagonal = 1 << row;
            rows[row] = Integer.reverse((bits(generator) & (diagonal - 1)) | diagonal) >>> (Integer.SIZE - BITS);
        }
        return rows;
    }

    private static int multiply(int[] rows, int vector) {
        int product = 0;
        for (int row : rows) {
            product = (product << 1) | (Integer.bitCount(row & vector) & 1);
        }
        return product;
    }
}
