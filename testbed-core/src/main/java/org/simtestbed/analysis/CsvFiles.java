package org.simtestbed.analysis;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.simtestbed.feasibility.Metric;
import org.simtestbed.feasibility.MetricValue;
import org.simtestbed.feasibility.Standard;
import org.simtestbed.internal.CsvWriter;
import org.simtestbed.internal.FileAccess;
import org.simtestbed.internal.Names;
import org.simtestbed.internal.Workers;
import org.simtestbed.numeric.Moments;

/** The results as CSV for programs. Numbers read back exactly, and a cell that does not apply is empty. */
public final class CsvFiles {
    private static final List<Metric> FURTHER = Arrays.stream(Metric.values())
            .filter(metric -> metric != Metric.SCORE)
            .toList();
    private static final List<Metric> SIMULATED = FURTHER.stream()
            .filter(metric -> metric.isProbability() || metric == Metric.EXPECTED_SCORE)
            .toList();

    private CsvFiles() {}

    /**
     * Writes {@code recommendations.csv}, {@code summary.csv}, {@code comparisons.csv} and {@code runs.csv}, and if
     * factors are swept {@code sweep.csv} and {@code effects.csv}.
     */
    public static void write(Analysis analysis, Path folder) {
        FileAccess.writeText(
                folder.resolve("recommendations.csv"), out -> recommendations(analysis, new CsvWriter(out)));
        FileAccess.writeText(folder.resolve("summary.csv"), out -> summary(analysis, new CsvWriter(out)));
        FileAccess.writeText(folder.resolve("comparisons.csv"), out -> comparisons(analysis, new CsvWriter(out)));
        FileAccess.writeText(folder.resolve("runs.csv"), out -> runs(analysis, new CsvWriter(out)));
        Variants variants = new Variants(analysis);
        // An earlier sweep's files must not outlive its results.
        if (variants.exist() || Files.exists(folder.resolve("sweep.csv"))) {
            FileAccess.writeText(folder.resolve("sweep.csv"), out -> variants.write(new CsvWriter(out)));
            writeEffects(variants.effects(), folder.resolve("effects.csv"));
        }
    }

    /** Writes a row for each of the {@link MainEffect#changes} of some effects. */
    public static void writeEffects(List<MainEffect> effects, Path file) {
        FileAccess.writeText(file, out -> {
            CsvWriter csv = header(new CsvWriter(out), "subject swept response factor from to effect± confounded_with")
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
        });
    }

    private static void recommendations(Analysis analysis, CsvWriter csv) {
        header(
                csv,
                "problem solver macroreplication step budget x objective objective_se exact_objective normalized"
                        + " feasibility_score feasibility_score_lower feasibility_score_upper feasible domain");
        FURTHER.forEach(metric -> csv.text(Names.of(metric)));
        csv.row(SIMULATED.stream().map(metric -> Names.of(metric) + "_se").toList());
        for (ProblemAnalysis problem : analysis.problems()) {
            for (PairAnalysis pair : problem.pairs()) {
                List<Trajectory> runs = pair.runs();
                if (problem.isConstrained()) {
                    Workers.forEach(
                            runs.size(),
                            analysis.threads(),
                            m -> runs.get(m)
                                    .steps()
                                    .forEach(step ->
                                            step.solution().metrics(wanted(step, runs.get(m), analysis.options()))));
                }
                for (Trajectory run : runs) {
                    for (int s = 0; s < run.steps().size(); s++) {
                        csv.text(problem.label())
                                .text(pair.solver())
                                .number(run.macroreplication())
                                .number(s);
                        step(
                                csv,
                                problem,
                                run.steps().get(s),
                                wanted(run.steps().get(s), run, analysis.options()));
                    }
                }
            }
        }
    }

    private static List<Metric> wanted(Trajectory.Step step, Trajectory run, AnalysisOptions options) {
        return options.finalMetrics() && run.solution().equals(Optional.of(step.solution()))
                ? FURTHER
                : List.of(options.metrics());
    }

    private static void step(CsvWriter csv, ProblemAnalysis problem, Trajectory.Step step, List<Metric> wanted) {
        Assessment solution = step.solution();
        csv.number((double) step.budget())
                .point(solution.x())
                .number(solution.mean())
                .number(solution.standardError())
                .number(solution.exactObjective())
                .number(problem.value(solution, Quantity.NORMALIZED));
        estimate(csv, solution.score());
        csv.text(problem.isConstrained() ? Boolean.toString(problem.isFeasible(solution)) : "")
                .text(Names.of(solution.placement()));
        Map<Metric, MetricValue> known = solution.metrics(wanted);
        Function<Metric, Optional<MetricValue>> value =
                metric -> Optional.ofNullable(wanted.contains(metric) ? known.get(metric) : null);
        FURTHER.forEach(
                metric -> csv.number(value.apply(metric).map(MetricValue::value).orElse(Double.NaN)));
        SIMULATED.forEach(metric ->
                csv.number(value.apply(metric).map(MetricValue::standardError).orElse(Double.NaN)));
        csv.endRow();
    }

    private static void summary(Analysis analysis, CsvWriter csv) {
        header(
                        csv,
                        "problem solver runs failed undefined objective± objective_sd exact_objective normalized± area± area_sd"
                                + " solved_share± solve_time± feasible_share± plausible_share proven_share violation± replications_used")
                .endRow();
        List<PairAnalysis> pairs = analysis.pairs();
        Workers.forEach(pairs.size(), analysis.threads(), k -> pairs.get(k).summary());
        for (PairAnalysis pair : pairs) {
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
            boolean constrained = analysis.problem(pair.problem()).isConstrained();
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

    private static void comparisons(Analysis analysis, CsvWriter csv) {
        header(csv, "problem measure first second difference± p_value adjusted_p_value ahead runs_to_settle")
                .endRow();
        List<ProblemAnalysis> problems = analysis.problems();
        Workers.forEach(
                problems.size(), analysis.threads(), k -> problems.get(k).verdict());
        for (ProblemAnalysis problem : problems) {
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

    private static void runs(Analysis analysis, CsvWriter csv) {
        header(csv, "problem solver macroreplication failed replications_used objective area solve_time ending notes")
                .endRow();
        for (PairAnalysis pair : analysis.pairs()) {
            double[] objectives = pair.finals(Assessment::mean);
            double[] areas = pair.areas();
            double[] times = pair.solveTimes();
            for (Trajectory run : pair.runs()) {
                int m = run.macroreplication();
                csv.text(pair.problem())
                        .text(pair.solver())
                        .number(m)
                        .flag(run.hasFailed())
                        .number(run.hasFailed() ? Double.NaN : (double) run.used())
                        .number(objectives[m])
                        .number(areas[m])
                        .number(times[m])
                        .text(run.ending())
                        .text(run.notes().stream()
                                .map(note -> note.topic() + ": " + note.text())
                                .collect(Collectors.joining("; ")))
                        .endRow();
            }
        }
    }

    /** Writes column names. One that ends in ± stands for itself and the two ends of its interval. */
    private static CsvWriter header(CsvWriter csv, String names) {
        Arrays.stream(names.replaceAll("(\\w+)±", "$1 $1_lower $1_upper").split(" ", -1))
                .forEach(csv::text);
        return csv;
    }

    private static CsvWriter estimate(CsvWriter csv, Estimate estimate) {
        return csv.number(estimate.value())
                .number(estimate.interval().lower())
                .number(estimate.interval().upper());
    }
}
