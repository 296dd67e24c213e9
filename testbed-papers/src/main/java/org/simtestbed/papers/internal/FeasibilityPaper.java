package org.simtestbed.papers.internal;

import static org.simtestbed.papers.internal.RunStatistics.cell;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.simtestbed.Numbers;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.Assessment;
import org.simtestbed.analysis.Trajectory;
import org.simtestbed.feasibility.Metric;
import org.simtestbed.feasibility.MetricValue;
import org.simtestbed.internal.text.TextTable;
import org.simtestbed.papers.internal.Findings.Picture;
import org.simtestbed.papers.internal.Findings.Table;
import org.simtestbed.plots.Figure;
import org.simtestbed.plots.FigureOptions;
import org.simtestbed.plots.FigureType;
import org.simtestbed.plots.Figures;

/** Figure 1 (a) and (b) of Eckman, Henderson and Shashaani (2023). */
record FeasibilityPaper(Analysis analysis) {
    static final Paper PAPER = new Paper(
            "feasibility",
            "Feasibility metrics: Eckman, Henderson and Shashaani (2023)",
            "The paper's Figure 1 proposes two kinds of plot, and its text gives no problem, solver or values for them."
                    + " These are reconstructions from one run of ASDP on CALLCENTER-1, which has the structure of the paper's"
                    + " section 2 and this testbed's numbers. Only the form of the plots can be compared.",
            analysis -> new FeasibilityPaper(analysis).findings());

    private Findings findings() {
        // The recommendation changes most often at first, which a linear axis would hide.
        FigureOptions early = titled("a", "progress").with("x_scale=symlog");
        Figure progress = Figures.one(analysis, FigureType.PROGRESS_FEASIBILITY, early);
        Figure objective = Figures.one(analysis, FigureType.OBJECTIVE_FEASIBILITY, titled("b", "objective"));
        List<Picture> pictures = List.of(new Picture("figure-1a", progress), new Picture("figure-1b", objective));
        return new Findings(pictures, List.of(metrics()));
    }

    private static FigureOptions titled(String part, String quantity) {
        return FigureOptions.DEFAULT.with(
                "title=Figure 1 (" + part + "), reconstructed. ASDP on CALLCENTER-1: " + quantity + " and feasibility");
    }

    private Table metrics() {
        TextTable table = new TextTable("First at", "Objective", "Score", "Likelihood ratio", "Posterior", "Bootstrap");
        Set<String> seen = new HashSet<>();
        for (Trajectory.Step step : analysis.pairs().get(0).runs().get(0).steps()) {
            Assessment solution = step.solution();
            if (seen.add(Numbers.join(solution.x(), " "))) {
                table.add(
                        cell((double) step.budget(), 0),
                        cell(solution.objective(), 1),
                        cell(solution.score(), 2),
                        cell(value(solution, Metric.LIKELIHOOD_RATIO), 1),
                        cell(value(solution, Metric.POSTERIOR_PROBABILITY), 2),
                        cell(value(solution, Metric.BOOTSTRAP_PROBABILITY), 2));
            }
        }
        String caption = "All measured, from "
                + Numbers.count(analysis.manifest().protocol().postreplications(), "post-replication")
                + ": the score (3), the likelihood-ratio score (7), and the posterior (9) and bootstrap (10)"
                + " probabilities of feasibility. A solution is listed at the replication that first recommended it.";
        return new Table("metrics", "The paper's metrics for each solution of that run", caption, table);
    }

    private static double value(Assessment solution, Metric metric) {
        return solution.metric(metric).map(MetricValue::value).orElse(Double.NaN);
    }
}
