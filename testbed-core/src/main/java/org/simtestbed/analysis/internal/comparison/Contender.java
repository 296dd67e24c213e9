package org.simtestbed.analysis.internal.comparison;

import java.util.Optional;
import org.simtestbed.analysis.Comparison;
import org.simtestbed.analysis.internal.intervals.Bootstrap;
import org.simtestbed.analysis.internal.runs.ProblemContext;
import org.simtestbed.analysis.internal.runs.RunMeasures;
import org.simtestbed.analysis.internal.runs.RunProgress;
import org.simtestbed.internal.numeric.Distributions;
import org.simtestbed.math.Moments;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Sense;

/** One solver's runs on one problem and measure, ready to be compared with another's. */
final class Contender {
    private static final double POWER = 0.8;
    private static final double GROWTH = 1.2;
    private static final int MOST_STEPS = 30;

    private final ProblemContext context;
    private final RunRanks ranks;
    private final double[] amounts;
    private final boolean everCounts;
    private final double[] sharedReplicates;

    Contender(RunMeasures pair, Comparison.Measure measure) {
        context = pair.context();
        ranks = RunRanks.of(pair, measure);
        boolean area = measure == Comparison.Measure.AREA;
        amounts = pair.all(area ? pair::area : (m, b) -> finalLoss(pair.runs().progress(m), pair.context()));
        everCounts = pair.runs().count(run -> !run.hasFailed() && pair.context().counts(run, run.last())) > 0;
        sharedReplicates =
                context.protocol().crnAcrossMacroreps() ? sharedReplicates(pair.resampled(), area) : new double[0];
    }

    /** Returns what the test for a winner works on: the losses, or their ranks if some runs are infeasible or have failed. */
    Differences minus(Contender other) {
        Differences differences = ranks.minus(other.ranks);
        return differences.rounding() > 0 ? differences : differences.withSharedError(sharedError(other));
    }

    /**
     * Returns the differences in the measure's own units, with an infeasible solution no better than the start. There are
     * none if a run has no value, or if neither solver has achieved anything.
     */
    Optional<Differences> amountsMinus(Contender other) {
        double[] values = Vectors.minus(amounts, other.amounts);
        return Vectors.isFinite(values) && (everCounts || other.everCounts)
                ? Optional.of(new Differences(values, 0, sharedError(other), 1))
                : Optional.empty();
    }

    /**
     * Returns about the least lead that the test would find four times in five; NaN if there is none. Where it works on
     * ranks, this solver's feasible runs are made better until it succeeds.
     */
    double detectableLead(Contender other, TestFamily family) {
        Differences differences = minus(other);
        int runs = differences.values().length;
        double critical = family.criticalValue(runs);
        // The noncentral t is nearly normal, with this spread.
        double forPower =
                critical + Distributions.normalQuantile(POWER) * Math.sqrt(1 + critical * critical / (2 * (runs - 1)));
        if (differences.rounding() == 0) {
            return forPower * differences.standardError();
        }
        Moments both = Moments.of(Vectors.minus(ranks.counting(), other.ranks.counting()));
        double lead = both.standardError();
        for (int step = 0; step < MOST_STEPS && lead > 0; step++, lead *= GROWTH) {
            Differences ahead = ranks.shifted(-both.mean() - lead).minus(other.ranks);
            if (-ahead.mean() >= forPower * ahead.standardError()) {
                return Math.max(lead, forPower * both.standardError());
            }
        }

        return Double.NaN;
    }

    private double sharedError(Contender other) {
        return context.bootstrap().sharedError(Vectors.minus(sharedReplicates, other.sharedReplicates));
    }

    private static double finalLoss(RunProgress run, ProblemContext context) {
        if (run.hasFailed()) {
            return Double.NaN;
        }
        Sense sense = context.problem().sense();
        double loss = sense.loss(run.mean(run.last()));
        if (context.counts(run, run.last())) {
            return loss;
        }
        return context.gap().whyUndefined().isPresent()
                ? Double.NaN
                : Math.max(loss, sense.loss(context.gap().startValue()));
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
