package org.simtestbed.solvers.internal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.simtestbed.internal.OrderedSum;

/** Arithmetic on points. Nothing changes its arguments, and sums run from left to right. */
public final class Vectors {
    private Vectors() {}

    /** Returns the vector whose entries a function gives. */
    public static double[] of(int length, IntToDoubleFunction entry) {
        double[] vector = new double[length];
        Arrays.setAll(vector, entry);
        return vector;
    }

    /** Returns x + factor · direction. */
    public static double[] along(double[] x, double factor, double[] direction) {
        return of(x.length, i -> x[i] + factor * direction[i]);
    }

    /** Returns x with a distance added to one coordinate. */
    public static double[] shifted(double[] x, int coordinate, double distance) {
        double[] shifted = x.clone();
        shifted[coordinate] += distance;
        return shifted;
    }

    public static double[] minus(double[] a, double[] b) {
        return of(a.length, i -> a[i] - b[i]);
    }

    /** Returns the product of a matrix, given by rows, and a vector. */
    public static double[] times(double[][] matrix, double[] vector) {
        return of(matrix.length, i -> OrderedSum.dot(matrix[i], vector));
    }

    public static double norm(double[] vector) {
        return Math.sqrt(OrderedSum.dot(vector, vector));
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

    public static boolean isFinite(double[] vector) {
        return Arrays.stream(vector).allMatch(Double::isFinite);
    }

    public static boolean isZero(double[] vector) {
        return Arrays.stream(vector).allMatch(entry -> entry == 0);
    }

    /** Says whether two points are equal; unlike {@link Arrays#equals}, it takes −0 for 0. */
    public static boolean same(double[] a, double[] b) {
        return IntStream.range(0, a.length).allMatch(i -> a[i] == b[i]);
    }
}
