package org.simtestbed.analysis.internal.comparison;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.simtestbed.analysis.Comparison;
import org.simtestbed.analysis.internal.runs.ProblemContext;
import org.simtestbed.analysis.internal.runs.RunMeasures;
import org.simtestbed.analysis.internal.runs.RunProgress;
import org.simtestbed.analysis.internal.runs.StepFunctions;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.math.Vectors;

/** How good some runs are, for ranking: first by their grade, and within that by a value of which less is better. */
public final class RunRanks {
    private static final byte COUNTS = 0;
    private static final byte INFEASIBLE = 1;
    private static final byte OUTSIDE = 2;
    private static final byte UNDEFINED = 3;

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

    /**
     * Returns each solver's rank by its mean final loss, in which a run that does not count is worse than all that do. The
     * solvers' mean ranks within macroreplications break ties, as they must if no run counts.
     */
    public static double[] standings(List<RunMeasures> pairs) {
        double[] sums = new double[pairs.size()];
        double[] missing = new double[pairs.size()];
        double[] rankSums = new double[pairs.size()];
        DoubleSummaryStatistics all = new DoubleSummaryStatistics();
        RunRanks solvers = new RunRanks(pairs.size());
        for (int m = 0; m < pairs.get(0).runs().count(); m++) {
            for (int k = 0; k < sums.length; k++) {
                solvers.setFinal(
                        k, pairs.get(k).runs().progress(m), pairs.get(k).context());
                if (solvers.isNumber(k)) {
                    sums[k] += solvers.values[k];
                    all.accept(solvers.values[k]);
                } else if (solvers.isBestPossible(k)) {
                    sums[k] = Double.NEGATIVE_INFINITY;
                } else {
                    missing[k]++;
                }
            }
            Vectors.addMultiple(rankSums, 1, solvers.ranks());
        }
        double penalty = all.getCount() == 0 ? 0 : all.getMax() + unit(all);
        double[] byMean =
                of(Vectors.of(sums.length, k -> sums[k] + missing[k] * penalty)).ranks();
        double[] byRank = of(rankSums).ranks();
        return of(Vectors.of(sums.length, k -> 2.0 * sums.length * byMean[k] + byRank[k]))
                .ranks();
    }

    /**
     * Returns these minus others, run by run. A run without a value is put beyond the worst that has one, on average by the
     * range of those, and the further the worse it ranks. So a solver never gains by ending infeasible.
     */
    Differences minus(RunRanks others) {
        int count = values.length;
        RunRanks both = new RunRanks(2 * count);
        DoubleSummaryStatistics numbers = new DoubleSummaryStatistics();
        for (int i = 0; i < 2 * count; i++) {
            RunRanks source = i < count ? this : others;
            both.set(i, source.grades[i % count], source.values[i % count]);
            if (both.isNumber(i)) {
                numbers.accept(both.values[i]);
            }
        }
        boolean plain = numbers.getCount() == 2L * count;
        boolean few = count <= Significance.MOST_FOR_RANK_SUM;
        double[] ranks = plain && !few ? new double[0] : both.ranks();
        boolean alike = IntStream.range(0, 2 * count)
                .allMatch(i -> both.grades[i] == both.grades[0] && Double.isFinite(both.values[i]));
        double[] figures = alike ? both.values : numbers.getCount() == 0 ? ranks : both.penalized(ranks, numbers);
        double[] differences = Vectors.of(count, m -> figures[m] - figures[count + m]);
        Differences.Scale scale = plain
                ? Differences.Scale.VALUES
                : numbers.getCount() > 0 ? Differences.Scale.PENALIZED : Differences.Scale.OTHER;
        return new Differences(
                differences,
                scale,
                !alike && numbers.getCount() == 0 ? 1 : 0,
                0,
                few ? Significance.rankSum(ranks) : 1);
    }

    private double[] penalized(double[] ranks, DoubleSummaryStatistics numbers) {
        long better = numbers.getCount()
                + IntStream.range(0, values.length).filter(this::isBestPossible).count();
        return Vectors.of(values.length, i -> {
            if (isNumber(i) || isBestPossible(i)) {
                return Math.max(values[i], numbers.getMin() - unit(numbers));
            }
            return numbers.getMax()
                    + unit(numbers) * (0.5 + (ranks[i] - (double) better - 0.5) / (double) (values.length - better));
        });
    }

    private static double unit(DoubleSummaryStatistics numbers) {
        double range = numbers.getMax() - numbers.getMin();
        return range > 0 ? range : numbers.getMax() == 0 ? 1 : Math.abs(numbers.getMax());
    }

    private boolean isNumber(int position) {
        return grades[position] == COUNTS && Double.isFinite(values[position]);
    }

    private boolean isBestPossible(int position) {
        return grades[position] == COUNTS && values[position] == Double.NEGATIVE_INFINITY;
    }

    /** Returns the values of the runs that count, and NaN for the others. */
    double[] counting() {
        return Vectors.of(values.length, m -> isNumber(m) ? values[m] : Double.NaN);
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
            boolean outside = progress.placement(last) == Evaluation.Placement.OUTSIDE;
            set(position, outside ? OUTSIDE : INFEASIBLE, Math.max(0, -context.margin(progress, last)));
        }
    }

    private void set(int position, byte grade, double value) {
        grades[position] = Double.isNaN(value) ? UNDEFINED : grade;
        values[position] = Double.isNaN(value) ? 0 : value + 0.0;
    }
}
