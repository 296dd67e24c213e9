package org.simtestbed.internal;

/** Adds from left to right, as the models and solvers must to have SimOpt's last bits. */
public final class OrderedSum {
    private OrderedSum() {}

    /** Returns the inner product. */
    public static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }
}
