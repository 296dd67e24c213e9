package org.simtestbed.feasibility;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.internal.Limits;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.StreamIndex;
import org.simtestbed.random.StreamLayout;

/** How feasibility is measured. Immutable: each {@code with} method returns a changed copy. */
public final class FeasibilityOptions {
    /** The maximum norm, 95% intervals, seed 0 and the non-informative prior. */
    public static final FeasibilityOptions DEFAULT = new FeasibilityOptions(
            Score.DEFAULT, 0.95, 0, new StreamLayout(0), 0, null, false, new AtomicReference<>());

    private final Score score;
    private final double confidence;
    private final int resamples;
    private final StreamLayout layout;
    private final long part;
    private final @Nullable Prior prior;
    private final boolean inBulk;
    private final AtomicReference<@Nullable RowCounts> latestCounts;

    private FeasibilityOptions(
            Score score,
            double confidence,
            int resamples,
            StreamLayout layout,
            long part,
            @Nullable Prior prior,
            boolean inBulk,
            AtomicReference<@Nullable RowCounts> latestCounts) {
        this.score = score;
        this.confidence = confidence;
        this.resamples = resamples;
        this.layout = layout;
        this.part = part;
        this.prior = prior;
        this.inBulk = inBulk;
        this.latestCounts = latestCounts;
    }

    /** Sets the norm and the scales of the score. */
    public FeasibilityOptions withScore(Score chosen) {
        return new FeasibilityOptions(chosen, confidence, resamples, layout, part, prior, inBulk, latestCounts);
    }

    /** Sets the level of the intervals. */
    public FeasibilityOptions withConfidence(double level) {
        if (!(level > 0 && level < 1)) {
            throw new InputException("the confidence must be in (0, 1), but is " + Numbers.exact(level))
                    .under(List.of("confidence"));
        }
        return new FeasibilityOptions(score, level, resamples, layout, part, prior, inBulk, new AtomicReference<>());
    }

    /** Sets the number of bootstrap resamples. By default it is 4 million over the rows, from 1,000 to 100,000. */
    public FeasibilityOptions withResamples(int count) {
        if (count < 2 || count > Limits.MOST_RESAMPLES) {
            throw new InputException(
                            "the number of resamples must be in [2, " + Limits.MOST_RESAMPLES + "], but is " + count)
                    .under(List.of("resamples"));
        }
        return new FeasibilityOptions(score, confidence, count, layout, part, prior, inBulk, new AtomicReference<>());
    }

    /** Chooses the random numbers. Samples that are given different parts are resampled independently. */
    public FeasibilityOptions withSeed(int seed, long partNumber) {
        StreamLayout seeded = new StreamLayout(seed);
        return new FeasibilityOptions(
                score, confidence, resamples, seeded, partNumber, prior, inBulk, new AtomicReference<>());
    }

    /** Chooses the part of the random numbers, under the same seed. */
    public FeasibilityOptions withPart(long partNumber) {
        AtomicReference<@Nullable RowCounts> counts =
                inBulk || partNumber == part ? latestCounts : new AtomicReference<>();
        return new FeasibilityOptions(score, confidence, resamples, layout, partNumber, prior, inBulk, counts);
    }

    /**
     * Suits the options to very many samples. All parts are then resampled at the same rows, which are drawn once, and
     * the simulated metrics stop at about ten times their usual standard error.
     */
    public FeasibilityOptions inBulk() {
        return new FeasibilityOptions(score, confidence, resamples, layout, part, prior, true, new AtomicReference<>());
    }

    /** Sets a conjugate prior in place of the non-informative one. */
    public FeasibilityOptions withPrior(Prior conjugate) {
        return new FeasibilityOptions(score, confidence, resamples, layout, part, conjugate, inBulk, latestCounts);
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
            StreamIndex start = layout.resampling(StreamLayout.Resampling.FEASIBILITY_BOOTSTRAP, inBulk ? 0 : part);
            counts = new RowCounts(rows, resamples(rows), RandomStream.at(start));
            latestCounts.set(counts);
        }
        return counts;
    }

    boolean isInBulk() {
        return inBulk;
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
