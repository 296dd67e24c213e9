package org.simtestbed.papers.internal;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.simtestbed.Numbers;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.Assessment;
import org.simtestbed.analysis.Curve;
import org.simtestbed.analysis.Estimate;
import org.simtestbed.analysis.PairAnalysis;
import org.simtestbed.analysis.Trajectory;
import org.simtestbed.factor.Setting;
import org.simtestbed.feasibility.Interval;
import org.simtestbed.internal.numeric.Quantiles;
import org.simtestbed.internal.text.Names;
import org.simtestbed.internal.text.TextTable;
import org.simtestbed.math.Moments;

/** Means, medians and shares over runs. Means and medians leave failed runs out, and shares count them against. */
final class RunStatistics {

    static final double CONFIDENCE = 0.95;

    // The curves of the ASDP paper have a point at each hundredth of the budget.
    private static final int CURVE_POINTS = 100;

    private RunStatistics() {}

    /** Returns the exact objective of each run's recommendation at a budget. */
    static double[] exactAt(PairAnalysis pair, double budget) {
        return pair.runs().stream().mapToDouble(run -> exactAt(run, budget)).toArray();
    }

    /** Returns each run's exact objective, averaged over the points of its curve. */
    static double[] exactOverBudget(PairAnalysis pair, long budget) {
        return pair.runs().stream()
                .mapToDouble(run -> Moments.of(
                                grid(budget).map(at -> exactAt(run, at)).toArray())
                        .mean())
                .toArray();
    }

    /** Returns the mean exact objective at each hundredth of the budget. */
    static Curve meanExact(PairAnalysis pair, long budget) {
        return new Curve(
                grid(budget).toArray(),
                grid(budget).mapToObj(at -> mean(exactAt(pair, at))).toList());
    }

    /** Returns the replications that each run took. */
    static double[] used(PairAnalysis pair) {
        return pair.runs().stream()
                .mapToDouble(run -> run.hasFailed() ? Double.NaN : (double) run.used())
                .toArray();
    }

    static Estimate mean(double[] values) {
        Moments moments = Moments.of(values);
        return new Estimate(
                moments.mean(), Interval.student(moments.mean(), moments.standardError(), moments.count(), CONFIDENCE));
    }

    /** Returns the mean of first − second. Runs with one number share their streams, so they are paired. */
    static Estimate difference(double[] first, double[] second) {
        return mean(IntStream.range(0, first.length)
                .mapToDouble(m -> first[m] - second[m])
                .toArray());
    }

    /** Returns the median, between the two order statistics that the sign test gives. Too few values have no such pair. */
    static Estimate median(double[] values) {
        double[] sorted = Quantiles.sorted(values);
        int rank =
                new BinomialDistribution(null, sorted.length, 0.5).inverseCumulativeProbability((1 - CONFIDENCE) / 2);
        return new Estimate(
                Quantiles.ofSorted(sorted, 0.5),
                rank < 1 ? Interval.NONE : new Interval(sorted[rank - 1], sorted[sorted.length - rank]));
    }

    static Estimate share(PairAnalysis pair, Predicate<Trajectory> counts) {
        long count = pair.runs().stream()
                .filter(run -> !run.hasFailed() && counts.test(run))
                .count();
        return Estimate.share(count, pair.runs().size(), CONFIDENCE);
    }

    static TextTable.Cell cell(Estimate estimate) {
        return TextTable.estimate(
                estimate.value(),
                estimate.interval().lower(),
                estimate.interval().upper());
    }

    /** Returns a cell with exactly so many decimals, which is empty for NaN. */
    static TextTable.Cell cell(double value, int decimals) {
        return TextTable.number(Double.isNaN(value) ? "" : Numbers.fixed(value, decimals));
    }

    /** Returns a cell whose value and interval have exactly so many decimals, so that a column lines up. */
    static TextTable.Cell cell(Estimate estimate, int decimals) {
        Interval interval = estimate.interval();
        return interval.exists()
                ? new TextTable.Cell(
                        true,
                        DoubleStream.of(estimate.value(), interval.lower(), interval.upper())
                                .mapToObj(value -> Numbers.fixed(value, decimals))
                                .toList())
                : cell(estimate.value(), decimals);
    }

    static String runs(Analysis analysis) {
        return Numbers.count(analysis.manifest().protocol().macroreplications(), "run");
    }

    /** Returns the small print of a figure with bands. */
    static String bandsNote(Analysis analysis) {
        return "Each curve is over " + runs(analysis) + "; bands are pointwise " + Numbers.percent(CONFIDENCE)
                + " confidence intervals.";
    }

    /** Returns the value of a numeric factor as the experiment had it. */
    static double factor(List<Setting> factors, String name) {
        return Double.parseDouble(
                Names.find("factor", name, factors, Setting::name).text());
    }

    private static double exactAt(Trajectory run, double budget) {
        return run.at(budget).map(Assessment::exactObjective).orElse(Double.NaN);
    }

    private static DoubleStream grid(long budget) {
        return IntStream.rangeClosed(1, CURVE_POINTS).mapToDouble(k -> (double) budget * k / CURVE_POINTS);
    }
}
