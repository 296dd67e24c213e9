package org.simtestbed.math;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Arithmetic on points and other vectors. Only {@link #addMultiple} changes an argument. The order of a sum decides its
 * last bits, so it is fixed: from left to right, except in {@link #dot}. {@link PairwiseSum} suits long series.
 */
public final class Vectors {
    private Vectors() {}

    /** Returns the vector whose entries a function gives. It is called from entry 0 upwards, so it may draw them. */
    public static double[] of(int length, IntToDoubleFunction entry) {
        double[] vector = new double[length];
        Arrays.setAll(vector, entry);
        return vector;
    }

    /** Returns so many copies of a value. */
    public static double[] filled(int length, double value) {
        return of(length, i -> value);
    }

    /** Returns x + factor · direction. */
    public static double[] along(double[] x, double factor, double[] direction) {
        return of(x.length, i -> x[i] + factor * direction[i]);
    }

    /** Adds multiple · vector to the target, in place. */
    public static void addMultiple(double[] target, double multiple, double[] vector) {
        for (int i = 0; i < target.length; i++) {
            target[i] += multiple * vector[i];
        }
    }

    /** Returns x with a distance added to one coordinate. */
    public static double[] shifted(double[] x, int coordinate, double distance) {
        double[] shifted = x.clone();
        shifted[coordinate] += distance;
        return shifted;
    }

    /** Returns a − b. */
    public static double[] minus(double[] a, double[] b) {
        return of(a.length, i -> a[i] - b[i]);
    }

    /** Returns the sum of the entries. */
    public static double sum(double[] vector) {
        double sum = 0;
        for (double entry : vector) {
            sum += entry;
        }
        return sum;
    }

    /** Returns the inner product. It is added in four interleaved parts, which is faster than {@link #dotInOrder}. */
    public static double dot(double[] first, double[] second) {
        return dot(first, second, first.length);
    }

    /** Returns the {@link #dot(double[], double[]) inner product} of the first so many entries. */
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

    /** Returns the inner product, added from left to right. SimOpt's models and solvers need this for their last bits. */
    public static double dotInOrder(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }

    /** Returns the product of a matrix, given by rows, and a vector. */
    public static double[] times(double[][] matrix, double[] vector) {
        return of(matrix.length, i -> dotInOrder(matrix[i], vector));
    }

    /** Returns the Euclidean length. */
    public static double norm(double[] vector) {
        return Math.sqrt(dotInOrder(vector, vector));
    }

    /** Returns the vector scaled to length 1; a zero vector stays zero. */
    public static double[] unit(double[] vector) {
        double length = norm(vector);
        return length == 0 ? vector.clone() : of(vector.length, i -> vector[i] / length);
    }

    /** Returns the vector with 0 for every entry that is NaN or infinite. */
    public static double[] finitePart(double[] vector) {
        return of(vector.length, i -> Double.isFinite(vector[i]) ? vector[i] : 0);
    }

    /** Says whether no entry is NaN or infinite. */
    public static boolean isFinite(double[] vector) {
        return Arrays.stream(vector).allMatch(Double::isFinite);
    }

    /** Says whether every entry is 0 or −0. */
    public static boolean isZero(double[] vector) {
        return Arrays.stream(vector).allMatch(entry -> entry == 0);
    }

    /** Says whether two points of one dimension are equal; unlike {@link Arrays#equals}, it takes −0 for 0. */
    public static boolean same(double[] a, double[] b) {
        return IntStream.range(0, a.length).allMatch(i -> a[i] == b[i]);
    }
}
