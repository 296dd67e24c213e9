package org.simtestbed.feasibility;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.internal.Numbers;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.StreamLayout;

/** How feasibility is measured. Immutable: each {@code with} method returns a changed copy. */
public final class FeasibilityOptions {
    /** The maximum norm, 95% intervals, seed 0 and the non-informative prior. */
    public static final FeasibilityOptions DEFAULT =
            new FeasibilityOptions(Score.DEFAULT, 0.95, 0, new StreamLayout(0), 0, null);

    private static final int MOST_RESAMPLES = 10_000_000;

    private final Score score;
    private final double confidence;
    private final int resamples;
    private final StreamLayout layout;
    private final long part;
    private final @Nullable Prior prior;
    private final AtomicReference<@Nullable RowCounts> latestCounts = new AtomicReference<>();

    private FeasibilityOptions(
            Score score, double confidence, int resamples, StreamLayout layout, long part, @Nullable Prior prior) {
        this.score = score;
        this.confidence = confidence;
        this.resamples = resamples;
        this.layout = layout;
        this.part = part;
        this.prior = prior;
    }

    /** Sets the norm and the scales of the score. */
    public FeasibilityOptions withScore(Score chosen) {
        return new FeasibilityOptions(chosen, confidence, resamples, layout, part, prior);
    }

    /** Sets the level of the intervals. */
    public FeasibilityOptions withConfidence(double level) {
        if (!(level > 0 && level < 1)) {
            throw new InputException("the confidence must be in (0, 1), but is " + Numbers.exact(level));
        }
        return new FeasibilityOptions(score, level, resamples, layout, part, prior);
    }

    /** Sets the number of bootstrap resamples. By default it is 4 million over the rows, from 1,000 to 100,000. */
    public FeasibilityOptions withResamples(int count) {
        if (count < 2 || count > MOST_RESAMPLES) {
            throw new InputException("the number of resamples must be in [2, " + MOST_RESAMPLES + "], but is " + count);
        }
        return new FeasibilityOptions(score, confidence, count, layout, part, prior);
    }

    /** Chooses the random numbers. Samples that are given different parts are resampled independently. */
    public FeasibilityOptions withSeed(int seed, long partNumber) {
        return new FeasibilityOptions(score, confidence, resamples, new StreamLayout(seed), partNumber, prior);
    }

    /** Sets a conjugate prior in place of the non-informative one. */
    public FeasibilityOptions withPrior(Prior conjugate) {
        return new FeasibilityOptions(score, confidence, resamples, layout, part, conjugate);
    }

    /** Returns equal options that do not hold on to the resamples that these have drawn, for keeping. */
    public FeasibilityOptions unshared() {
        return new FeasibilityOptions(score, confidence, resamples, layout, part, prior);
    }

    /** Returns the norm and the scales of the score. */
    public Score score() {
        return score;
    }

    /** Returns the level of the intervals. */
    public double confidence() {
        return confidence;
    }

    /** Returns the number of bootstrap resamples for a sample of so many rows. */
    public int resamples(int rows) {
        return resamples > 0 ? resamples : Math.max(1000, Math.min(100_000, 4_000_000 / rows));
    }

    /** Returns the resamples, which all samples of one size share, as the solutions of one run do. */
    RowCounts rowCounts(int rows) {
        RowCounts counts = latestCounts.get();
        if (counts == null || counts.rows() != rows) {
            counts = new RowCounts(rows, resamples(rows), stream(StreamLayout.Resampling.FEASIBILITY_BOOTSTRAP));
            latestCounts.set(counts);
        }
        return counts;
    }

    double tail() {
        return (1 - confidence) / 2;
    }

    Optional<Prior> prior() {
        return Optional.ofNullable(prior);
    }

    RandomStream stream(StreamLayout.Resampling purpose) {
        return RandomStream.at(layout.resampling(purpose, part));
    }
}
