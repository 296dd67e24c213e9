package org.simtestbed.internal.numeric;

/** Sums over vectors, in a fixed order. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] first, double[] second) {
        return dot(first, second, first.length);
    }

    /** Returns the inner product of the first so many components. Four running sums keep the processor busy. */
    public static double dot(double[] first, double[] second, int length) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i + 3 < length; i += 4) {
            a += first[i] * second[i];
            b += first[i + 1] * second[i + 1];
            c += first[i + 2] * second[i + 2];
            d += first[i + 3] * second[i + 3];
        }
        for (; i < length; i++) {
            a += first[i] * second[i];
        }
        return (a + b) + (c + d);
    }

    /** Adds a multiple of the second vector to the first. */
    public static void addMultiple(double[] target, double multiple, double[] vector) {
        for (int i = 0; i < target.length; i++) {
            target[i] += multiple * vector[i];
        }
    }
}
