package org.simtestbed.papers.internal;

import static org.simtestbed.papers.internal.RunStatistics.cell;

import java.util.List;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.PairAnalysis;
import org.simtestbed.analysis.ProblemAnalysis;
import org.simtestbed.internal.chart.Axis;
import org.simtestbed.internal.chart.Chart;
import org.simtestbed.internal.chart.Datum;
import org.simtestbed.internal.text.TextTable;
import org.simtestbed.math.Moments;

/** Figure 1 of Hu and Andradóttir (2014). */
final class AsdpPaper implements Paper {

    private static final String BORDER = "b = 0";
    private static final String SLACK = "b = 5";
    private static final long EARLY = 1000;

    /** The exact objective over 1,000 runs of the independent implementation, and the share of them that are feasible. */
    private record Independent(String problem, long budget, double mean, double deviation, double feasible) {}

    private static final List<Independent> INDEPENDENT = List.of(
            new Independent(BORDER, 1000, 97.88, 1.81, 0.95),
            new Independent(BORDER, 5000, 98.59, 0.97, 0.99),
            new Independent(BORDER, 10_000, 98.85, 0.72, 0.99),
            new Independent(SLACK, 1000, 99.44, 0.69, Double.NaN),
            new Independent(SLACK, 5000, 99.73, 0.35, Double.NaN),
            new Independent(SLACK, 10_000, 99.80, 0.29, Double.NaN));

    @Override
    public String name() {
        return "asdp";
    }

    @Override
    public String title() {
        return "ASDP: Hu and Andradóttir (2014)";
    }

    @Override
    public String remark() {
        return "The problem, QUADRATIC-1, and the solver's constants are the paper's. It prints the optimal value, 100,"
                + " and gives its results only as curves, so there are no printed values to compare.";
    }

    @Override
    public Findings findings(List<Analysis> results) {
        Analysis analysis = results.get(0);
        return new Findings(
                List.of(Findings.Picture.of("figure-1", progress(analysis))),
                List.of(objectives(analysis), feasibility(analysis), claims(analysis)));
    }

    private static Chart progress(Analysis analysis) {
        Chart chart = new Chart(
                "Figure 1. ASDP with the optimum on the border (b = 0) and inside (b = 5)",
                Axis.of("Replications", Axis.Trait.FROM_ZERO, Axis.Trait.WHOLE_NUMBERS),
                Axis.of("Mean exact objective (higher is better)"));
        List<ProblemAnalysis> problems = analysis.problems();
        for (int k = 0; k < problems.size(); k++) {
            ProblemAnalysis problem = problems.get(k);
            chart.add(Curves.measured(
                    problem.label(),
                    k,
                    Datum.along(RunStatistics.meanExact(
                            asdp(problem), problem.info().budget()))));
        }
        for (int k = 0; k < problems.size(); k++) {
            ProblemAnalysis problem = problems.get(k);
            chart.add(Curves.independent(
                    problem.label(),
                    k,
                    INDEPENDENT.stream()
                            .filter(row -> row.problem().equals(problem.label()))
                            .map(row -> Datum.at((double) row.budget(), row.mean()))
                            .toList()));
        }
        problems.get(0)
                .baseline()
                .optimum()
                .ifPresent(optimum ->
                        chart.rule(Datum.at(Double.NaN, optimum.value()).named("optimum")));
        return chart.note(RunStatistics.bandsNote(analysis));
    }

    private static Findings.Table objectives(Analysis analysis) {
        TextTable table =
                new TextTable("Bound", "Replications", "Independent", "Measured", "Independent sd", "Measured sd");
        for (Independent row : INDEPENDENT) {
            double[] values = RunStatistics.exactAt(asdp(analysis.problem(row.problem())), (double) row.budget());
            table.add(
                    row.problem(),
                    cell((double) row.budget(), 0),
                    cell(row.mean(), 2),
                    cell(RunStatistics.mean(values), 2),
                    cell(row.deviation(), 2),
                    cell(Moments.of(values).deviation(), 2));
        }
        return new Findings.Table(
                "objective",
                "Exact objective of the recommendation",
                "Mean and standard deviation (sd) over " + RunStatistics.runs(analysis)
                        + ", and over 1,000 independent ones.",
                table);
    }

    private static Findings.Table feasibility(Analysis analysis) {
        ProblemAnalysis problem = analysis.problem(BORDER);
        double bound = RunStatistics.factor(problem.info().factors(), "b");
        TextTable table = new TextTable("Replications", "Independent", "Measured");
        INDEPENDENT.stream()
                .filter(row -> row.problem().equals(BORDER))
                .forEach(row -> table.add(
                        cell((double) row.budget(), 0),
                        cell(row.feasible(), 2),
                        cell(
                                RunStatistics.share(
                                        asdp(problem),
                                        run -> run.at((double) row.budget())
                                                        .orElseThrow()
                                                        .x()[0]
                                                <= bound),
                                2)));
        return new Findings.Table(
                "feasible",
                "Share of runs whose recommendation is truly feasible, with b = 0",
                "The paper proves that the search converges from inside the feasible region.",
                table);
    }

    private static Findings.Table claims(Analysis analysis) {
        long budget = analysis.problem(BORDER).info().budget();
        Claims claims = new Claims();
        for (ProblemAnalysis problem : analysis.problems()) {
            claims.positive(
                    "It converges with " + problem.label(),
                    "at " + budget + " less at " + EARLY + " replications",
                    RunStatistics.difference(
                            RunStatistics.exactAt(asdp(problem), (double) budget),
                            RunStatistics.exactAt(asdp(problem), EARLY)));
        }
        return claims.positive(
                        "It is slower with " + BORDER,
                        SLACK + " less " + BORDER + ", over the curve",
                        RunStatistics.difference(
                                RunStatistics.exactOverBudget(asdp(analysis.problem(SLACK)), budget),
                                RunStatistics.exactOverBudget(asdp(analysis.problem(BORDER)), budget)))
                .table("Paired differences in the exact objective. A finite run can show progress, but no limit.");
    }

    private static PairAnalysis asdp(ProblemAnalysis problem) {
        return problem.pairs().get(0);
    }
}
