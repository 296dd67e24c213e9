package org.simtestbed.feasibility.internal;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.simtestbed.math.Vectors;
import org.simtestbed.random.RandomStream;

/** Bootstrap resamples, each as how often it holds every row. They are kept if small, and else drawn again. */
public final class RowCounts {
    private static final long MOST_KEPT = 1_000_000;
    private static final int LANES = 4;

    private final int rows;
    private final int resamples;
    private final RandomStream start;
    // By row and then by resample, so that the processor can work on several resamples at once.
    private final double[][] kept;

    public RowCounts(int rows, int resamples, RandomStream start) {
        this.rows = rows;
        this.resamples = resamples;
        this.start = start;
        kept = new double[(long) rows * resamples <= MOST_KEPT ? rows : 0][resamples];
        RandomStream random = start.copy();
        for (int resample = 0; resample < resamples && kept.length > 0; resample++) {
            for (int i = 0; i < rows; i++) {
                kept[random.choice(rows)][resample]++;
            }
        }
    }

    public int rows() {
        return rows;
    }

    public int count() {
        return resamples;
    }

    /** Shows, for each resample in turn, its sum of each column and its number. The array must not be kept. */
    public void forEach(double[][] columns, ObjIntConsumer<double[]> action) {
        if (kept.length == 0 || (long) columns.length * resamples > MOST_KEPT) {
            draw(columns, action);
            return;
        }
        double[][] all = new double[columns.length][];
        Arrays.setAll(all, k -> sums(columns[k]));
        double[] sums = new double[columns.length];
        for (int resample = 0; resample < resamples; resample++) {
            for (int k = 0; k < sums.length; k++) {
                sums[k] = all[k][resample];
            }
            action.accept(sums, resample);
        }
    }

    private void draw(double[][] columns, ObjIntConsumer<double[]> action) {
        RandomStream random = start.copy();
        double[] counts = new double[rows];
        double[] sums = new double[columns.length];
        for (int resample = 0; resample < resamples; resample++) {
            Arrays.fill(counts, 0);
            for (int i = 0; i < rows; i++) {
                counts[random.choice(rows)]++;
            }
            Arrays.setAll(sums, k -> Vectors.dot(counts, columns[k]));
            action.accept(sums, resample);
        }
    }

    // Adds in the order of Vectors.dot, so that kept and drawn resamples give the same bits.
    private double[] sums(double[] column) {
        double[][] lanes = new double[LANES][resamples];
        int i = 0;
        for (; i + LANES * LANES <= rows; i += LANES * LANES) {
            for (int lane = 0; lane < LANES; lane++) {
                addFourRows(lanes[lane], column, i + lane);
            }
        }
        for (; i < rows; i++) {
            Vectors.addMultiple(lanes[i < rows - rows % LANES ? i % LANES : 0], column[i], kept[i]);
        }
        Vectors.addMultiple(lanes[0], 1, lanes[1]);
        Vectors.addMultiple(lanes[2], 1, lanes[3]);
        Vectors.addMultiple(lanes[0], 1, lanes[2]);
        return lanes[0];
    }

    private void addFourRows(double[] sums, double[] column, int row) {
        double a = column[row];
        double b = column[row + LANES];
        double c = column[row + 2 * LANES];
        double d = column[row + 3 * LANES];
        double[] first = kept[row];
        double[] second = kept[row + LANES];
        double[] third = kept[row + 2 * LANES];
        double[] fourth = kept[row + 3 * LANES];
        for (int k = 0; k < sums.length; k++) {
            sums[k] = sums[k] + a * first[k] + b * second[k] + c * third[k] + d * fourth[k];
        }
    }
}
