package org.simtestbed.feasibility.internal;

import java.util.Arrays;
import java.util.List;
import org.simtestbed.feasibility.FeasibilityCheck.Jump;
import org.simtestbed.internal.Lists;
import org.simtestbed.math.Vectors;

/**
 * One-sided confidence bounds on the mean of each constraint, in its own units. They hold for skewed outputs and for
 * rare events, where Student's do not.
 */
public final class MeanBounds {
    private final List<ColumnSummary> columns;
    private final double[] known;
    private final List<Jump> jumps;
    private final double leastSkewness;

    /** Takes each constraint's true mean where it is known, and otherwise NaN. */
    public MeanBounds(List<ColumnSummary> columns, double[] known, List<Jump> jumps) {
        this.jumps = jumps;
        this.columns = columns;
        this.known = known;
        // Among many columns, the one that looks worst tends to hide its left tail, so it is lent that of the others.
        double[] skews = columns.stream()
                .filter(ColumnSummary::isSmooth)
                .mapToDouble(ColumnSummary::skewness)
                .sorted()
                .toArray();
        int quarter = (skews.length + 3) / 4;
        leastSkewness = quarter == 0
                ? Double.POSITIVE_INFINITY
                : Vectors.sum(Arrays.copyOf(skews, quarter)) / quarter + 3 / Math.sqrt((double) count());
    }

    public long count() {
        return columns.get(0).count();
    }

    public int constraints() {
        return columns.size();
    }

    /** Returns the number of constraints whose means are not known. */
    public int uncertain() {
        return (int) Arrays.stream(known).filter(Double::isNaN).count();
    }

    public boolean isKnown(int constraint) {
        return !Double.isNaN(known[constraint]);
    }

    public double mean(int constraint) {
        return isKnown(constraint) ? known[constraint] : columns.get(constraint).mean();
    }

    public double standardError(int constraint) {
        return columns.get(constraint).standardError();
    }

    /** Returns a value that the true mean exceeds with at most so large a chance. */
    public double upper(int constraint, double error) {
        ColumnSummary column = columns.get(constraint);
        return isKnown(constraint)
                ? known[constraint]
                : column.upper(error, column.skewness(), jumps.get(constraint).up());
    }

    /** Returns a value that the true mean falls short of with at most so large a chance. */
    public double lower(int constraint, double error) {
        ColumnSummary column = columns.get(constraint);
        Jump jump = jumps.get(constraint);
        return isKnown(constraint)
                ? known[constraint]
                : -column.negated()
                        .upper(error, -Math.min(column.skewness(), leastSkewness), Math.min(jump.up(), jump.extent()));
    }

    /** Returns the bounds that so many rows would give, if they were distributed exactly like these. */
    public MeanBounds withCount(long rows) {
        return new MeanBounds(Lists.map(columns, column -> column.withCount(rows)), known, jumps);
    }
}
