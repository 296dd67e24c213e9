package org.simtestbed.analysis;

import java.util.Arrays;
import org.simtestbed.Numbers;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.feasibility.IntervalMethod;
import org.simtestbed.feasibility.Metric;
import org.simtestbed.feasibility.Score;
import org.simtestbed.feasibility.Standard;

/** The choices behind an analysis. Start from {@link #DEFAULT}: more factors may join this record. */
public record AnalysisOptions(
        @Factor(value = "0.95", above = 0.5, below = 1, doc = "Level of all intervals and tests")
        double confidence,

        @Factor(value = "1000", min = 100, max = 100_000, doc = "Bootstrap resamples")
        int resamples,

        @Factor(value = "0.1", above = 0, max = 1, doc = "A run is solved when its normalized gap is below this")
        double tolerance,

        @Factor(value = "0.5", above = 0, below = 1, doc = "Level of quantile curves, profiles and attainment")
        double quantile,

        @Factor(value = "inf", doc = "Norm of the feasibility score: a number from 1, or inf")
        String norm,

        @Factor(value = "checked", doc = "What it takes to be called feasible")
        Standard feasible,

        @Factor(value = "0", min = 0, doc = "How far below 0 a feasible score may be")
        double feasibilityTolerance,

        @Factor(value = "true", doc = "Whether areas, solve times and verdicts count only feasible solutions")
        boolean requireFeasible,

        @Factor(value = "[]", doc = "Metrics that recommendations.csv has at every step, beside the score")
        Metric[] metrics,

        @Factor(value = "true", doc = "Whether final solutions get every metric")
        boolean finalMetrics,

        @Factor(value = "bounds", doc = "How the feasibility score's interval is made; percentile is the paper's")
        IntervalMethod interval,

        @Factor(
                value = "0.03",
                min = 0,
                max = 1,
                doc = "Solvers are equivalent if they differ by less than this share of the gap")
        double equivalenceMargin,

        @Factor(value = "experiment", doc = "Which verdicts together keep the level")
        Correction correction,

        @Factor(value = "all", doc = "The recommendations whose constraints and responses outputs.csv has")
        Outputs outputs) {
    /** Which verdicts together are wrong with a chance of at most 1 − confidence. */
    public enum Correction {
        /** All of the experiment's. */
        EXPERIMENT,
        /** Those on each problem, and apart from them those across problems. */
        PROBLEM
    }

    /** Which recommendations have their constraints and responses written out. */
    public enum Outputs {
        ALL,
        FINAL,
        NONE
    }

    /** Every factor at its default. */
    public static final AnalysisOptions DEFAULT = Factors.defaults(AnalysisOptions.class);

    public AnalysisOptions {
        Object[] values = {
            confidence,
            resamples,
            tolerance,
            quantile,
            norm,
            feasible,
            feasibilityTolerance,
            requireFeasible,
            metrics,
            finalMetrics,
            interval,
            equivalenceMargin,
            correction,
            outputs
        };
        Factors.check(AnalysisOptions.class, values);
        double p = Score.DEFAULT.withNorm(norm).norm();
        norm = Double.isInfinite(p) ? "inf" : Numbers.exact(p);
    }

    /** Leaves the other factors at their defaults. */
    public AnalysisOptions(
            double confidence,
            int resamples,
            double tolerance,
            double quantile,
            String norm,
            Standard feasible,
            double feasibilityTolerance,
            boolean requireFeasible,
            Metric[] metrics,
            boolean finalMetrics) {
        this(
                confidence,
                resamples,
                tolerance,
                quantile,
                norm,
                feasible,
                feasibilityTolerance,
                requireFeasible,
                metrics,
                finalMetrics,
                DEFAULT.interval,
                DEFAULT.equivalenceMargin,
                DEFAULT.correction,
                DEFAULT.outputs);
    }

    /** Returns the defaults for the results of a protocol. */
    public static AnalysisOptions defaultsOf(Protocol protocol) {
        return switch (protocol.kind()) {
            case CHECKED -> DEFAULT;
            case SIMOPT -> DEFAULT.with("feasible=estimate", "require_feasible=false");
            case FORMAT_1 -> DEFAULT.with("feasible=estimate", "interval=percentile", "correction=problem");
        };
    }

    /** Returns these options with some changed, each as {@code "name=value"}. */
    public AnalysisOptions with(String... assignments) {
        return Factors.change(
                this, Arrays.stream(assignments).map(Setting::parse).toList());
    }

    /** Returns the meaning of "feasible" in words. */
    public String feasibilityRule() {
        return feasible.rule(feasibilityTolerance);
    }

    /** Returns these options for results of a protocol. Those that were not checked keep the meaning that they had. */
    AnalysisOptions fitted(Protocol protocol) {
        return feasible == Standard.CHECKED && !protocol.isChecked() ? with("feasible=estimate") : this;
    }
}
