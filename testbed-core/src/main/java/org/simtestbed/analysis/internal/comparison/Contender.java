package org.simtestbed.analysis.internal.comparison;

import org.simtestbed.analysis.Comparison;
import org.simtestbed.analysis.internal.intervals.Bootstrap;
import org.simtestbed.analysis.internal.runs.ProblemContext;
import org.simtestbed.analysis.internal.runs.RunMeasures;
import org.simtestbed.analysis.internal.runs.RunProgress;
import org.simtestbed.internal.numeric.Distributions;
import org.simtestbed.math.Moments;
import org.simtestbed.math.Vectors;

/** One solver's runs on one problem and measure, ready to be compared with another's. */
final class Contender {
    private static final double POWER = 0.8;
    private static final double GROWTH = 1.2;
    private static final int MOST_STEPS = 30;

    private final ProblemContext context;
    private final RunRanks ranks;
    private final boolean area;
    private final boolean hasFailures;
    private final boolean everCounts;
    private final double[] sharedReplicates;

    Contender(RunMeasures pair, Comparison.Measure measure) {
        context = pair.context();
        ranks = RunRanks.of(pair, measure);
        area = measure == Comparison.Measure.AREA;
        hasFailures = pair.runs().count(RunProgress::hasFailed) > 0;
        everCounts = pair.runs().count(run -> !run.hasFailed() && pair.context().counts(run, run.last())) > 0;
        sharedReplicates =
                context.protocol().crnAcrossMacroreps() ? sharedReplicates(pair.resampled(), area) : new double[0];
    }

    /** Returns what the test for a winner works on. */
    Differences minus(Contender other) {
        Differences differences = ranks.minus(other.ranks);
        return differences.scale() == Differences.Scale.OTHER
                ? differences
                : differences.withSharedError(sharedError(other));
    }

    /**
     * Says whether the two have been shown to differ by less than the margin. A run in which only one ends feasible differs
     * by the whole gap. Without a gap there is no margin, and only solvers that always end alike are equivalent.
     */
    boolean isEquivalent(Contender other, TestFamily family) {
        double gap = area ? 1 : context.gap().size();
        double[] own = ranks.counting();
        double[] theirs = other.ranks.counting();
        double[] values = Vectors.of(
                own.length,
                m -> Double.isNaN(own[m])
                        ? (Double.isNaN(theirs[m]) ? 0 : gap)
                        : Double.isNaN(theirs[m]) ? -gap : own[m] - theirs[m]);
        double margin = Double.isNaN(gap) ? 0 : gap * context.options().equivalenceMargin();
        return everCounts
                && other.everCounts
                && !hasFailures
                && !other.hasFailures
                && Vectors.isFinite(values)
                && family.showsWithin(
                        new Differences(values, Differences.Scale.VALUES, 0, sharedError(other), 1), margin);
    }

    /**
     * Returns about the least lead that the test would find four times in five; NaN if there is none. If some runs do not
     * count, this solver's other runs are made better until it succeeds.
     */
    double detectableLead(Contender other, TestFamily family) {
        Differences differences = minus(other);
        int runs = differences.values().length;
        double critical = family.criticalValue(runs);
        // The noncentral t is nearly normal, with this spread.
        double forPower =
                critical + Distributions.normalQuantile(POWER) * Math.sqrt(1 + critical * critical / (2 * (runs - 1)));
        if (differences.scale() == Differences.Scale.VALUES) {
            return forPower * differences.standardError();
        }
        Moments both = Moments.of(Vectors.minus(ranks.counting(), other.ranks.counting()));
        double lead = both.standardError();
        for (int step = 0; step < MOST_STEPS && lead > 0; step++, lead *= GROWTH) {
            Differences ahead =
                    ranks.shifted(-both.mean() - lead).minus(other.ranks).withSharedError(sharedError(other));
            if (-ahead.mean() >= forPower * ahead.standardError()) {
                return Math.max(lead, forPower * both.standardError());
            }
        }

        return Double.NaN;
    }

    private double sharedError(Contender other) {
        return context.bootstrap().sharedError(Vectors.minus(sharedReplicates, other.sharedReplicates));
    }

    /** Returns the mean over the runs as they are, in each resample of their common post-replications. */
    private static double[] sharedReplicates(RunMeasures resampled, boolean area) {
        Bootstrap bootstrap = resampled.context().bootstrap();
        RunMeasures.OfRun figure = area ? resampled::area : resampled::finalMean;
        return Vectors.of(
                bootstrap.positions() - 1,
                b -> Moments.of(Vectors.of(bootstrap.resampledRuns(), m -> figure.of(m, b)))
                        .mean());
    }
}
