package org.simtestbed.solvers.dasso;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.simtestbed.random.PortableMath;
import org.simtestbed.solver.Objectives;

/** The normal distribution of how much lower the objective is at a point than at the leader. */
record Improvement(double mean, double variance) {
    /** Beyond so many deviations the sign is certain. */
    private static final double CERTAIN = 40;
    /** Above 1/√(2π) by far more than any rounding. */
    private static final double DENSITY_BOUND = 0.4;
    /** Smaller expected improvements may have lost digits to underflow. */
    private static final double LEAST_ACCURATE = 1e-200;
    /** A relative difference that is well above the rounding of updates. */
    private static final double TIE = 1e-8;

    Improvement plus(Improvement other) {
        return new Improvement(mean + other.mean, variance + other.variance);
    }

    /** Returns the complete expected improvement, E[max(improvement, 0)]. */
    double expectedImprovement() {
        double deviation = Math.sqrt(variance);
        double z = mean / deviation;
        // With no variance left, z is infinite or NaN.
        if (!(Math.abs(z) < CERTAIN)) {
            return mean > 0 ? mean : 0;
        }
        double chance = Erf.erfc(-z / Math.sqrt(2)) / 2;
        return mean * chance + deviation * PortableMath.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
    }

    /** Returns, in their order, the items that can be most promising: no other is as high in both mean and variance. */
    static <T> List<T> undominated(List<T> items, Function<T, Improvement> improvementOf) {
        Comparator<Improvement> rising =
                Comparator.comparingDouble(Improvement::mean).thenComparingDouble(Improvement::variance);
        List<Improvement> improvements = items.stream().map(improvementOf).toList();
        List<Integer> byFallingMean = IntStream.range(0, items.size())
                .boxed()
                .sorted(Comparator.comparing(improvements::get, rising.reversed()))
                .toList();
        BitSet kept = new BitSet();
        double widest = 0;
        for (int i : byFallingMean) {
            if (kept.isEmpty() || improvements.get(i).variance() > widest) {
                kept.set(i);
                widest = improvements.get(i).variance();
            }
        }
        return kept.stream().mapToObj(items::get).toList();
    }

    /** Returns the position of the first improvement with the greatest expected improvement. */
    static int mostPromising(List<Improvement> improvements) {
        int best = 0;
        double greatest = Double.NaN;
        for (int i = 0; i < improvements.size(); i++) {
            Improvement each = improvements.get(i);
            if (!each.fallsShortOf(greatest)) {
                double expected = each.expectedImprovement();
                if (Objectives.isBetter(-expected, -greatest)) {
                    best = i;
                    greatest = expected;
                }
            }
        }
        return best;
    }

    /** Says whether another expected improvement is so near the greatest that rounding may have decided. */
    static boolean isTied(List<Improvement> improvements, int greatest) {
        double near = improvements.get(greatest).expectedImprovement() * (1 - TIE);
        for (int i = 0; i < improvements.size() && near > 0; i++) {
            Improvement each = improvements.get(i);
            if (i != greatest && !each.fallsShortOf(near) && each.expectedImprovement() >= near) {
                return true;
            }
        }
        return false;
    }

    // Spares most calls of erfc, which is slow. Below a mean of 0, the expected improvement is under σ·φ(z)/(1 + z²).
    private boolean fallsShortOf(double expected) {
        if (!(mean < 0 && expected > LEAST_ACCURATE)) {
            return false;
        }
        double squared = mean * mean / variance;
        return squared > CERTAIN * CERTAIN
                || DENSITY_BOUND * Math.sqrt(variance) * PortableMath.exp(-squared / 2) < expected * (1 + squared);
    }
}
