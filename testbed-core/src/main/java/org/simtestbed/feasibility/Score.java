package org.simtestbed.feasibility;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;

/**
 * The feasibility score (3) of a vector of constraint means: the slack of the tightest constraint if all are met, and
 * otherwise minus the norm of the violations. Immutable.
 */
public final class Score {
    /** The score in the maximum norm, without scales. */
    public static final Score DEFAULT = new Score(Double.POSITIVE_INFINITY, new double[0]);

    private final double norm;
    private final double[] scales;

    private Score(double norm, double[] scales) {
        this.norm = norm;
        this.scales = scales;
    }

    /** Returns this score in the p-norm, for any p ≥ 1 and for infinity. */
    public Score withNorm(double p) {
        if (!(p >= 1)) {
            throw new InputException("the norm must be at least 1 or inf, but is " + Numbers.exact(p))
                    .under(List.of("norm"));
        }
        return new Score(p, scales);
    }

    /** Returns this score in the norm that a user names: a number, or {@code inf}. */
    public Score withNorm(String p) {
        String plain = p.strip().toLowerCase(Locale.ROOT).replaceFirst("^[l.]", "");
        if (Set.of("inf", "infinity", "∞", "max").contains(plain)) {
            return withNorm(Double.POSITIVE_INFINITY);
        }
        String complaint = "the norm must be a number or inf, but is '" + p + "'";
        return withNorm(Numbers.parse(p.strip().replaceFirst("^[lL]", ""))
                .orElseThrow(() -> new InputException(complaint).under(List.of("norm"))));
    }

    /** Returns this score with each constraint first divided by a positive scale, so that their units compare. */
    public Score withScales(double... divisors) {
        if (!Arrays.stream(divisors).allMatch(scale -> scale > 0 && Double.isFinite(scale))) {
            throw new InputException("every scale must be a positive number").under(List.of("scales"));
        }
        return new Score(norm, divisors.clone());
    }

    /** Returns p. */
    public double norm() {
        return norm;
    }

    /** Returns the score of the means. */
    public double of(double[] means) {
        double worst = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < means.length; i++) {
            worst = Math.max(worst, scaled(i, means[i]));
        }
        if (!(worst > 0) || Double.isInfinite(norm) || Double.isInfinite(worst)) {
            return 0.0 - worst;
        }
        // In units of the worst violation, no power overflows.
        double sum = 0;
        for (int i = 0; i < means.length; i++) {
            sum += means[i] > 0 ? power(scaled(i, means[i]) / worst, norm) : 0;
        }
        return -worst * power(sum, 1 / norm);
    }

    /** Returns the norm in words, such as "L∞" or "L2, scaled". */
    @Override
    public String toString() {
        return "L" + (Double.isInfinite(norm) ? "∞" : Numbers.exact(norm)) + (scales.length > 0 ? ", scaled" : "");
    }

    /** Returns what a constraint is divided by. */
    public double scale(int constraint) {
        return scales.length == 0 ? 1 : scales[constraint];
    }

    double scaled(int constraint, double value) {
        return value / scale(constraint);
    }

    void requireFit(int constraints) {
        if (scales.length > 0 && scales.length != constraints) {
            throw new InputException("there are " + Numbers.count(scales.length, "scale") + " for "
                            + Numbers.count(constraints, "constraint"))
                    .under(List.of("scales"));
        }
    }

    private static double power(double base, double exponent) {
        return exponent == 1 ? base : StrictMath.pow(base, exponent);
    }
}
