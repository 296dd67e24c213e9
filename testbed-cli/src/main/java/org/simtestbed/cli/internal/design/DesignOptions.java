package org.simtestbed.cli.internal.design;

import java.util.List;
import java.util.Optional;
import org.simtestbed.InputException;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Limits;

/** How the values of swept factors are combined into points. */
public record DesignOptions(
        @Factor(value = "crossing", doc = "Every combination, or a nearly orthogonal Latin hypercube")
        Type type,

        @Factor(min = 3, max = Limits.MOST_HYPERCUBE_POINTS, doc = "The points of a hypercube")
        Optional<Integer> points,

        @Factor(min = 2, max = Limits.MOST_DESIGN_POINTS, doc = "The values that a crossing takes from a range")
        Optional<Integer> levels,

        @Factor(value = "0", min = 0, doc = "Chooses among hypercubes")
        int seed) {
    /** The kinds of design. */
    public enum Type {
        CROSSING,
        NOLH
    }

    public DesignOptions {
        if (type == Type.CROSSING && points.isPresent()) {
            throw new InputException("points: a crossing has a point for every combination; choose the design nolh");
        }
        if (type == Type.NOLH && levels.isPresent()) {
            throw new InputException("levels: a hypercube takes as many values from a range as it has points");
        }
    }

    public static DesignOptions of(List<Setting> settings) {
        return Factors.change(Factors.defaults(DesignOptions.class), settings);
    }
}
