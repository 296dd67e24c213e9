package org.simtestbed.analysis.internal.csv;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.Assessment;
import org.simtestbed.analysis.Comparison;
import org.simtestbed.analysis.Estimate;
import org.simtestbed.analysis.MainEffect;
import org.simtestbed.analysis.PairAnalysis;
import org.simtestbed.analysis.ProblemAnalysis;
import org.simtestbed.feasibility.Standard;
import org.simtestbed.internal.text.CsvWriter;
import org.simtestbed.internal.text.Names;
import org.simtestbed.math.Moments;

/** Writes {@code summary.csv}, {@code comparisons.csv} and {@code effects.csv}, whose figures have intervals. */
public final class SummaryCsv {
    private SummaryCsv() {}

    public static void summary(Analysis analysis, CsvWriter csv) {
        header(
                        csv,
                        "problem solver runs failed undefined objective± objective_sd exact_objective normalized± area± area_sd"
                                + " solved_share± solve_time± feasible_share± plausible_share proven_share violation± replications_used")
                .endRow();
        Set<String> constrainedProblems = analysis.problems().stream()
                .filter(ProblemAnalysis::isConstrained)
                .map(ProblemAnalysis::label)
                .collect(Collectors.toSet());
        for (PairAnalysis pair : analysis.pairs()) {
            PairAnalysis.Summary summary = pair.summary();
            Moments finals = Moments.of(pair.finals(Assessment::mean));
            int runs = pair.runs().size();
            int failed = pair.failures().size();
            csv.text(pair.problem())
                    .text(pair.solver())
                    .number(runs)
                    .number(failed)
                    .number(runs - failed - finals.count());
            estimate(csv, summary.objective())
                    .number(finals.deviation())
                    .number(Moments.of(pair.finals(Assessment::exactObjective)).mean());
            estimate(csv, summary.gap());
            estimate(csv, summary.area()).number(summary.areaDeviation().value());
            estimate(csv, summary.solved());
            estimate(csv, summary.solveTime());
            boolean constrained = constrainedProblems.contains(pair.problem());
            Function<Standard, Estimate> share =
                    standard -> constrained ? pair.feasibility().finalShare(standard) : Estimate.NONE;
            estimate(csv, share.apply(analysis.options().feasible()))
                    .number(share.apply(Standard.PLAUSIBLE).value())
                    .number(share.apply(Standard.PROVEN).value());
            estimate(csv, constrained ? pair.feasibility().finalViolation() : Estimate.NONE);
            csv.number(Moments.of(pair.runs().stream()
                                    .filter(run -> !run.hasFailed())
                                    .mapToDouble(run -> (double) run.used())
                                    .toArray())
                            .mean())
                    .endRow();
        }
    }

    public static void comparisons(Analysis analysis, CsvWriter csv) {
        header(csv, "problem measure first second difference± p_value adjusted_p_value ahead runs_to_settle")
                .endRow();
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
                        .number(comparison.runsToSettle().stream()
                                .asDoubleStream()
                                .findAny()
                                .orElse(Double.NaN))
                        .endRow();
            }
        }
    }

    public static void effects(List<MainEffect> effects, CsvWriter csv) {
        header(csv, "subject swept response factor from to effect± confounded_with")
                .endRow();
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

    /** Writes column names. One that ends in ± stands for itself and the two ends of its interval. */
    public static CsvWriter header(CsvWriter csv, String names) {
        Arrays.stream(names.replaceAll("(\\w+)±", "$1 $1_lower $1_upper").split(" ", -1))
                .forEach(csv::text);
        return csv;
    }

    public static CsvWriter estimate(CsvWriter csv, Estimate estimate) {
        return csv.number(estimate.value())
                .number(estimate.interval().lower())
                .number(estimate.interval().upper());
    }
}
