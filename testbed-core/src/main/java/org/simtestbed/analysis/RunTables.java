package org.simtestbed.analysis;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.feasibility.Metric;
import org.simtestbed.feasibility.MetricValue;
import org.simtestbed.internal.io.CsvWriter;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.internal.text.Names;

/** Streams the two files that need the stored runs themselves: {@code recommendations.csv} and {@code runs.csv}. */
record RunTables(AnalysisOptions options) {
    private static final List<Metric> FURTHER = Arrays.stream(Metric.values())
            .filter(metric -> metric != Metric.SCORE)
            .toList();
    private static final List<Metric> SIMULATED = FURTHER.stream()
            .filter(metric -> metric.isProbability() || metric == Metric.EXPECTED_SCORE)
            .toList();

    /** What one run adds to each file. */
    record Rows(String recommendations, String run) {}

    /** Goes over all runs, as {@link Analysis#read} does. */
    interface Pass {
        void over(BiFunction<PairAnalysis, Trajectory, Rows> maker, Consumer<Rows> taker);
    }

    void write(Pass pass, Path folder) {
        FileAccess.writeText(
                folder.resolve("recommendations.csv"),
                recommendations ->
                        FileAccess.writeText(folder.resolve("runs.csv"), runs -> write(pass, recommendations, runs)));
    }

    private void write(Pass pass, Writer recommendations, Writer runs) {
        CsvWriter head = CsvFiles.header(
                new CsvWriter(recommendations),
                "problem solver macroreplication step budget x objective objective_se exact_objective normalized"
                        + " feasibility_score± feasible domain");
        FURTHER.forEach(metric -> head.text(Names.of(metric)));
        head.row(SIMULATED.stream().map(metric -> Names.of(metric) + "_se").toList());
        CsvFiles.header(
                        new CsvWriter(runs),
                        "problem solver macroreplication failed replications_used objective area solve_time ending notes")
                .endRow();
        pass.over((pair, run) -> new Rows(recommendations(pair, run), outcome(pair, run)), rows -> {
            try {
                recommendations.write(rows.recommendations());
                runs.write(rows.run());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private String recommendations(PairAnalysis pair, Trajectory run) {
        StringBuilder text = new StringBuilder();
        CsvWriter csv = new CsvWriter(text);
        Optional<Evaluation> last = run.solution().map(Assessment::evaluation);
        List<Metric> atEveryStep = List.of(options.metrics());
        int number = 0;
        for (Trajectory.Step step : run.steps()) {
            csv.text(pair.problem())
                    .text(pair.solver())
                    .number(run.macroreplication())
                    .number(number++)
                    .number((double) step.budget());
            boolean isFinal = last.equals(Optional.of(step.solution().evaluation()));
            solution(csv, pair.gauge(), step.solution(), isFinal && options.finalMetrics() ? FURTHER : atEveryStep);
        }
        return text.toString();
    }

    private static void solution(CsvWriter csv, Gauge gauge, Assessment solution, List<Metric> wanted) {
        csv.point(solution.x())
                .number(solution.mean())
                .number(solution.standardError())
                .number(solution.exactObjective())
                .number(gauge.gap().value(solution, Quantity.NORMALIZED));
        CsvFiles.estimate(csv, solution.score())
                .text(
                        gauge.problem().constraints().isEmpty()
                                ? ""
                                : Boolean.toString(gauge.isFeasible(solution.track(), solution.step())))
                .text(Names.of(solution.placement()));
        metrics(csv, solution, FURTHER, wanted, MetricValue::value);
        metrics(csv, solution, SIMULATED, wanted, MetricValue::standardError);
        csv.endRow();
    }

    private static void metrics(
            CsvWriter csv,
            Assessment solution,
            List<Metric> columns,
            List<Metric> wanted,
            ToDoubleFunction<MetricValue> figure) {
        for (Metric metric : columns) {
            Optional<MetricValue> value = wanted.contains(metric) ? solution.metric(metric) : Optional.empty();
            csv.number(value.isPresent() ? figure.applyAsDouble(value.get()) : Double.NaN);
        }
    }

    private static String outcome(PairAnalysis pair, Trajectory run) {
        int m = run.macroreplication();
        Measures measures = pair.measures();
        StringJoiner notes = new StringJoiner("; ");
        run.notes().forEach(note -> notes.add(note.topic() + ": " + note.text()));
        StringBuilder text = new StringBuilder();
        new CsvWriter(text)
                .text(pair.problem())
                .text(pair.solver())
                .number(m)
                .flag(run.hasFailed())
                .number(run.hasFailed() ? Double.NaN : (double) run.used())
                .number(measures.finalMean(m, Bootstrap.ORIGINAL))
                .number(measures.area(m, Bootstrap.ORIGINAL))
                .number(measures.solveTime(m, Bootstrap.ORIGINAL))
                .text(run.ending())
                .text(notes.toString())
                .endRow();
        return text.toString();
    }
}
