package org.simtestbed.problem;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.math.Vectors;

/**
 * The inequality a·x ≤ b or the equality a·x = b, with one coefficient for each variable. The sum a·x is added from
 * left to right. An inequality has no tolerance. Immutable.
 */
public final class LinearConstraint {
    private static final double RELATIVE_TOLERANCE = 1e-12;

    private final int dimension;
    // Zeros are left out, so that an ordering of n variables costs n and not n².
    private final int[] variables;
    private final double[] weights;
    private final double bound;
    private final boolean equality;
    private final OptionalDouble fixedTolerance;

    private LinearConstraint(double[] coefficients, double bound, boolean equality, OptionalDouble fixedTolerance) {
        this.dimension = coefficients.length;
        this.variables =
                IntStream.range(0, dimension).filter(i -> coefficients[i] != 0).toArray();
        this.weights =
                Arrays.stream(variables).mapToDouble(i -> coefficients[i]).toArray();
        this.bound = bound + 0.0;
        this.equality = equality;
        this.fixedTolerance = fixedTolerance;
    }

    /** Returns a·x ≤ b. */
    public static LinearConstraint atMost(double[] coefficients, double bound) {
        check(coefficients, bound);
        return new LinearConstraint(coefficients, bound, false, OptionalDouble.of(0));
    }

    /** Returns a·x ≥ b as −a·x ≤ −b, so its {@link #coefficients} and {@link #bound} have the opposite signs. */
    public static LinearConstraint atLeast(double[] coefficients, double bound) {
        check(coefficients, bound);
        return atMost(Vectors.of(coefficients.length, i -> -coefficients[i]), -bound);
    }

    /**
     * Returns a·x = b, with a tolerance for rounding: 10⁻¹² times the sum of all |aᵢ xᵢ| and the smallest |aᵢ| other
     * than 0.
     */
    public static LinearConstraint equalTo(double[] coefficients, double bound) {
        check(coefficients, bound);
        return new LinearConstraint(coefficients, bound, true, OptionalDouble.empty());
    }

    /** Returns a·x = b, which counts as met where |a·x − b| is at most the tolerance. */
    public static LinearConstraint equalTo(double[] coefficients, double bound, double tolerance) {
        check(coefficients, bound);
        if (!(tolerance >= 0 && Double.isFinite(tolerance))) {
            throw new InputException("the tolerance of a linear constraint must be finite and at least 0, but is "
                    + Numbers.exact(tolerance));
        }
        return new LinearConstraint(coefficients, bound, true, OptionalDouble.of(tolerance));
    }

    /** Returns the number of coefficients. */
    public int dimension() {
        return dimension;
    }

    /** Returns a copy of a. */
    public double[] coefficients() {
        double[] coefficients = new double[dimension];
        for (int k = 0; k < variables.length; k++) {
            coefficients[variables[k]] = weights[k];
        }
        return coefficients;
    }

    /** Returns b. */
    public double bound() {
        return bound;
    }

    /** Says whether this is a·x = b, and not a·x ≤ b. */
    public boolean isEquality() {
        return equality;
    }

    /** Returns a·x − b. */
    public double residual(double[] x) {
        requireDimension(x);
        double sum = 0;
        for (int k = 0; k < variables.length; k++) {
            sum += weights[k] * x[variables[k]];
        }
        return sum - bound;
    }

    /** Returns the tolerance if it is the same at every point: 0 for an inequality, or the one given to an equality. */
    public OptionalDouble fixedTolerance() {
        return fixedTolerance;
    }

    /** Returns by how much a·x may miss b at a point. */
    public double tolerance(double[] x) {
        requireDimension(x);
        if (fixedTolerance.isPresent()) {
            return fixedTolerance.getAsDouble();
        }
        double size = 0;
        double smallest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < variables.length; k++) {
            size += Math.abs(weights[k] * x[variables[k]]);
            smallest = Math.min(smallest, Math.abs(weights[k]));
        }
        return RELATIVE_TOLERANCE * (size + smallest);
    }

    /** Says whether a point meets the constraint. */
    public boolean holds(double[] x) {
        double residual = residual(x);
        return equality ? Double.isFinite(residual) && Math.abs(residual) <= tolerance(x) : residual <= 0;
    }

    /** Returns the constraint with its exact numbers, as in {@code 2 x1 - 1 x3 <= 5}. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        for (int k = 0; k < variables.length; k++) {
            text.append(k == 0 ? "" : weights[k] < 0 ? " - " : " + ");
            text.append(Numbers.exact(k == 0 ? weights[k] : Math.abs(weights[k])));
            text.append(" x").append(variables[k] + 1);
        }
        text.append(equality ? " = " : " <= ").append(Numbers.exact(bound));
        if (equality) {
            fixedTolerance.ifPresent(tolerance -> text.append(" within ").append(Numbers.exact(tolerance)));
        }
        return text.toString();
    }

    private void requireDimension(double[] x) {
        if (x.length != dimension) {
            throw new InputException("expected " + Numbers.count(dimension, "value") + ", but found " + x.length);
        }
    }

    private static void check(double[] coefficients, double bound) {
        for (int i = 0; i < coefficients.length; i++) {
            if (!Double.isFinite(coefficients[i])) {
                throw new InputException("the coefficient of x" + (i + 1)
                        + " in a linear constraint must be finite, but is " + Numbers.exact(coefficients[i]));
            }
        }
        if (Vectors.isZero(coefficients)) {
            throw new InputException("a linear constraint needs a coefficient other than 0");
        }
        if (!Double.isFinite(bound)) {
            throw new InputException("the bound of a linear constraint must be finite, but is " + Numbers.exact(bound));
        }
    }
}
