package org.simtestbed.solvers.dasso;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.simtestbed.random.PortableMath;
import org.simtestbed.solver.Objectives;

/** The normal distribution of how much lower the objective is at a point than at the leader. */
record Improvement(double mean, double variance) {
    Improvement plus(Improvement other) {
        return new Improvement(mean + other.mean, variance + other.variance);
    }

    /** Returns the complete expected improvement, E[max(improvement, 0)]. */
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
        DoubleStream losses = improvements.stream().mapToDouble(each -> -each.expectedImprovement());
        return Objectives.indexOfBest(losses.toArray());
    }
}
