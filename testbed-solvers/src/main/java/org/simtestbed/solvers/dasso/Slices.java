package org.simtestbed.solvers.dasso;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.simtestbed.math.Point;

/** Sorts the visited points into the slices of one free group, and keeps the latest slices until they gain a point. */
final class Slices {
    /** Bounds the memory. A run returns to few slices. */
    private static final int MOST_KEPT = 256;

    private final Field free;
    private final Visits visits;
    private final Map<Point, SortedMap<Integer, Integer>> numbersByComponent = new HashMap<>();
    private final Map<Point, Slice> kept = new LinkedHashMap<>();
    private int sorted;

    Slices(Field free, Visits visits) {
        this.free = free;
        this.visits = visits;
    }

    /** Says whether a point of the slice through x has been visited. */
    boolean isVisited(double[] x) {
        sortNewPoints();
        return numbersByComponent.containsKey(key(x));
    }

    /** Returns the slice through x, which must have been visited. */
    Slice through(double[] x) {
        sortNewPoints();
        Point key = key(x);
        Slice slice = kept.remove(key);
        if (slice == null) {
            SortedMap<Integer, Integer> numbers = Objects.requireNonNull(numbersByComponent.get(key));
            slice = new Slice(
                    free, visits, numbers.values().stream().mapToInt(n -> n).toArray());
        }
        kept.put(key, slice);
        if (kept.size() > MOST_KEPT) {
            kept.remove(kept.keySet().iterator().next());
        }
        return slice;
    }

    private void sortNewPoints() {
        for (; sorted < visits.count(); sorted++) {
            double[] x = visits.point(sorted);
            Point key = key(x);
            numbersByComponent
                    .computeIfAbsent(key, k -> new TreeMap<>())
                    .put(free.lattice().componentOf(x), sorted);
            kept.remove(key);
        }
    }

    private Point key(double[] x) {
        return Point.of(free.lattice().with(x, 0));
    }
}
