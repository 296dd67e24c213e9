package org.simtestbed.math;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.simtestbed.Numbers;

/** A point as the key of a map, which an array cannot be. Zero and minus zero are the same coordinate. Immutable. */
public final class Point {
    private final double[] x;

    private Point(double[] x) {
        this.x = x;
    }

    /** Returns the point with a copy of these coordinates. */
    public static Point of(double[] x) {
        return new Point(Vectors.of(x.length, i -> x[i] + 0.0));
    }

    /** Returns a copy of the coordinates. */
    public double[] toArray() {
        return x.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Point point && Arrays.equals(x, point.x);
    }

    // Arrays.hashCode collides often on small whole numbers, whose low bits are all zero.
    @Override
    public int hashCode() {
        long hash = 0;
        for (double coordinate : x) {
            long bits = Double.doubleToLongBits(coordinate);
            hash = (hash + (bits ^ (bits >>> 32))) * 0x9E3779B97F4A7C15L;
        }
        return Long.hashCode(hash);
    }

    /** Returns the exact coordinates, with spaces between them. */
    @Override
    public String toString() {
        return Numbers.join(x, " ");
    }
}
