package org.simtestbed.analysis.internal.csv;

import java.util.List;
import java.util.function.Supplier;
import org.simtestbed.analysis.internal.runs.RunMeasures;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Run;
import org.simtestbed.internal.text.CsvWriter;
import org.simtestbed.math.Moments;
import org.simtestbed.problem.ConstraintMeans;

/** Makes the rows of {@code outputs.csv}: one for each constraint and each response of a recommendation. */
final class OutputsCsv {
    static final String HEADER =
            "problem solver macroreplication step budget kind name mean standard_error replications"
                    + " checked_mean checked_replications exact";

    private OutputsCsv() {}

    static String rows(RunMeasures pair, Run run) {
        Manifest.ProblemInfo problem = pair.context().problem();
        int steps = run.steps().size();
        int first = switch (pair.context().options().outputs()) {
            case ALL -> 0;
            case FINAL -> Math.max(0, steps - 1);
            case NONE -> steps;
        };
        StringBuilder text = new StringBuilder();
        for (int step = first;
                step < steps
                        && problem.constraints().size() + problem.responses().size() > 0;
                step++) {
            StringBuilder keys = new StringBuilder();
            new CsvWriter(keys)
                    .text(problem.label())
                    .text(pair.runs().solver())
                    .number(run.macroreplication())
                    .number(step)
                    .number((double) run.steps().get(step).budget());
            Supplier<CsvWriter> row = () -> new CsvWriter(text.append(keys).append(','));
            Evaluation solution = run.steps().get(step).solution();
            for (int j = 0; j < solution.constraintCount(); j++) {
                constraint(
                        solution,
                        j,
                        row.get().text("constraint").text(problem.constraints().get(j)));
            }
            for (int k = 0;
                    k
                            < Math.min(
                                    solution.responses().size(),
                                    problem.responses().size());
                    k++) {
                Moments response = solution.responses().get(k);
                row.get()
                        .text("response")
                        .text(problem.responses().get(k))
                        .number(response.mean())
                        .number(response.standardError())
                        .number(response.count())
                        .row(List.of("", "", ""));
            }
        }
        return text.toString();
    }

    private static void constraint(Evaluation solution, int constraint, CsvWriter csv) {
        double[] values = solution.constraint(constraint);
        double mean = ConstraintMeans.of(values);
        csv.number(mean)
                .number(Double.isNaN(mean) ? Double.NaN : Moments.of(values).standardError())
                .number(solution.count())
                .number(ConstraintMeans.of(solution.checkedConstraint(constraint)))
                .number(solution.checkedCount())
                .number(solution.exact()
                        .map(exact -> exact.constraints()[constraint])
                        .orElse(Double.NaN))
                .endRow();
    }
}
