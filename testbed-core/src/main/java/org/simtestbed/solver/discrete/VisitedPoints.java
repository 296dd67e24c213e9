package org.simtestbed.solver.discrete;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.simtestbed.math.Point;
import org.simtestbed.solver.Objectives;
import org.simtestbed.solver.Sample;
import org.simtestbed.solver.Search;

/** Takes single replications at integer points, never the same one twice, and keeps each point's mean. */
public final class VisitedPoints {
    private static final int MOST_OPEN_SAMPLES = 4096;

    private final Search search;
    private final Map<Point, Tally> tallies = new LinkedHashMap<>();
    private final Deque<Tally> open = new ArrayDeque<>();

    /** A point with what has been observed there. A point has one tally, so tallies compare by identity. */
    public static final class Tally {
        private final Point point;
        private double sum;
        private long count;
        private @Nullable Sample sample;

        private Tally(Point point) {
            this.point = point;
        }

        /** Returns a copy of the point. */
        public double[] x() {
            return point.toArray();
        }

        /** Returns the mean, which is NaN before the first observation and at an undefined point. */
        public double mean() {
            return sum / (double) count;
        }

        /** Says whether some observation here was not finite. */
        public boolean isUndefined() {
            return Double.isNaN(sum);
        }
    }

    /** Starts with no point visited. */
    public VisitedPoints(Search search) {
        this.search = search;
    }

    /** Returns the tally of a point, which takes no replication. */
    public Tally at(double[] x) {
        return tallies.computeIfAbsent(Point.of(x), Tally::new);
    }

    /** Takes a replication. From the first that is not finite, all at that point count as NaN. */
    public double observe(Tally tally) {
        Sample sample = tally.sample == null ? openSample(tally) : tally.sample;
        double value = sample.extend(1).observation(sample.count() - 1);
        tally.sum += Double.isFinite(value) ? value : Double.NaN;
        tally.count++;
        return tally.isUndefined() ? Double.NaN : value;
    }

    /** Returns the point with the least mean in a region, in time that grows with the number of all points. */
    public Optional<Tally> bestWithin(Predicate<double[]> region) {
        return tallies.values().stream()
                .filter(tally -> !Double.isNaN(tally.mean()) && region.test(tally.x()))
                .min(Comparator.comparingDouble(Tally::mean));
    }

    /** Bounds the memory: beyond so many points, it forgets those that are worse than the median. */
    public void trim(int mostPoints) {
        if (tallies.size() > mostPoints && !search.commonRandomNumbers()) {
            List<Tally> better = tallies.values().stream()
                    .sorted((first, second) -> Objectives.compare(first.mean(), second.mean()))
                    .limit(mostPoints / 2)
                    .toList();
            tallies.clear();
            better.forEach(tally -> tallies.put(tally.point, tally));
        }
    }

    // A sample holds a simulation's scratch arrays, so old ones are let go. Under common random numbers they must
    // stay, since a second sample of a point would repeat the first.
    private Sample openSample(Tally tally) {
        Sample sample = search.open(tally.x());
        tally.sample = sample;
        if (!search.commonRandomNumbers()) {
            open.addLast(tally);
            if (open.size() > MOST_OPEN_SAMPLES) {
                open.removeFirst().sample = null;
            }
        }
        return sample;
    }
}
