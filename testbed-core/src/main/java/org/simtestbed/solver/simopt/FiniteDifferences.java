package org.simtestbed.solver.simopt;

import java.util.Arrays;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Domain;

/** The points around x from which differences estimate a gradient: on both sides of it, or inwards from a bound. */
public final class FiniteDifferences {
    private static final double RELATIVE_NEARNESS = 1e-5;

    private final double[] x;
    private final int[] sides;
    private final double[] widths;

    private FiniteDifferences(double[] x, int[] sides, double[] widths) {
        this.x = x;
        this.sides = sides;
        this.widths = widths;
    }

    /** Returns central differences that reach so far to each side, whatever the bounds. */
    public static FiniteDifferences central(double[] x, double width) {
        return new FiniteDifferences(x.clone(), new int[x.length], Vectors.filled(x.length, width));
    }

    /**
     * Returns differences of at most a width that stay within the bounds.
     *
     * @param sensitivity how near to a bound a coordinate counts as on it; SimOpt adds 10⁻⁵ of the bound's size
     * @throws EarlyStop if there is no room for any, so that a gradient would cost nothing and be zero for ever
     */
    public static FiniteDifferences within(Domain bounds, double[] x, double width, double sensitivity) {
        int[] sides = new int[x.length];
        double[] widths = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            boolean onLower = isOn(bounds.lower(i), x[i], sensitivity);
            boolean onUpper = isOn(bounds.upper(i), x[i], sensitivity);
            sides[i] = onLower == onUpper ? 0 : onLower ? 1 : -1;
            double above = sides[i] < 0 ? width : bounds.upper(i) - x[i];
            double below = sides[i] > 0 ? width : x[i] - bounds.lower(i);
            widths[i] = Math.min(width, Math.min(above, below));
        }
        if (Arrays.stream(widths).allMatch(room -> room <= 0)) {
            throw new EarlyStop("there is no room for a difference in any coordinate");
        }
        return new FiniteDifferences(x.clone(), sides, widths);
    }

    /** Returns +1 for a coordinate on its lower bound, −1 for one on its upper bound, and otherwise 0. */
    public int side(int coordinate) {
        return sides[coordinate];
    }

    /** Returns the distance from x to its neighbours along a coordinate. */
    public double width(int coordinate) {
        return widths[coordinate];
    }

    /** Returns a copy of x. */
    public double[] centre() {
        return x.clone();
    }

    /**
     * Evaluates the neighbours and returns the gradient, which is always finite. A central difference that fails on one
     * side falls back on the other.
     *
     * @param centre the mean objective at x
     */
    public double[] gradient(SimOptSearch simOpt, double centre, int replications) {
        double[] gradient = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            if (widths[i] > 0) {
                double above = sides[i] < 0 ? Double.NaN : neighbour(simOpt, i, 1, replications);
                double below = sides[i] > 0 ? Double.NaN : neighbour(simOpt, i, -1, replications);
                gradient[i] = slope(below, centre, above, widths[i]);
            }
        }
        return Vectors.finitePart(gradient);
    }

    /** Evaluates the neighbour above (+1) or below (−1) x along a coordinate, and returns its mean. */
    public double neighbour(SimOptSearch simOpt, int coordinate, int direction, int replications) {
        return simOpt.evaluate(Vectors.shifted(x, coordinate, direction * widths[coordinate]), replications)
                .mean();
    }

    private static double slope(double below, double centre, double above, double width) {
        if (!Double.isFinite(below)) {
            return (above - centre) / width;
        }
        return Double.isFinite(above) ? (above - below) / (2 * width) : (centre - below) / width;
    }

    private static boolean isOn(double bound, double value, double sensitivity) {
        return Double.isFinite(bound) && Math.abs(value - bound) <= sensitivity + RELATIVE_NEARNESS * Math.abs(bound);
    }
}
