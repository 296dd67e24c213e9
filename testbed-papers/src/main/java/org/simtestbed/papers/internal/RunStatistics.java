package org.simtestbed.papers.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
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
import org.simtestbed.math.Vectors;

/** Means, medians and shares over runs. Means and medians leave failed runs out, and shares count them against. */
final class RunStatistics {
    private static final double CONFIDENCE = 0.95;
    static final String LEVEL = Numbers.percent(CONFIDENCE);

    // The curves of the ASDP paper have a point at each hundredth of the budget.
    private static final int CURVE_POINTS = 100;

    private RunStatistics() {}

    static double[] each(PairAnalysis pair, ToDoubleFunction<Trajectory> value) {
        return pair.runs().stream().mapToDouble(value).toArray();
    }

    /** Returns the exact objective of each run's recommendation at a budget. */
    static double[] exactAt(PairAnalysis pair, double budget) {
        return each(pair, run -> exactAt(run, budget));
    }

    /** Returns the mean of first − second in the exact objective, which each run averages over the points of its curve. */
    static Estimate differenceOverBudget(PairAnalysis first, PairAnalysis second, long budget) {
        double[] grid = grid(budget);
        ToDoubleFunction<Trajectory> overCurve = run -> average(Vectors.of(grid.length, k -> exactAt(run, grid[k])));
        return difference(each(first, overCurve), each(second, overCurve));
    }

    /** Returns the mean exact objective at each hundredth of the budget. */
    static Curve meanExact(PairAnalysis pair, long budget) {
        double[] grid = grid(budget);
        Stream<Estimate> means = Arrays.stream(grid).mapToObj(at -> mean(exactAt(pair, at)));
        return new Curve(grid, means.toList());
    }

    /** Returns the replications that each run took. */
    static double[] used(PairAnalysis pair) {
        return each(pair, run -> run.hasFailed() ? Double.NaN : (double) run.used());
    }

    static double average(double[] values) {
        return Moments.of(values).mean();
    }

    static Estimate mean(double[] values) {
        Moments moments = Moments.of(values);
        return new Estimate(
                moments.mean(), Interval.student(moments.mean(), moments.standardError(), moments.count(), CONFIDENCE));
    }

    /** Returns the mean of first − second. Runs with one number share their streams, so they are paired. */
    static Estimate difference(double[] first, double[] second) {
        return mean(Vectors.minus(first, second));
    }

    /** Returns the median, between the two order statistics that the sign test gives. Too few values have no such pair. */
    static Estimate median(double[] values) {
        double[] sorted = Quantiles.sorted(values);
        int count = sorted.length;
        int rank = new BinomialDistribution(null, count, 0.5).inverseCumulativeProbability((1 - CONFIDENCE) / 2);
        Interval interval = rank < 1 ? Interval.NONE : new Interval(sorted[rank - 1], sorted[count - rank]);
        return new Estimate(Quantiles.ofSorted(sorted, 0.5), interval);
    }

    static Estimate share(PairAnalysis pair, Predicate<Trajectory> counts) {
        Stream<Trajectory> counted = pair.runs().stream().filter(run -> !run.hasFailed() && counts.test(run));
        return Estimate.share(counted.count(), pair.runs().size(), CONFIDENCE);
    }

    /** Returns a cell with exactly so many decimals, which is empty for NaN. */
    static TextTable.Cell cell(double value, int decimals) {
        return TextTable.number(Double.isNaN(value) ? "" : Numbers.fixed(value, decimals));
    }

    /** Returns a cell whose value and interval have exactly so many decimals, so that a column lines up. */
    static TextTable.Cell cell(Estimate estimate, int decimals) {
        Interval interval = estimate.interval();
        Stream<String> parts = Stream.of(estimate.value(), interval.lower(), interval.upper())
                .map(value -> Numbers.fixed(value, decimals));
        return interval.exists() ? new TextTable.Cell(true, parts.toList()) : cell(estimate.value(), decimals);
    }

    static String runs(Analysis analysis) {
        return Numbers.count(analysis.manifest().protocol().macroreplications(), "run");
    }

    /** Returns the small print of a figure with bands. */
    static String bandsNote(Analysis analysis) {
        return "Each curve is over " + runs(analysis) + "; bands are pointwise " + LEVEL + " confidence intervals.";
    }

    /** Returns the value of a numeric factor as the experiment had it. */
    static double factor(List<Setting> factors, String name) {
        Setting factor = Names.find("factor", name, factors, Setting::name);
        return Double.parseDouble(factor.text());
    }

    private static double exactAt(Trajectory run, double budget) {
        return run.at(budget).map(Assessment::exactObjective).orElse(Double.NaN);
    }

    private static double[] grid(long budget) {
        return Vectors.of(CURVE_POINTS, k -> (double) budget * (k + 1) / CURVE_POINTS);
    }
}
