package org.simtestbed.internal.numeric;

import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;
import org.jspecify.annotations.Nullable;

/** Quantiles of √(χ²/ν), from a table of its distribution function. They cost far less than solving for each. */
final class ChiScale {
    private static final int CELLS = 512;
    private static final double DEVIATIONS = 7;

    // The solutions of an experiment nearly always have the same degrees of freedom.
    private static volatile @Nullable ChiScale latest;

    private final double freedom;
    private final double least;
    private final double step;
    private final double[] cdf = new double[CELLS + 1];

    static ChiScale of(double freedom) {
        ChiScale scale = latest;
        if (scale == null || scale.freedom != freedom) {
            scale = new ChiScale(freedom);
            latest = scale;
        }
        return scale;
    }

    private ChiScale(double freedom) {
        this.freedom = freedom;
        double reach = DEVIATIONS / Math.sqrt(2 * freedom);
        least = Math.max(0, 1 - reach);
        step = (1 + reach - least) / CELLS;
        for (int i = 1; i < CELLS; i++) {
            double scale = least + i * step;
            cdf[i] = Gamma.regularizedGammaP(freedom / 2, freedom * scale * scale / 2);
        }
        cdf[CELLS] = 1;
    }

    double quantile(double p) {
        int found = Arrays.binarySearch(cdf, p);
        if (found >= 0) {
            return least + found * step;
        }
        int cell = -found - 2;
        return least + (cell + (p - cdf[cell]) / (cdf[cell + 1] - cdf[cell])) * step;
    }
}
