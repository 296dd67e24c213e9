package org.simtestbed.analysis.internal.csv;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Function;
import org.simtestbed.analysis.Assessment;
import org.simtestbed.analysis.Quantity;
import org.simtestbed.analysis.Trajectory;
import org.simtestbed.analysis.internal.intervals.Bootstrap;
import org.simtestbed.analysis.internal.runs.ProblemContext;
import org.simtestbed.analysis.internal.runs.RunMeasures;
import org.simtestbed.analysis.internal.runs.RunProgress;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.Run;
import org.simtestbed.feasibility.FeasibilityCheck;
import org.simtestbed.feasibility.FeasibilityVerdict;
import org.simtestbed.feasibility.Metric;
import org.simtestbed.feasibility.MetricValue;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.internal.text.CsvWriter;
import org.simtestbed.internal.text.Names;

/** Streams the files that need the stored runs themselves: {@code recommendations.csv}, {@code runs.csv} and {@code outputs.csv}. */
public final class RunsCsv {
    private static final String RECOMMENDATIONS = "problem solver macroreplication step budget x objective objective_se"
            + " exact_objective normalized feasibility_score± feasible domain";
    private static final String CHECK = "verdict checked_replications checked_score unseen_violation";
    private static final String RUNS =
            "problem solver macroreplication failed replications_used objective area solve_time ending notes";
    private static final List<Metric> FURTHER =
            Lists.filter(List.of(Metric.values()), metric -> metric != Metric.SCORE);
    private static final List<Metric> SIMULATED =
            Lists.filter(FURTHER, metric -> metric.isProbability() || metric == Metric.EXPECTED_SCORE);

    /** What one run adds to each file. */
    public record Rows(String recommendations, String run, String outputs) {}

    private RunsCsv() {}

    /** Returns the rows of a run. */
    public static Rows rows(RunMeasures pair, Trajectory run, Run stored) {
        return new Rows(recommendations(pair, run, stored), outcome(pair, run), OutputsCsv.rows(pair, stored));
    }

    /** Writes the files, from a pass that hands over the rows of all runs in order. */
    public static void write(Consumer<Consumer<Rows>> pass, Path folder) {
        FileAccess.writeText(folder.resolve("recommendations.csv"), recommendations -> {
            FileAccess.writeText(folder.resolve("runs.csv"), runs -> {
                FileAccess.writeText(
                        folder.resolve("outputs.csv"), outputs -> write(pass, recommendations, runs, outputs));
            });
        });
    }

    private static void write(Consumer<Consumer<Rows>> pass, Writer recommendations, Writer runs, Writer outputs) {
        CsvWriter head = new CsvWriter(recommendations);
        SummaryCsv.names(RECOMMENDATIONS).forEach(head::text);
        FURTHER.forEach(metric -> head.text(Names.of(metric)));
        SIMULATED.forEach(metric -> head.text(Names.of(metric) + "_se"));
        head.row(SummaryCsv.names(CHECK));
        new CsvWriter(outputs).row(SummaryCsv.names(OutputsCsv.HEADER));
        new CsvWriter(runs).row(SummaryCsv.names(RUNS));
        pass.accept(rows -> {
            try {
                recommendations.write(rows.recommendations());
                runs.write(rows.run());
                outputs.write(rows.outputs());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private static String recommendations(RunMeasures pair, Trajectory run, Run stored) {
        StringBuilder text = new StringBuilder();
        CsvWriter csv = new CsvWriter(text);
        ProblemContext context = pair.context();
        RunProgress progress = pair.runs().progress(run.macroreplication());
        boolean constrained = !context.problem().constraints().isEmpty();
        List<Trajectory.Step> steps = run.steps();
        for (int number = 0; number < steps.size(); number++) {
            Assessment solution = steps.get(number).solution();
            int step = progress.first() + number;
            boolean isFinal =
                    stored.solution().equals(stored.steps().get(number).solution());
            List<Metric> wanted = isFinal && context.options().finalMetrics()
                    ? FURTHER
                    : List.of(context.options().metrics());
            csv.text(context.problem().label())
                    .text(pair.runs().solver())
                    .number(run.macroreplication())
                    .number(number)
                    .number((double) progress.budget(step))
                    .point(solution.x())
                    .number(solution.mean())
                    .number(solution.standardError())
                    .number(solution.exactObjective())
                    .number(context.gap().value(progress, step, Quantity.NORMALIZED));
            SummaryCsv.estimate(csv, solution.score())
                    .text(constrained ? Boolean.toString(context.isFeasible(progress, step)) : "")
                    .text(Names.of(solution.placement()));
            Function<Metric, Optional<MetricValue>> values =
                    metric -> wanted.contains(metric) ? solution.metric(metric) : Optional.empty();
            FURTHER.forEach(metric ->
                    csv.number(values.apply(metric).map(MetricValue::value).orElse(Double.NaN)));
            SIMULATED.forEach(metric -> csv.number(
                    values.apply(metric).map(MetricValue::standardError).orElse(Double.NaN)));
            check(solution, csv).endRow();
        }
        return text.toString();
    }

    private static CsvWriter check(Assessment solution, CsvWriter csv) {
        Optional<FeasibilityCheck> check = solution.check();
        boolean outside = solution.placement() == Evaluation.Placement.OUTSIDE;
        return csv.text(check.map(found -> Names.of(outside ? FeasibilityVerdict.INFEASIBLE : found.verdict()))
                        .orElse(""))
                .number(check.map(found -> (double) found.replications()).orElse(Double.NaN))
                .number(check.map(FeasibilityCheck::score).orElse(Double.NaN))
                .number(check.filter(found -> !outside)
                        .map(FeasibilityCheck::unseenViolation)
                        .orElse(Double.NaN));
    }

    private static String outcome(RunMeasures pair, Trajectory run) {
        int m = run.macroreplication();
        StringJoiner notes = new StringJoiner("; ");
        run.notes().forEach(note -> notes.add(note.topic() + ": " + note.text()));
        StringBuilder text = new StringBuilder();
        new CsvWriter(text)
                .text(pair.context().problem().label())
                .text(pair.runs().solver())
                .number(m)
                .flag(run.hasFailed())
                .number(run.hasFailed() ? Double.NaN : (double) run.used())
                .number(pair.finalMean(m, Bootstrap.ORIGINAL))
                .number(pair.area(m, Bootstrap.ORIGINAL))
                .number(pair.solveTime(m, Bootstrap.ORIGINAL))
                .text(run.ending())
                .text(notes.toString())
                .endRow();
        return text.toString();
    }
}
