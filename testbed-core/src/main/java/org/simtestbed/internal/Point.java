package org.simtestbed.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.simtestbed.Numbers;

/** A point as the key of a map. Zero and minus zero are the same coordinate. */
public final class Point {
    private final double[] x;

    private Point(double[] x) {
        this.x = x;
    }

    public static Point of(double[] x) {
        double[] plain = new double[x.length];
        Arrays.setAll(plain, i -> x[i] + 0.0);
        return new Point(plain);
    }

    public double[] toArray() {
        return x.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Point point && Arrays.equals(x, point.x);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(x);
    }

    @Override
    public String toString() {
        return Numbers.join(x, " ");
    }
}
