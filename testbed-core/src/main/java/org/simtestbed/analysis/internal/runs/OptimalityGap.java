package org.simtestbed.analysis.internal.runs;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.simtestbed.Numbers;
import org.simtestbed.analysis.Quantity;
import org.simtestbed.analysis.internal.intervals.Bootstrap;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.problem.Sense;

/** The start and the reference optimum of a problem, in the data and in each resample. */
public final class OptimalityGap {
    private final Baseline baseline;
    private final Sense sense;
    private final IntToDoubleFunction start;
    private final IntToDoubleFunction optimum;
    private final Optional<String> whyUndefined;

    public OptimalityGap(Baseline baseline, Sense sense, Bootstrap bootstrap) {
        this.baseline = baseline;
        this.sense = sense;
        start = values(baseline.start(), bootstrap);
        optimum = values(baseline.optimum(), bootstrap);
        whyUndefined = baseline.failure()
                .map(cause -> "its baseline is not known: " + cause)
                .or(this::diagnose);
    }

    public Baseline baseline() {
        return baseline;
    }

    public Optional<String> whyUndefined() {
        return whyUndefined;
    }

    public double value(RunProgress progress, int step, Quantity quantity) {
        return value(progress, step, progress.mean(step), quantity, Bootstrap.ORIGINAL);
    }

    /** Returns the value at a step of a run, whose own estimate in the resample is given. */
    double value(RunProgress progress, int step, double mean, Quantity quantity, int resample) {
        if (quantity == Quantity.EXACT) {
            return progress.exact(step);
        }
        double first = start.applyAsDouble(resample);
        double best = optimum.applyAsDouble(resample);
        double raw = progress.isAtOptimum(step) ? best : progress.isAtStart(step) ? first : mean;
        if (quantity == Quantity.RAW) {
            return raw;
        }
        // A resample in which the gap closes has no normalized values either.
        return whyUndefined.isEmpty() && sense.loss(first - best) > 0
                ? (raw - best) / (first - best) + 0.0
                : Double.NaN;
    }

    private Optional<String> diagnose() {
        if (baseline.optimum().isEmpty()) {
            return Optional.of("no recommended solution looks feasible");
        }
        double first = start.applyAsDouble(Bootstrap.ORIGINAL);
        double best = optimum.applyAsDouble(Bootstrap.ORIGINAL);
        if (!Double.isFinite(first - best)) {
            return Optional.of("the objective is not finite at the start or the reference optimum");
        }
        // A gap within rounding would blow every other difference up.
        return sense.loss(first - best) > 8 * Math.ulp(first)
                ? Optional.empty()
                : Optional.of("the best known feasible solution (" + Numbers.rounded(best, 6)
                        + ") is no better than the start (" + Numbers.rounded(first, 6) + ")");
    }

    private static IntToDoubleFunction values(Optional<Baseline.Anchor> anchor, Bootstrap bootstrap) {
        double value = anchor.map(Baseline.Anchor::value).orElse(Double.NaN);
        double[] resampled = anchor.filter(Baseline.Anchor::isEstimated)
                .flatMap(Baseline.Anchor::evaluation)
                .map(bootstrap::resampledMeans)
                .orElse(new double[0]);
        return resample -> resample == Bootstrap.ORIGINAL || resampled.length == 0 ? value : resampled[resample];
    }
}
