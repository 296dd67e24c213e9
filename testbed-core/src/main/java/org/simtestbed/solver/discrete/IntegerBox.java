package org.simtestbed.solver.discrete;

import java.util.stream.IntStream;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Domain;
import org.simtestbed.random.RandomStream;

/** The integer points between finite bounds, whatever the deterministic constraints say. Immutable. */
public final class IntegerBox {
    private static final double LARGEST_BOUND = 1e15;

    private final double[] lower;
    private final double[] upper;
    private final int[] free;

    private IntegerBox(double[] lower, double[] upper) {
        this.lower = lower;
        this.upper = upper;
        free = IntStream.range(0, lower.length).filter(i -> lower[i] < upper[i]).toArray();
    }

    /** Says whether a domain's bounds are near enough for every integer between them to be drawn. */
    public static boolean fits(Domain domain) {
        return IntStream.range(0, domain.dimension())
                .allMatch(i -> domain.lower(i) >= -LARGEST_BOUND && domain.upper(i) <= LARGEST_BOUND);
    }

    /** Returns the box of a domain that {@link #fits}. */
    public static IntegerBox of(Domain domain) {
        return new IntegerBox(
                Vectors.of(domain.dimension(), domain::lower), Vectors.of(domain.dimension(), domain::upper));
    }

    /** Returns the part of this box in which a variable has one of its values, counted from 0. */
    public IntegerBox fixing(int variable, long level) {
        double[] from = Vectors.shifted(lower, variable, (double) level);
        double[] to = upper.clone();
        to[variable] = from[variable];
        return new IntegerBox(from, to);
    }

    /** Returns the number of values of a variable. */
    public long levels(int variable) {
        return (long) (upper[variable] - lower[variable]) + 1;
    }

    /** Returns the variables that have more than one value.  */
    public int[] freeVariables() {
        return free.clone();
    }

    /** Returns the number of points, which may be rounded or infinite. */
    public double size() {
        double size = 1;
        for (int variable : free) {
            size *= (double) levels(variable);
        }
        return size;
    }

    /** Returns the point with a given number below {@link #size}. The first variable changes fastest. */
    public double[] point(long number) {
        double[] x = lower.clone();
        long rest = number;
        for (int variable : free) {
            x[variable] += (double) (rest % levels(variable));
            rest /= levels(variable);
        }
        return x;
    }

    /** Returns a uniform point. */
    public double[] randomPoint(RandomStream random) {
        double[] x = lower.clone();
        for (int variable : free) {
            x[variable] = randomValue(variable, random);
        }
        return x;
    }

    /** Returns a uniform value of one variable. */
    public double randomValue(int variable, RandomStream random) {
        return lower[variable] + (double) random.below(levels(variable));
    }

    /** Says whether a point lies within the bounds. It need not be whole. */
    public boolean contains(double[] x) {
        for (int i = 0; i < x.length; i++) {
            if (x[i] < lower[i] || x[i] > upper[i]) {
                return false;
            }
        }
        return true;
    }

    /** Returns the nearest point of the box. */
    public double[] clip(double[] x) {
        return Vectors.of(x.length, i -> Math.min(Math.max(x[i], lower[i]), upper[i]));
    }
}
