package org.simtestbed.problems.internal;

import java.util.Arrays;
import java.util.function.DoubleSupplier;

/** Small operations on points. Sums run from left to right, unlike those of streams. */
public final class Vectors {
    private Vectors() {}

    /** Returns so many copies of a value. */
    public static double[] filled(int length, double value) {
        return generated(length, () -> value);
    }

    /** Returns so many values of a supplier, in the order given. */
    public static double[] generated(int length, DoubleSupplier next) {
        double[] values = new double[length];
        Arrays.setAll(values, i -> next.getAsDouble());
        return values;
    }

    /** Returns the sum of the values. */
    public static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }
}
