package org.simtestbed.solvers.ruler;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;

/** Items under scores that may rise or fall, with the least at hand. Every operation takes O(log items). */
final class Ranking<T> {
    private record Entry<T>(T item, double score, long since) {}

    private final Map<T, Entry<T>> entries = new HashMap<>();
    private final TreeSet<Entry<T>> order =
            new TreeSet<>(Comparator.<Entry<T>>comparingDouble(Entry::score).thenComparingLong(Entry::since));
    private long changes;

    /** Sets an item's score; NaN takes it out. Among equal scores, the one that has stood longest comes first. */
    void put(T item, double score) {
        Entry<T> old = entries.get(item);
        if (old != null) {
            if (old.score() == score) {
                return;
            }
            order.remove(old);
            entries.remove(item);
        }
        if (!Double.isNaN(score)) {
            Entry<T> entry = new Entry<>(item, score, changes++);
            entries.put(item, entry);
            order.add(entry);
        }
    }

    Optional<T> least() {
        return order.isEmpty() ? Optional.empty() : Optional.of(order.first().item());
    }
}
