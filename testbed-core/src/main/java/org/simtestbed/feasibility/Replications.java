package org.simtestbed.feasibility;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.feasibility.FeasibilityCheck.Jump;
import org.simtestbed.feasibility.internal.ColumnSummary;
import org.simtestbed.feasibility.internal.MeanBounds;
import org.simtestbed.internal.Lists;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.ConstraintMeans;

/** Replications of the left-hand sides of stochastic constraints, which are met when their expectations are ≤ 0. */
public final class Replications {

    private final double[][] columns;
    private final double[] means;
    private final double[] deviations;
    private final double[] least;
    private final double[] greatest;
    private final BitSet exact;

    private Replications(double[][] columns) {
        this(columns, new BitSet());
    }

    private Replications(double[][] columns, BitSet exact) {
        if (columns.length == 0 || columns[0].length == 0) {
            throw new InputException("feasibility needs at least one constraint and one replication");
        }
        this.columns = columns;
        this.exact = exact;
        means = new double[columns.length];
        deviations = new double[columns.length];
        least = new double[columns.length];
        greatest = new double[columns.length];
        for (int j = 0; j < columns.length; j++) {
            summarize(j);
        }
    }

    /**
     * Takes the replications of each constraint in turn. The arrays are not copied, and must not change.
     *
     * @throws InputException if their lengths differ or a value is not finite
     */
    public static Replications ofColumns(double[]... columns) {
        return new Replications(columns.clone());
    }

    /** Like {@link #ofColumns}, from a row for each replication. */
    public static Replications ofRows(double[]... rows) {
        int width = rows.length == 0 ? 0 : rows[0].length;
        if (Arrays.stream(rows).anyMatch(row -> row.length != width)) {
            throw new InputException(
                    "every replication needs a value for each of the " + Numbers.count(width, "constraint"));
        }
        return new Replications(IntStream.range(0, width)
                .mapToObj(j -> Arrays.stream(rows).mapToDouble(row -> row[j]).toArray())
                .toArray(double[][]::new));
    }

    /**
     * Returns these replications with some constraints, counted from 0, declared to have no noise. Without that, a
     * constant column may hide a rare event, and its interval allows for one.
     *
     * @throws InputException if one of them varies
     */
    public Replications withExact(int... constraints) {
        BitSet declared = (BitSet) exact.clone();
        for (int j : constraints) {
            if (deviations[j] > 0) {
                throw new InputException("constraint " + (j + 1) + " is declared exact, but its replications differ");
            }
            declared.set(j);
        }
        return declared.equals(exact) ? this : new Replications(columns, declared);
    }

    /** Says whether a constraint has been declared to have no noise. */
    public boolean isExact(int constraint) {
        return exact.get(constraint);
    }

    /** Says whether a value is a number, and small enough that sums of many stay finite. */
    public static boolean canAverage(double value) {
        return ConstraintMeans.canAverage(value);
    }

    /** Returns the number of replications, n. */
    public int count() {
        return columns[0].length;
    }

    /** Returns the number of constraints, r. */
    public int constraints() {
        return columns.length;
    }

    /** Returns a copy of the constraints' means. */
    public double[] means() {
        return means.clone();
    }

    /** Returns a constraint's sample standard deviation, which is exactly 0 if it is constant. */
    public double deviation(int constraint) {
        return deviations[constraint];
    }

    /** Returns the bounds on the means, which need two replications unless all constraints are exact. */
    MeanBounds bounds(Score score) {
        return new MeanBounds(
                Lists.of(columns.length, j -> ColumnSummary.of(columns[j])),
                Vectors.of(columns.length, j -> isExact(j) ? means[j] : Double.NaN),
                Lists.of(columns.length, j -> new Jump(score.scale(j), score.scale(j))));
    }

    double mean(int constraint) {
        return means[constraint];
    }

    double[] column(int constraint) {
        return columns[constraint];
    }

    double least(int constraint) {
        return least[constraint];
    }

    double greatest(int constraint) {
        return greatest[constraint];
    }

    /** Returns the sample correlations of some constraints, none of them constant. */
    double[][] correlation(int[] chosen) {
        int block = Math.min(count(), 1024);
        double[][] standardized = new double[chosen.length][block];
        double[][] sums = new double[chosen.length][chosen.length];
        for (int from = 0; from < count(); from += block) {
            int length = Math.min(block, count() - from);
            for (int a = 0; a < chosen.length; a++) {
                int j = chosen[a];
                for (int i = 0; i < length; i++) {
                    standardized[a][i] = (columns[j][from + i] - means[j]) / deviations[j];
                }
                for (int b = 0; b < a; b++) {
                    sums[a][b] += Vectors.dot(standardized[a], standardized[b], length) / (count() - 1);
                    sums[b][a] = sums[a][b];
                }
                sums[a][a] = 1;
            }
        }
        return sums;
    }

    /** Returns the replications at the given positions. */
    Replications select(int[] rows) {
        return new Replications(Arrays.stream(columns)
                .map(column -> Arrays.stream(rows).mapToDouble(i -> column[i]).toArray())
                .toArray(double[][]::new));
    }

    private void summarize(int j) {
        double[] column = columns[j];
        if (column.length != count()) {
            throw new InputException(
                    "constraint " + (j + 1) + " has " + column.length + " replications, and the first " + count());
        }
        least[j] = Double.POSITIVE_INFINITY;
        greatest[j] = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < column.length; i++) {
            if (!canAverage(column[i])) {
                throw new InputException("replication " + (i + 1) + " of constraint " + (j + 1) + " is "
                        + Numbers.exact(column[i]) + ", which cannot be averaged");
            }
            least[j] = Math.min(least[j], column[i]);
            greatest[j] = Math.max(greatest[j], column[i]);
        }
        double range = greatest[j] - least[j];
        double mean = ConstraintMeans.of(column);
        means[j] = mean;
        if (!ColumnSummary.isRounding(range, mean)) {
            // In units of the range, no square overflows or underflows.
            double squares = 0;
            for (double value : column) {
                squares += ((value - mean) / range) * ((value - mean) / range);
            }
            deviations[j] = range * Math.sqrt(squares / (column.length - 1));
        }
    }
}
