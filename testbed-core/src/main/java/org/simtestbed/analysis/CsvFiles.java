package org.simtestbed.analysis;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.simtestbed.experiment.Results;
import org.simtestbed.feasibility.Standard;
import org.simtestbed.internal.io.CsvWriter;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.internal.text.Names;
import org.simtestbed.math.Moments;

/** The results as CSV for programs. Numbers read back exactly, and a cell that does not apply is empty. */
public final class CsvFiles {
    private CsvFiles() {}

    /**
     * Writes {@code recommendations.csv}, {@code summary.csv}, {@code comparisons.csv} and {@code runs.csv}, and if
     * factors are swept {@code sweep.csv} and {@code effects.csv}.
     */
    public static void write(Analysis analysis, Path folder) {
        new RunTables(analysis.options()).write(analysis::readAgain, folder);
        writeStatistics(analysis, folder);
    }

    /** Analyses results and writes the same files, reading each stored run once where two steps would read it twice. */
    public static Analysis analyseAndWrite(Results results, AnalysisOptions options, int threads, Path folder) {
        Analysis analysis = Analysis.unread(results, options, threads);
        new RunTables(options).write(analysis::read, folder);
        writeStatistics(analysis, folder);
        return analysis;
    }

    private static void writeStatistics(Analysis analysis, Path folder) {
        analysis.computeTables();
        FileAccess.writeText(folder.resolve("summary.csv"), out -> summary(analysis, new CsvWriter(out)));
        FileAccess.writeText(folder.resolve("comparisons.csv"), out -> comparisons(analysis, new CsvWriter(out)));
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

    private static void summary(Analysis analysis, CsvWriter csv) {
        header(
                        csv,
                        "problem solver runs failed undefined objective± objective_sd exact_objective normalized± area± area_sd"
                                + " solved_share± solve_time± feasible_share± plausible_share proven_share violation± replications_used")
                .endRow();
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
            boolean constrained = !pair.gauge().problem().constraints().isEmpty();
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

    /** Writes column names. One that ends in ± stands for itself and the two ends of its interval. */
    static CsvWriter header(CsvWriter csv, String names) {
        Arrays.stream(names.replaceAll("(\\w+)±", "$1 $1_lower $1_upper").split(" ", -1))
                .forEach(csv::text);
        return csv;
    }

    static CsvWriter estimate(CsvWriter csv, Estimate estimate) {
        return csv.number(estimate.value())
                .number(estimate.interval().lower())
                .number(estimate.interval().upper());
    }
}
