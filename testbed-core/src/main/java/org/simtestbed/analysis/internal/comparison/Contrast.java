package org.simtestbed.analysis.internal.comparison;

import java.util.ArrayList;
import java.util.List;

/** Two solvers, by position. */
record Contrast(int first, int second) {
    static final int MOST_FOR_ALL_PAIRS = 40;

    /**
     * Returns each solver with each or, if they are many, the best-looking with each. The data chose that one, so a
     * correction must still be for all pairs.
     */
    static List<Contrast> among(int solvers, int leader) {
        List<Contrast> contrasts = new ArrayList<>();
        for (int first = 0; first < solvers; first++) {
            for (int second = 0; second < solvers; second++) {
                if (solvers <= MOST_FOR_ALL_PAIRS ? first < second : first == leader && second != first) {
                    contrasts.add(new Contrast(first, second));
                }
            }
        }
        return contrasts;
    }
}
