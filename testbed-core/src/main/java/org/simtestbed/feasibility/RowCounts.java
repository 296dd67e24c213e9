package org.simtestbed.feasibility;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.simtestbed.random.RandomStream;

/** Bootstrap resamples, each as how often it holds every row. They are kept if small, and else drawn again. */
final class RowCounts {
    private static final long MOST_KEPT = 500_000;

    private final int rows;
    private final int resamples;
    private final RandomStream start;
    private final List<double[]> kept = new ArrayList<>();

    RowCounts(int rows, int resamples, RandomStream start) {
        this.rows = rows;
        this.resamples = resamples;
        this.start = start;
        if ((long) rows * resamples <= MOST_KEPT) {
            draw(counts -> kept.add(counts.clone()));
        }
    }

    int rows() {
        return rows;
    }

    /** Shows each resample in turn. The array must be neither kept nor changed. */
    void forEach(Consumer<double[]> action) {
        if (kept.isEmpty()) {
            draw(action);
        } else {
            kept.forEach(action);
        }
    }

    private void draw(Consumer<double[]> action) {
        RandomStream random = start.copy();
        double[] counts = new double[rows];
        for (int resample = 0; resample < resamples; resample++) {
            Arrays.fill(counts, 0);
            for (int i = 0; i < rows; i++) {
                counts[random.choice(rows)]++;
            }
            action.accept(counts);
        }
    }
}
