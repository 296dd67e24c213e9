package org.simtestbed.analysis.internal.csv;

import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.Assessment;
import org.simtestbed.analysis.Comparison;
import org.simtestbed.analysis.Estimate;
import org.simtestbed.analysis.FeasibilitySummary;
import org.simtestbed.analysis.MainEffect;
import org.simtestbed.analysis.PairAnalysis;
import org.simtestbed.analysis.ProblemAnalysis;
import org.simtestbed.feasibility.FeasibilityVerdict;
import org.simtestbed.feasibility.Standard;
import org.simtestbed.internal.text.CsvWriter;
import org.simtestbed.internal.text.Names;
import org.simtestbed.math.Moments;

/** Writes {@code summary.csv}, {@code comparisons.csv} and {@code effects.csv}, whose figures have intervals. */
public final class SummaryCsv {
    private SummaryCsv() {}

    public static void summary(Analysis analysis, CsvWriter csv) {
        csv.row(names("problem solver runs failed undefined objective± objective_sd exact_objective normalized± area±"
                + " area_sd solved_share± solve_time± feasible_share± plausible_share proven_share violation±"
                + " replications_used undecided_share unseen_violation"));
        for (ProblemAnalysis problem : analysis.problems()) {
            problem.pairs().forEach(pair -> summary(pair, problem.isConstrained(), analysis, csv));
        }
    }

    private static void summary(PairAnalysis pair, boolean constrained, Analysis analysis, CsvWriter csv) {
        boolean checked = constrained && analysis.manifest().protocol().isChecked();
        PairAnalysis.Summary summary = pair.summary();
        Moments finals = Moments.of(pair.finals(Assessment::mean));
        Moments exact = Moments.of(pair.finals(Assessment::exactObjective));
        int runs = pair.runs().size();
        int failed = pair.failures().size();
        csv.text(pair.problem()).text(pair.solver());
        csv.number(runs).number(failed).number(runs - failed - finals.count());
        estimate(csv, summary.objective()).number(finals.deviation()).number(exact.mean());
        estimate(csv, summary.gap());
        estimate(csv, summary.area()).number(summary.areaDeviation().value());
        estimate(csv, summary.solved());
        estimate(csv, summary.solveTime());
        Function<Standard, Estimate> share =
                standard -> constrained ? pair.feasibility().finalShare(standard) : Estimate.NONE;
        estimate(csv, share.apply(analysis.options().feasible()))
                .number(share.apply(Standard.PLAUSIBLE).value())
                .number(share.apply(Standard.PROVEN).value());
        estimate(csv, constrained ? pair.feasibility().finalViolation() : Estimate.NONE);
        DoubleStream used =
                pair.runs().stream().filter(run -> !run.hasFailed()).mapToDouble(run -> (double) run.used());
        csv.number(Moments.of(used.toArray()).mean());
        FeasibilitySummary feasibility = pair.feasibility();
        csv.number(checked ? (double) feasibility.finalVerdicts(FeasibilityVerdict.UNDECIDED) / runs : Double.NaN)
                .number(checked ? feasibility.finalUnseenViolation() : Double.NaN)
                .endRow();
    }

    public static void comparisons(Analysis analysis, CsvWriter csv) {
        csv.row(names("problem measure first second difference± p_value adjusted_p_value ahead runs_to_settle"
                + " equivalent testable detectable_difference"));
        for (ProblemAnalysis problem : analysis.problems()) {
            for (Comparison comparison : problem.verdict().comparisons()) {
                csv.text(problem.label())
                        .text(Names.of(comparison.measure()))
                        .text(comparison.first())
                        .text(comparison.second());

                estimate(csv, comparison.difference())
                        .number(comparison.pValue())
                        .number(comparison.adjustedPValue())
                        .text(comparison.ahead().orElse(""))
                        .text("")
                        .flag(comparison.equivalent())
                        .flag(comparison.testable())
                        .number(comparison.detectableDifference())
                        .endRow();
            }
        }
    }

    public static void effects(List<MainEffect> effects, CsvWriter csv) {
        csv.row(names("subject swept response factor from to effect± confounded_with"));
        for (MainEffect effect : effects) {
            for (MainEffect.Level change : effect.changes()) {
                csv.text(effect.subject())
                        .text(effect.swept())
                        .text(effect.response())
                        .text(effect.factor())
                        .value(effect.levels().get(0).value())
                        .value(change.value());
                estimate(csv, change.estimate())
                        .text(String.join(" ", effect.confounded()))
                        .endRow();
            }
        }
    }

    /** Splits column names at spaces. One that ends in ± stands for itself and the two ends of its interval. */
    static List<String> names(String header) {
        return List.of(header.replaceAll("(\\w+)±", "$1 $1_lower $1_upper").split(" ", -1));
    }

    static CsvWriter estimate(CsvWriter csv, Estimate estimate) {
        return csv.number(estimate.value())
                .number(estimate.interval().lower())
                .number(estimate.interval().upper());
    }
}
