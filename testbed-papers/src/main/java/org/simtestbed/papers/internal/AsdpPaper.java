package org.simtestbed.papers.internal;

import static org.simtestbed.papers.internal.RunStatistics.cell;
import static org.simtestbed.papers.internal.RunStatistics.exactAt;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.Estimate;
import org.simtestbed.analysis.PairAnalysis;
import org.simtestbed.analysis.ProblemAnalysis;
import org.simtestbed.analysis.Trajectory;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.internal.chart.Axis;
import org.simtestbed.internal.chart.Chart;
import org.simtestbed.internal.chart.Datum;
import org.simtestbed.internal.text.TextTable;
import org.simtestbed.math.Moments;
import org.simtestbed.papers.internal.Findings.Picture;
import org.simtestbed.papers.internal.Findings.Table;

/** Figure 1 of Hu and Andradóttir (2014). */
record AsdpPaper(Analysis analysis) {
    static final Paper PAPER = new Paper(
            "asdp",
            "ASDP: Hu and Andradóttir (2014)",
            "The problem, QUADRATIC-1, and the solver's constants are the paper's. It prints the optimal value, 100,"
                    + " and gives its results only as curves, so there are no printed values to compare.",
            analysis -> new AsdpPaper(analysis).findings());

    private static final String BORDER = "b = 0";
    private static final String SLACK = "b = 5";
    private static final int EARLY = 1000;

    /** The exact objective over 1,000 runs of the independent implementation, and the share of them that are feasible. */
    private record Independent(String problem, int budget, double mean, double deviation, double feasible) {}

    private static final List<Independent> INDEPENDENT = List.of(
            new Independent(BORDER, 1000, 97.88, 1.81, 0.95),
            new Independent(BORDER, 5000, 98.59, 0.97, 0.99),
            new Independent(BORDER, 10_000, 98.85, 0.72, 0.99),
            new Independent(SLACK, 1000, 99.44, 0.69, Double.NaN),
            new Independent(SLACK, 5000, 99.73, 0.35, Double.NaN),
            new Independent(SLACK, 10_000, 99.80, 0.29, Double.NaN));

    private Findings findings() {
        return new Findings(List.of(progress()), List.of(objectives(), feasibility(), claims()));
    }

    private Picture progress() {
        Curves curves = new Curves();
        for (ProblemAnalysis problem : analysis.problems()) {
            String label = problem.label();
            Stream<Datum> stars = independent(label).map(row -> Datum.at(row.budget(), row.mean()));
            curves.add(label, "", Datum.along(RunStatistics.meanExact(asdp(label), budget())), stars.toList());
        }
        Chart chart = curves.chart(
                "Figure 1. ASDP with the optimum on the border (b = 0) and inside (b = 5)",
                Axis.of("Replications", Axis.Trait.FROM_ZERO, Axis.Trait.WHOLE_NUMBERS),
                Axis.of("Mean exact objective (higher is better)"));
        Baseline baseline = analysis.problems().get(0).baseline();
        baseline.optimum()
                .ifPresent(best -> chart.rule(Datum.at(Double.NaN, best.value()).named("optimum")));
        return Picture.of("figure-1", chart.note(RunStatistics.bandsNote(analysis)));
    }

    private Table objectives() {
        TextTable table =
                new TextTable("Bound", "Replications", "Independent", "Measured", "Independent sd", "Measured sd");
        for (Independent row : INDEPENDENT) {
            double[] values = exactAt(asdp(row.problem()), row.budget());
            table.add(
                    row.problem(),
                    cell(row.budget(), 0),
                    cell(row.mean(), 2),
                    cell(RunStatistics.mean(values), 2),
                    cell(row.deviation(), 2),
                    cell(Moments.of(values).deviation(), 2));
        }
        String caption = "Mean and standard deviation (sd) over " + RunStatistics.runs(analysis)
                + ", and over 1,000 independent ones.";
        return new Table("objective", "Exact objective of the recommendation", caption, table);
    }

    private Table feasibility() {
        double bound = RunStatistics.factor(analysis.problem(BORDER).info().factors(), "b");
        TextTable table = new TextTable("Replications", "Independent", "Measured");
        independent(BORDER).forEach(row -> {
            Predicate<Trajectory> feasible =
                    run -> run.at(row.budget()).orElseThrow().x()[0] <= bound;
            Estimate share = RunStatistics.share(asdp(BORDER), feasible);
            table.add(cell(row.budget(), 0), cell(row.feasible(), 2), cell(share, 2));
        });
        String caption = "The paper proves that the search converges from inside the feasible region.";
        return new Table(
                "feasible", "Share of runs whose recommendation is truly feasible, with b = 0", caption, table);
    }

    private Table claims() {
        Claims claims = new Claims();
        for (ProblemAnalysis problem : analysis.problems()) {
            PairAnalysis pair = asdp(problem.label());
            claims.positive(
                    "It converges with " + problem.label(),
                    "at " + budget() + " less at " + EARLY + " replications",
                    RunStatistics.difference(exactAt(pair, (double) budget()), exactAt(pair, EARLY)));
        }
        Estimate lead = RunStatistics.differenceOverBudget(asdp(SLACK), asdp(BORDER), budget());
        claims.positive("It is slower with " + BORDER, SLACK + " less " + BORDER + ", over the curve", lead);
        return claims.table("Paired differences in the exact objective. A finite run can show progress, but no limit.");
    }

    private PairAnalysis asdp(String problem) {
        return analysis.problem(problem).pairs().get(0);
    }

    private long budget() {
        return analysis.problem(BORDER).info().budget();
    }

    private static Stream<Independent> independent(String problem) {
        return INDEPENDENT.stream().filter(row -> row.problem().equals(problem));
    }
}
