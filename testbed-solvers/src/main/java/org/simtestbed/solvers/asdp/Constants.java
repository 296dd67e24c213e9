package org.simtestbed.solvers.asdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.simtestbed.Numbers;
import org.simtestbed.math.PairwiseSum;
import org.simtestbed.math.Vectors;
import org.simtestbed.solver.Sample;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Task;

/**
 * The constants that depend on the problem's units: as given, or else from a pilot.
 *
 * @param hasUnit false if no factor or mean has shown the objective's unit, so that only the constants' ratios count
 */
record Constants(double discardScale, double[] marginScales, double temperature, double penaltyScale, boolean hasUnit) {
    // The paper's example has T = 1 beside D1 = 10.
    private static final double TEMPERATURE_PER_DISCARD_SCALE = 0.1;
    private static final double LEAST_NOISE_PER_RANGE = 0.01;

    static boolean needPilot(Asdp.Options factors, Task task) {
        boolean forConstraints =
                factors.marginScale().isEmpty() || factors.penaltyScale().isEmpty();
        return factors.discardScale().isEmpty() || (task.constraintCount() > 0 && forConstraints);
    }

    static List<Sample> pilot(Asdp.Options factors, Search search) {
        long points = Math.max(2, Math.min(factors.pilotPoints(), search.budget() / 4 / factors.pilotReplications()));
        List<Sample> pilot = new ArrayList<>();
        pilot.add(search.evaluate(search.initialSolution(), factors.pilotReplications()));
        while (pilot.size() < points) {
            pilot.add(search.evaluate(BalancedSampling.global(search), factors.pilotReplications()));
        }
        return pilot;
    }

    static Constants of(Asdp.Options factors, Task task, List<Sample> pilot) {
        double range = finite(pilot, Sample::mean).max().orElse(0)
                - finite(pilot, Sample::mean).min().orElse(0);
        // A noise-free objective still needs a positive scale.
        double noise = Math.max(deviation(pilot, Sample::variance), LEAST_NOISE_PER_RANGE * range);
        Optional<Double> unit = factors.discardScale()
                .or(() -> Optional.of(noise).filter(size -> size > 0))
                .or(() -> firstSize(pilot))
                .or(factors::penaltyScale)
                .or(() -> factors.temperature().map(temperature -> temperature / TEMPERATURE_PER_DISCARD_SCALE));
        double discardScale = unit.orElse(1.0);
        Optional<double[]> given = factors.marginScale();
        double[] margins = Vectors.of(
                task.constraintCount(),
                j -> given.map(all -> all[all.length == 1 ? 0 : j]).orElseGet(() -> margin(pilot, j)));
        double temperature = factors.temperature().orElse(TEMPERATURE_PER_DISCARD_SCALE * discardScale);
        double penaltyScale = factors.penaltyScale().orElse(Math.max(range, discardScale));
        return new Constants(discardScale, margins, temperature, penaltyScale, unit.isPresent());
    }

    /** Returns constants that had no unit in that of the first mean that is not 0, if there is one by now. */
    Optional<Constants> inUnitOf(Collection<Sample> samples) {
        return firstSize(samples)
                .map(unit -> new Constants(
                        discardScale * unit, marginScales, temperature * unit, penaltyScale * unit, true));
    }

    private static Optional<Double> firstSize(Collection<Sample> samples) {
        DoubleStream sizes = finite(samples, Sample::mean).map(Math::abs);
        return sizes.filter(size -> size > 0).boxed().findFirst();
    }

    // A margin that no point can keep would penalize all alike, and so hide the constraints from the search.
    private static double margin(List<Sample> pilot, int constraint) {
        double noise = deviation(pilot, sample -> sample.constraintVariance(constraint));
        DoubleStream means = finite(pilot, sample -> sample.constraintMean(constraint));
        double slack = -means.min().orElse(0);
        return slack > 0 ? Math.min(noise, slack / 2) : noise;
    }

    // The median keeps one wild point from setting the scale. If most points show no noise, the mean stands in.
    private static double deviation(List<Sample> pilot, ToDoubleFunction<Sample> variance) {
        double[] variances = finite(pilot, variance).sorted().toArray();
        double median = variances.length == 0 ? 0 : variances[variances.length / 2];
        return Math.sqrt(
                median > 0 ? median : PairwiseSum.of(variances, variances.length) / Math.max(1, variances.length));
    }

    private static DoubleStream finite(Collection<Sample> samples, ToDoubleFunction<Sample> statistic) {
        return samples.stream().mapToDouble(statistic).filter(Double::isFinite);
    }

    @Override
    public String toString() {
        String common = "discard_scale " + Numbers.rounded(discardScale, 4) + ", temperature "
                + Numbers.rounded(temperature, 4);
        if (marginScales.length == 0) {
            return common;
        }
        DoubleSummaryStatistics margins = Arrays.stream(marginScales).summaryStatistics();
        return common + ", penalty_scale " + Numbers.rounded(penaltyScale, 4) + ", margin_scale "
                + Numbers.rounded(margins.getMin(), 4)
                + (margins.getMax() > margins.getMin() ? " to " + Numbers.rounded(margins.getMax(), 4) : "");
    }
}
