package org.simtestbed.analysis.internal.runs;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.simtestbed.Numbers;
import org.simtestbed.analysis.Quantity;
import org.simtestbed.analysis.internal.intervals.Bootstrap;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.feasibility.FeasibilityVerdict;
import org.simtestbed.internal.engine.GapError;
import org.simtestbed.internal.engine.RunChecker;
import org.simtestbed.problem.Sense;

/** The start and the reference optimum of a problem, in the data and in each resample. */
public final class OptimalityGap {
    // The largest standard errors, as shares of the gap, at which it is known and progress can be seen in one estimate.
    private static final double MOST_ERROR = 0.05;
    private static final double MOST_NOISE = 0.25;

    private final Baseline baseline;
    private final Sense sense;
    private final Protocol protocol;
    private final Optional<GapError> error;
    private final IntToDoubleFunction start;
    private final IntToDoubleFunction optimum;
    private final Optional<String> whyUndefined;

    public OptimalityGap(Baseline baseline, Sense sense, Protocol protocol, Bootstrap bootstrap) {
        this.baseline = baseline;
        this.sense = sense;
        this.protocol = protocol;
        error = baseline.start()
                .flatMap(
                        first -> baseline.optimum().map(best -> GapError.of(first, best, protocol.crnAcrossInitOpt())));
        if (protocol.isChecked()) {
            double[][] errors = error.filter(known -> known.ofStart() + known.ofOptimum() > 0)
                    .map(bootstrap::drawnErrors)
                    .orElse(new double[2][0]);
            start = shifted(baseline.start(), errors[0]);
            optimum = shifted(baseline.optimum(), errors[1]);
        } else {
            start = resampled(baseline.start(), bootstrap);
            optimum = resampled(baseline.optimum(), bootstrap);
        }
        whyUndefined = baseline.failure()
                .map(cause -> "its baseline is not known: " + cause)
                .or(this::diagnose);
    }

    /** Returns how much worse the start is than the reference optimum; NaN if progress is not normalized. */
    public double size() {
        return whyUndefined.isPresent() ? Double.NaN : difference();
    }

    /** Returns the objective at the start. */
    public double startValue() {
        return start.applyAsDouble(Bootstrap.ORIGINAL);
    }

    /** Returns a warning if progress is normalized, but noise may decide whether a run gets below the tolerance. */
    public Optional<String> noiseWarning(double tolerance) {
        if (whyUndefined.isPresent()) {
            return Optional.empty();
        }
        // With independent streams, each recommendation of a run is another chance to be lucky.
        double tries = protocol.crnAcrossBudget() ? 2 : 4;
        Optional<String> meaningless =
                withinNoise().map(reason -> "Areas and solve times mean little: " + reason + ".");
        return meaningless.or(() -> noise() > tolerance / tries * difference()
                ? Optional.of("The estimate of one recommendation has a standard error of " + share(noise())
                        + " of the gap, so runs may count as solved by chance. More postreplications would help.")
                : Optional.empty());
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
            return Optional.of(
                    protocol.isChecked()
                            ? "no recommended solution could be confirmed as feasible"
                            : "no recommended solution looks feasible");
        }
        if (!Double.isFinite(difference())) {
            return Optional.of("the objective is not finite at the start or the reference optimum");
        }
        // A gap within rounding would blow every other difference up.
        if (difference() <= 8 * Math.ulp(startValue())) {
            String best = "the best known feasible solution ("
                    + Numbers.rounded(optimum.applyAsDouble(Bootstrap.ORIGINAL), 6) + ")";
            String first = " the start (" + Numbers.rounded(startValue(), 6) + ")";
            return Optional.of(
                    Math.abs(difference()) > 8 * Math.ulp(startValue())
                                    && -difference() < 2 * error.orElseThrow().ofGap()
                            ? "the gap is within noise, since " + best + " cannot be told from" + first
                            : best + " is no better than" + first
                                    + (startIsInfeasible() ? ", which is infeasible" : ""));
        }

        return protocol.isChecked() ? withinNoise() : Optional.empty();
    }

    private boolean startIsInfeasible() {
        return baseline.start()
                .flatMap(Baseline.Anchor::evaluation)
                .map(RunChecker::verdict)
                .equals(Optional.of(FeasibilityVerdict.INFEASIBLE));
    }

    private Optional<String> withinNoise() {
        String lead = "the gap of " + Numbers.rounded(difference(), 3) + " is within noise, since ";
        double largest = error.orElseThrow().largest();
        if (noise() > MOST_NOISE * difference()) {
            return Optional.of(lead + "the estimate of one recommendation has a standard error of "
                    + Numbers.rounded(noise(), 2) + " (raise postreplications)");
        }
        if (largest <= MOST_ERROR * difference()) {
            return Optional.empty();
        }
        return Optional.of(lead
                + (Double.isNaN(largest)
                        ? "one replication shows no error"
                        : "its ends have a standard error of " + share(largest) + " of it")
                + (protocol.isChecked() ? " (raise check_effort)" : " (raise postreplications)"));
    }

    /** Returns the standard error of a recommendation near the reference optimum, or else near the start. */
    private double noise() {
        return baseline.optimum()
                .flatMap(Baseline.Anchor::evaluation)
                .or(() -> baseline.start().flatMap(Baseline.Anchor::evaluation))
                .map(point -> point.standardError() * Math.sqrt((double) point.count() / protocol.postreplications()))
                .orElse(0.0);
    }

    private String share(double amount) {
        return Numbers.rounded(100 * amount / difference(), 2) + "%";
    }

    private double difference() {
        return sense.loss(startValue() - optimum.applyAsDouble(Bootstrap.ORIGINAL));
    }

    private static IntToDoubleFunction shifted(Optional<Baseline.Anchor> anchor, double[] errors) {
        double value = anchor.map(Baseline.Anchor::value).orElse(Double.NaN);
        return resample -> resample == Bootstrap.ORIGINAL || errors.length == 0 ? value : value + errors[resample];
    }

    private static IntToDoubleFunction resampled(Optional<Baseline.Anchor> anchor, Bootstrap bootstrap) {
        double value = anchor.map(Baseline.Anchor::value).orElse(Double.NaN);
        double[] resampled = anchor.filter(Baseline.Anchor::isEstimated)
                .flatMap(Baseline.Anchor::evaluation)
                .map(bootstrap::resampledMeans)
                .orElse(new double[0]);
        return resample -> resample == Bootstrap.ORIGINAL || resampled.length == 0 ? value : resampled[resample];
    }
}
