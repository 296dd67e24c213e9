package org.simtestbed.analysis.internal.comparison;

import java.util.Arrays;
import java.util.List;
import org.simtestbed.analysis.Comparison;
import org.simtestbed.analysis.internal.runs.ProblemContext;
import org.simtestbed.analysis.internal.runs.RunMeasures;
import org.simtestbed.analysis.internal.runs.RunProgress;
import org.simtestbed.analysis.internal.runs.StepFunctions;
import org.simtestbed.math.Vectors;

/** How good some runs are, for ranking: first by their grade, and within that by a value of which less is better. */
public final class RunRanks {
    private static final byte COUNTS = 0;
    private static final byte INFEASIBLE = 1;
    private static final byte UNDEFINED = 2;

    private final byte[] grades;
    private final double[] values;

    private RunRanks(int count) {
        grades = new byte[count];
        values = new double[count];
    }

    /** Takes values that all count, but for NaNs. */
    public static RunRanks of(double[] values) {
        RunRanks ranked = new RunRanks(values.length);
        for (int i = 0; i < values.length; i++) {
            ranked.set(i, COUNTS, values[i]);
        }
        return ranked;
    }

    static RunRanks of(RunMeasures pair, Comparison.Measure measure) {
        if (measure == Comparison.Measure.AREA) {
            return of(pair.all(pair::area));
        }
        RunRanks ranked = new RunRanks(pair.runs().count());
        for (int m = 0; m < ranked.values.length; m++) {
            ranked.setFinal(m, pair.runs().progress(m), pair.context());
        }
        return ranked;
    }

    /** Returns, for each solver, the mean over macroreplications of its final solution's rank among the solvers. */
    public static double[] meanRanks(List<RunMeasures> pairs) {
        int runs = pairs.get(0).runs().count();
        double[] sums = new double[pairs.size()];
        RunRanks solvers = new RunRanks(pairs.size());
        for (int m = 0; m < runs; m++) {
            for (int k = 0; k < sums.length; k++) {
                solvers.setFinal(
                        k, pairs.get(k).runs().progress(m), pairs.get(k).context());
            }
            Vectors.addMultiple(sums, 1, solvers.ranks());
        }
        return Arrays.stream(sums).map(sum -> sum / runs).toArray();
    }

    /**
     * Returns these minus others, run by run. Values can be subtracted only while all count. Otherwise the runs' ranks
     * among both stand in for them.
     */
    Differences minus(RunRanks others) {
        int count = values.length;
        RunRanks both = new RunRanks(2 * count);
        boolean plain = true;
        for (int i = 0; i < 2 * count; i++) {
            RunRanks source = i < count ? this : others;
            both.set(i, source.grades[i % count], source.values[i % count]);
            plain &= both.grades[i] == COUNTS && Double.isFinite(both.values[i]);
        }
        double[] ranks = plain && count > Significance.MOST_FOR_RANK_SUM ? new double[0] : both.ranks();
        double[] figures = plain ? both.values : ranks;
        double rankSum = count > Significance.MOST_FOR_RANK_SUM ? 1 : Significance.rankSum(ranks);
        return new Differences(Vectors.of(count, m -> figures[m] - figures[count + m]), plain ? 0 : 1, 0, rankSum);
    }

    /** Returns the values of the runs that count, and NaN for the others. */
    double[] counting() {
        return Vectors.of(
                values.length, m -> grades[m] == COUNTS && Double.isFinite(values[m]) ? values[m] : Double.NaN);
    }

    /** Returns these runs with an amount added to the values of those that count. */
    RunRanks shifted(double amount) {
        RunRanks shifted = new RunRanks(values.length);
        for (int m = 0; m < values.length; m++) {
            shifted.set(m, grades[m], values[m] + (grades[m] == COUNTS ? amount : 0));
        }
        return shifted;
    }

    /** Returns the rank of each, from 1; ties share the mean of their ranks. */
    public double[] ranks() {
        double[] ranks = new double[values.length];
        double[] work = new double[values.length];
        int better = 0;
        for (byte grade = COUNTS; grade <= UNDEFINED; grade++) {
            int count = 0;
            for (int i = 0; i < values.length; i++) {
                if (grades[i] == grade) {
                    work[count++] = values[i];
                }
            }
            double[] sorted = Arrays.copyOf(work, count);
            Arrays.sort(sorted);
            for (int i = 0; i < values.length; i++) {
                if (grades[i] == grade) {
                    int below =
                            values[i] == sorted[0] ? 0 : StepFunctions.positionOf(sorted, Math.nextDown(values[i])) + 1;
                    ranks[i] = better + (below + StepFunctions.positionOf(sorted, values[i]) + 2) / 2.0;
                }
            }
            better += count;
        }
        return ranks;
    }

    private void setFinal(int position, RunProgress progress, ProblemContext context) {
        int last = progress.last();
        if (progress.hasFailed() || Double.isNaN(progress.mean(last))) {
            set(position, UNDEFINED, 0);
        } else if (context.counts(progress, last)) {
            set(position, COUNTS, context.problem().sense().loss(progress.mean(last)));
        } else {
            set(position, INFEASIBLE, Math.max(0, -context.margin(progress, last)));
        }
    }

    private void set(int position, byte grade, double value) {
        grades[position] = Double.isNaN(value) ? UNDEFINED : grade;
        values[position] = Double.isNaN(value) ? 0 : value + 0.0;
    }
}
