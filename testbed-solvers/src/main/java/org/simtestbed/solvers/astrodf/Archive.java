package org.simtestbed.solvers.astrodf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.simtestbed.math.Vectors;
import org.simtestbed.solver.simopt.SimOptSample;

/** The samples taken so far, sorted by position so that a query looks at few of them. */
final class Archive {
    private record Entry(double[] x, int number) {}

    private final List<SimOptSample> samples = new ArrayList<>();
    private final NavigableSet<Entry> sorted = new TreeSet<>((one, other) -> Arrays.compare(one.x(), other.x()));

    /** Keeps a sample, unless an earlier one lies at the same point. */
    void add(SimOptSample sample) {
        if (sorted.add(new Entry(sample.x(), samples.size()))) {
            samples.add(sample);
        }
    }

    /** Returns the earliest of the farthest samples in a ball, or the very first if the ball holds none. */
    SimOptSample farthestWithin(double[] centre, double radius) {
        double margin = 2 * radius + Math.ulp(centre[0]);
        Entry from = new Entry(new double[] {centre[0] - margin}, 0);
        Entry to = new Entry(new double[] {centre[0] + margin}, 0);
        int farthest = 0;
        double leastGap = Double.POSITIVE_INFINITY;
        for (Entry entry : sorted.subSet(from, to)) {
            double gap = radius - Vectors.norm(Vectors.minus(entry.x(), centre));
            if (gap >= 0 && (gap < leastGap || (gap == leastGap && entry.number() < farthest))) {
                farthest = entry.number();
                leastGap = gap;
            }
        }
        return samples.get(farthest);
    }
}
