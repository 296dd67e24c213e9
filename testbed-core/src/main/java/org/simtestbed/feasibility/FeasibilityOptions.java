package org.simtestbed.feasibility;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.feasibility.internal.NormalDraws;
import org.simtestbed.feasibility.internal.RowCounts;
import org.simtestbed.internal.Limits;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.StreamIndex;
import org.simtestbed.random.StreamLayout;

/** How feasibility is measured. Immutable: each {@code with} method returns a changed copy. */
public final class FeasibilityOptions {
    /** The maximum norm, 95% intervals from bounds, seed 0 and the non-informative prior. */
    public static final FeasibilityOptions DEFAULT = new FeasibilityOptions();

    private Score score = Score.DEFAULT;
    private double confidence = 0.95;
    private IntervalMethod interval = IntervalMethod.BOUNDS;
    private int resamples;
    private StreamLayout layout = new StreamLayout(0);
    private long part;
    private @Nullable Prior prior;
    private boolean inBulk;
    private AtomicReference<@Nullable RowCounts> latestCounts = new AtomicReference<>();
    private NormalDraws normalDraws = new NormalDraws(layout);

    private FeasibilityOptions() {}

    /** Sets the norm and the scales of the score. */
    public FeasibilityOptions withScore(Score chosen) {
        return changed(copy -> copy.score = chosen);
    }

    /** Sets the level of the intervals. */
    public FeasibilityOptions withConfidence(double level) {
        if (!(level > 0 && level < 1)) {
            throw new InputException("the confidence must be in (0, 1), but is " + Numbers.exact(level))
                    .under(List.of("confidence"));
        }
        return resampledAnew(copy -> copy.confidence = level);
    }

    /** Chooses how the intervals of the score and of the constraints are made. */
    public FeasibilityOptions withInterval(IntervalMethod method) {
        return changed(copy -> copy.interval = method);
    }

    /** Sets the number of bootstrap resamples. By default it is 4 million over the rows, from 1,000 to 100,000. */
    public FeasibilityOptions withResamples(int count) {
        if (count < 2 || count > Limits.MOST_RESAMPLES) {
            throw new InputException(
                            "the number of resamples must be in [2, " + Limits.MOST_RESAMPLES + "], but is " + count)
                    .under(List.of("resamples"));
        }
        return resampledAnew(copy -> copy.resamples = count);
    }

    /** Chooses the random numbers. Samples that are given different parts are resampled independently. */
    public FeasibilityOptions withSeed(int seed, long partNumber) {
        return resampledAnew(copy -> {
            copy.layout = new StreamLayout(seed);
            copy.normalDraws = new NormalDraws(copy.layout);
            copy.part = partNumber;
        });
    }

    /** Chooses the part of the random numbers, under the same seed. */
    public FeasibilityOptions withPart(long partNumber) {
        Consumer<FeasibilityOptions> change = copy -> copy.part = partNumber;
        return inBulk || partNumber == part ? changed(change) : resampledAnew(change);
    }

    /**
     * Suits the options to very many samples. All parts are then resampled at the same rows, which are drawn once, and
     * the simulated metrics stop at about ten times their usual standard error.
     */
    public FeasibilityOptions inBulk() {
        return resampledAnew(copy -> copy.inBulk = true);
    }

    /** Sets a conjugate prior in place of the non-informative one. */
    public FeasibilityOptions withPrior(Prior conjugate) {
        return changed(copy -> copy.prior = conjugate);
    }

    /** Returns how the intervals are made. */
    public IntervalMethod interval() {
        return interval;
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

    NormalDraws normalDraws() {
        return normalDraws;
    }

    private FeasibilityOptions resampledAnew(Consumer<FeasibilityOptions> change) {
        return changed(change.andThen(copy -> copy.latestCounts = new AtomicReference<>()));
    }

    private FeasibilityOptions changed(Consumer<FeasibilityOptions> change) {
        FeasibilityOptions copy = new FeasibilityOptions();
        copy.score = score;
        copy.confidence = confidence;
        copy.interval = interval;
        copy.resamples = resamples;
        copy.layout = layout;
        copy.part = part;
        copy.prior = prior;
        copy.inBulk = inBulk;
        copy.latestCounts = latestCounts;
        copy.normalDraws = normalDraws;
        change.accept(copy);
        return copy;
    }
}
