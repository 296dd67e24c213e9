package org.simtestbed.solvers.asdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.simtestbed.internal.BlockedSum;
import org.simtestbed.internal.Numbers;
import org.simtestbed.solver.Sample;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Task;

/** The constants that depend on the problem's units: as given, or else from a pilot. */
record Constants(double discardScale, double[] marginScales, double temperature, double penaltyScale) {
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
        double discardScale = factors.discardScale().orElse(noise > 0 ? noise : 1);
        double[] margins = new double[task.constraintCount()];
        Arrays.setAll(
                margins,
                j -> factors.marginScale()
                        .map(given -> given[given.length == 1 ? 0 : j])
                        .orElseGet(() -> margin(pilot, j)));
        return new Constants(
                discardScale,
                margins,
                factors.temperature().orElse(TEMPERATURE_PER_DISCARD_SCALE * discardScale),
                factors.penaltyScale().orElse(Math.max(range, discardScale)));
    }

    // A margin that no point can keep would penalize all alike, and so hide the constraints from the search.
    private static double margin(List<Sample> pilot, int constraint) {
        double noise = deviation(pilot, sample -> sample.constraintVariance(constraint));
        double slack = -finite(pilot, sample -> sample.constraintMean(constraint))
                .min()
                .orElse(0);
        return slack > 0 ? Math.min(noise, slack / 2) : noise;
    }

    // The median keeps one wild point from setting the scale. If most points show no noise, the mean stands in.
    private static double deviation(List<Sample> pilot, ToDoubleFunction<Sample> variance) {
        double[] variances = finite(pilot, variance).sorted().toArray();
        double median = variances.length == 0 ? 0 : variances[variances.length / 2];
        return Math.sqrt(
                median > 0 ? median : BlockedSum.of(variances, variances.length) / Math.max(1, variances.length));
    }

    private static DoubleStream finite(List<Sample> pilot, ToDoubleFunction<Sample> statistic) {
        return pilot.stream().mapToDouble(statistic).filter(Double::isFinite);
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
