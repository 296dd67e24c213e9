package org.simtestbed.solvers.dasso;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.simtestbed.random.PortableMath;
import org.simtestbed.solvers.internal.Means;

/** The normal distribution of how much lower the objective is at a point than at the leader. */
record Advantage(double mean, double variance) {
    Advantage plus(Advantage other) {
        return new Advantage(mean + other.mean, variance + other.variance);
    }

    /** Returns the complete expected improvement, E[max(advantage, 0)]. */
    double expectedImprovement() {
        double deviation = Math.sqrt(variance);
        double z = mean / deviation;
        // Beyond 40 deviations, or with no variance left, the sign is certain.
        if (!(Math.abs(z) < 40)) {
            return mean > 0 ? mean : 0;
        }
        double chance = Erf.erfc(-z / Math.sqrt(2)) / 2;
        return mean * chance + deviation * PortableMath.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
    }

    /** Returns, in their order, the items that can be most promising: no other is as high in both mean and variance. */
    static <T> List<T> undominated(List<T> items, Function<T, Advantage> advantageOf) {
        Comparator<Advantage> rising =
                Comparator.comparingDouble(Advantage::mean).thenComparingDouble(Advantage::variance);
        List<Advantage> advantages = items.stream().map(advantageOf).toList();
        List<Integer> byFallingMean = IntStream.range(0, items.size())
                .boxed()
                .sorted(Comparator.comparing(advantages::get, rising.reversed()))
                .toList();
        BitSet kept = new BitSet();
        double widest = 0;
        for (int i : byFallingMean) {
            if (kept.isEmpty() || advantages.get(i).variance() > widest) {
                kept.set(i);
                widest = advantages.get(i).variance();
            }
        }
        return kept.stream().mapToObj(items::get).toList();
    }

    /** Returns the position of the first advantage with the greatest expected improvement. */
    static int mostPromising(List<Advantage> advantages) {
        return Means.firstLeast(advantages.stream()
                .mapToDouble(advantage -> -advantage.expectedImprovement())
                .toArray());
    }
}
