package org.simtestbed.internal.chart;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.simtestbed.plots.Scale;

/**
 * What an axis shows.
 *
 * @param scale empty for a linear one, or for a symmetric logarithmic one if the axis is heavy-tailed and needs it
 * @param range its two ends; none to fit the data
 * @param categories names that stand at 0, 1, 2 and so on, from the top; only the upright axis can have them
 */
public record Axis(String title, Optional<Scale> scale, double[] range, List<String> categories, Set<Trait> traits) {
    /** What an axis needs to know of its values. */
    public enum Trait {
        /** A few may be far larger than the rest. */
        HEAVY_TAILED,
        WHOLE_NUMBERS,
        /** It ends where the data end. */
        TIGHT,
        /** It shows at least 0 to 1. */
        SHARE,
        /** It shows 0. */
        FROM_ZERO
    }

    public static Axis of(String title, Trait... traits) {
        return new Axis(title, Optional.empty(), new double[0], List.of(), Set.of(traits));
    }

    public static Axis ofCategories(List<String> names) {
        return new Axis("", Optional.empty(), new double[0], names, Set.of());
    }

    /** Returns this axis with the scale and the range that a user gave, if any. Categories have neither. */
    public Axis overridden(Optional<Scale> givenScale, Optional<double[]> givenRange) {
        return categories.isEmpty()
                ? new Axis(title, givenScale.or(this::scale), givenRange.orElse(range), categories, traits)
                : this;
    }
}
