package org.simtestbed.feasibility;

import org.simtestbed.math.Vectors;
import org.simtestbed.random.RandomStream;

/** Seeded replications of constraints whose true means are 0. */
enum Law {
    NORMAL,
    /** Each two constraints have a correlation of 0.9. */
    CORRELATED,
    /** Of every four constraints one repeats another, one mirrors it, and one is constant. */
    SINGULAR,
    EXPONENTIAL,
    LOGNORMAL,
    MIRRORED_LOGNORMAL,
    CHANCE_1,
    CHANCE_5;

    double[][] columns(int constraints, int rows, int trial) {
        RandomStream random = RandomStream.at(ordinal(), constraints, trial);
        double[] shared = Vectors.of(rows, i -> random.normal());
        double[][] columns = new double[constraints][];
        for (int j = 0; j < constraints; j++) {
            double[] leader = columns[j - j % 4];
            int place = j % 4;
            columns[j] = Vectors.of(rows, i -> switch (this) {
                case NORMAL -> random.normal();
                case CORRELATED -> Math.sqrt(0.9) * shared[i] + Math.sqrt(0.1) * random.normal();
                case SINGULAR -> place == 0 ? random.normal() : place == 1 ? leader[i] : place == 2 ? -leader[i] : 0;
                case EXPONENTIAL -> random.exponential(1) - 1;
                case LOGNORMAL -> Math.exp(random.normal()) - Math.exp(0.5);
                case MIRRORED_LOGNORMAL -> Math.exp(0.5) - Math.exp(random.normal());
                case CHANCE_1 -> (random.uniform(0, 1) < 0.01 ? 1 : 0) - 0.01;
                case CHANCE_5 -> (random.uniform(0, 1) < 0.05 ? 1 : 0) - 0.05;
            });
        }
        return columns;
    }
}
