package org.simtestbed.solvers.internal;

import org.simtestbed.problem.Constraints;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Variables;
import org.simtestbed.solver.Scope;

/** Bounds, and the two ways to keep a step within them: clipping each coordinate, or shortening the whole step. */
public final class Box {
    /** What a solver takes that knows no constraints but bounds. */
    public static final Scope CONTINUOUS = new Scope(Variables.CONTINUOUS, Constraints.BOX);

    private final Domain bounds;

    private Box(Domain bounds) {
        this.bounds = bounds;
    }

    /** Returns the bounds of a domain. */
    public static Box of(Domain domain) {
        return new Box(domain);
    }

    /** Returns this box with every bound moved inwards, though never past the middle. */
    public Box inset(double margin) {
        double[] lower = Vectors.of(bounds.dimension(), i -> lower(i) + Math.min(margin, width(i) / 2));
        double[] upper = Vectors.of(lower.length, i -> Math.max(lower[i], upper(i) - margin));
        return new Box(Domain.box(lower, upper));
    }

    public double lower(int coordinate) {
        return bounds.lower(coordinate);
    }

    public double upper(int coordinate) {
        return bounds.upper(coordinate);
    }

    public double width(int coordinate) {
        return upper(coordinate) - lower(coordinate);
    }

    /** Returns the nearest point of the box. */
    public double[] clip(double[] x) {
        return bounds.clip(x);
    }

    /** Returns the share, at most 1, of the way from an anchor to a target at which a bound is met. */
    public double reach(double[] anchor, double[] target) {
        double upwards = 1;
        double downwards = 1;
        for (int i = 0; i < anchor.length; i++) {
            double step = target[i] - anchor[i];
            if (step > 0) {
                upwards = Math.min(upwards, (upper(i) - anchor[i]) / step);
            } else if (step < 0) {
                downwards = Math.min(downwards, (lower(i) - anchor[i]) / step);
            }
        }
        // Not Math.min: of +0 and -0, SimOpt keeps the first, and SPSA reads the sign.
        return downwards < upwards ? downwards : upwards;
    }

    /** Returns the target moved towards the anchor until it is in the box, give or take rounding. */
    public double[] pullBack(double[] anchor, double[] target) {
        return Vectors.along(anchor, reach(anchor, target), Vectors.minus(target, anchor));
    }
}
