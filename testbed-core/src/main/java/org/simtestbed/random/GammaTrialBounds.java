package org.simtestbed.random;

import static org.simtestbed.random.PortableMath.exp;
import static org.simtestbed.random.PortableMath.log;

import java.util.stream.Stream;

/**
 * Decides nearly all trials for a gamma variate without a logarithm, and just as the full test would. A trial of two
 * uniforms u and w succeeds if w is at most a chance that depends on u and the shape. This class, a squeeze in the literature, holds bounds on that
 * chance for a narrow range of shapes, on each of many cells of u.
 *
 * <p>The bounds are worked out at the first use, with no lock. Threads that race write the same floats, and a zero that
 * has yet to be overwritten leaves the trial to the full test.
 */
final class GammaTrialBounds {
    private static final int CELLS = 128;
    // Far more than rounding can move a bound, or the full test at the shapes that have bounds.
    private static final double MARGIN = 1e-6;

    // Shapes share a range if they agree in the exponent and the next four bits.
    private static final int RANGE_SHIFT = 48;
    private static final int FIRST_RANGE = range(0x1p-4);
    private static final GammaTrialBounds[] BY_RANGE = Stream.generate(GammaTrialBounds::new)
            .limit(range(0x1p12) - FIRST_RANGE)
            .toArray(GammaTrialBounds[]::new);
    private static final GammaTrialBounds UNDECIDED = new GammaTrialBounds();

    private final float[] least = new float[CELLS];
    private final float[] shortOfCertain = new float[CELLS];
    private boolean begun;

    private GammaTrialBounds() {}

    static GammaTrialBounds of(double shape) {
        int range = range(shape);
        if (range < FIRST_RANGE || range - FIRST_RANGE >= BY_RANGE.length) {
            return UNDECIDED;
        }
        GammaTrialBounds bounds = BY_RANGE[range - FIRST_RANGE];
        if (!bounds.begun) {
            bounds.bound(lowestShape(range), lowestShape(range + 1));
        }
        return bounds;
    }

    boolean surelySucceeds(double u, double w) {
        return w < least[(int) (u * CELLS)];
    }

    boolean maySucceed(double u, double w) {
        return w <= 1.0 - shortOfCertain[(int) (u * CELLS)];
    }

    private void bound(double lowShape, double highShape) {
        begun = true;
        for (int cell = 0; cell < CELLS; cell++) {
            double left = (double) cell / CELLS;
            double right = (cell + 1.0) / CELLS;
            if (lowShape < 1) {
                boundAhrensDieter(cell, lowShape, highShape, left, right);
            } else if (left < 0.5) {
                boundCheng(cell, lowShape, highShape, right, left);
            } else {
                boundCheng(cell, lowShape, highShape, left, right);
            }
        }
    }

    // While p = u(1 + shape/e) is at most 1, the chance is exp(−p^(1/shape)), which falls with u and with the shape.
    private void boundAhrensDieter(int cell, double lowShape, double highShape, double left, double right) {
        double lowP = left * (1 + lowShape / Math.E);
        double highP = right * (1 + highShape / Math.E);
        if (highP < 1 - MARGIN) {
            least[cell] = (float) (exp(-PortableMath.pow(highP, 1 / highShape)) - MARGIN);
            shortOfCertain[cell] = (float) (1 - exp(-PortableMath.pow(lowP, 1 / lowShape)) - MARGIN);
        }
    }

    // The chance is exp(−weight·excess) / (4u(1 − u)). It falls to both sides of u = ½, and each of the two factors is
    // monotone in the shape.
    private void boundCheng(int cell, double lowShape, double highShape, double inner, double outer) {
        double leastExcess = Math.min(excess(lowShape, inner), excess(highShape, inner));
        shortOfCertain[cell] = (float) (1 - exp(-weight(highShape) * leastExcess) / (4 * inner * (1 - inner)) - MARGIN);
        if (outer > 0 && outer < 1) {
            double mostExcess = Math.max(excess(lowShape, outer), excess(highShape, outer));
            least[cell] = (float) (exp(-weight(lowShape) * mostExcess) / (4 * outer * (1 - outer)) - MARGIN);
        }
    }

    private static double weight(double shape) {
        return shape / (2 * shape - 1);
    }

    private static double excess(double shape, double u) {
        double v = log(u / (1 - u)) / Math.sqrt(2 * shape - 1);
        return (2 * shape - 1) * (exp(v) - 1 - v);
    }

    private static int range(double shape) {
        return (int) (Double.doubleToRawLongBits(shape) >> RANGE_SHIFT);
    }

    private static double lowestShape(int range) {
        return Double.longBitsToDouble((long) range << RANGE_SHIFT);
    }
}
