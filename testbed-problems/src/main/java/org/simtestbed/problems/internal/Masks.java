package org.simtestbed.problems.internal;

/**
 * Comparisons that give −1, with all bits set, for true and 0 for false. Where chance decides, the processor often guesses
 * a branch wrong, and then loses more time than the arithmetic takes.
 */
public final class Masks {
    private Masks() {}

    /** Says whether a number is below another. At most one may be infinite, and neither −0 or NaN. */
    public static int below(double first, double second) {
        return (int) (Double.doubleToRawLongBits(first - second) >> 63);
    }

    /** Says whether a number is below another. Neither may be negative. */
    public static int below(int first, int second) {
        return (first - second) >> 31;
    }

    /** Returns max(x, 0) for a size below 2¹⁰²³, sooner than {@link Math#max} does. */
    public static double positivePart(double x) {
        return (x + Math.abs(x)) / 2;
    }

    /** Returns one of two values, by a mask. */
    public static int choose(int mask, int ifTrue, int ifFalse) {
        return ifFalse ^ ((ifTrue ^ ifFalse) & mask);
    }
}
