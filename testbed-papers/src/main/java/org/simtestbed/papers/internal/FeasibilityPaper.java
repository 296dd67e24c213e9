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
import org.simtestbed.plots.FigureOptions;
import org.simtestbed.plots.FigureType;
import org.simtestbed.plots.Figures;

/** Figure 1 (a) and (b) of Eckman, Henderson and Shashaani (2023). */
final class FeasibilityPaper implements Paper {

    @Override
    public String name() {
        return "feasibility";
    }

    @Override
    public String title() {
        return "Feasibility metrics: Eckman, Henderson and Shashaani (2023)";
    }

    @Override
    public String remark() {
        return "The paper's Figure 1 proposes two kinds of plot, and its text gives no problem, solver or values for them."
                + " These are reconstructions from one run of ASDP on CALLCENTER-1, which has the structure of the paper's"
                + " section 2 and this testbed's numbers. Only the form of the plots can be compared.";
    }

    @Override
    public Findings findings(List<Analysis> results) {
        Analysis analysis = results.get(0);
        // The recommendation changes most often at first, which a linear axis would hide.
        FigureOptions early = FigureOptions.DEFAULT.with("x_scale=symlog");
        return new Findings(
                List.of(
                        picture(
                                analysis,
                                "figure-1a",
                                FigureType.PROGRESS_FEASIBILITY,
                                early,
                                "Figure 1 (a), reconstructed. ASDP on CALLCENTER-1: progress and feasibility"),
                        picture(
                                analysis,
                                "figure-1b",
                                FigureType.OBJECTIVE_FEASIBILITY,
                                FigureOptions.DEFAULT,
                                "Figure 1 (b), reconstructed. ASDP on CALLCENTER-1: objective and feasibility")),
                List.of(metrics(analysis)));
    }

    private static Findings.Picture picture(
            Analysis analysis, String name, FigureType type, FigureOptions options, String title) {
        return new Findings.Picture(name, Figures.one(analysis, type, options.with("title=" + title)));
    }

    private static Findings.Table metrics(Analysis analysis) {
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
        return new Findings.Table(
                "metrics",
                "The paper's metrics for each solution of that run",
                "All measured, from "
                        + Numbers.count(analysis.manifest().protocol().postreplications(), "post-replication")
                        + ": the score (3), the likelihood-ratio score (7), and the posterior (9) and bootstrap (10)"
                        + " probabilities of feasibility. A solution is listed at the replication that first recommended it.",
                table);
    }

    private static double value(Assessment solution, Metric metric) {
        return solution.metric(metric).map(MetricValue::value).orElse(Double.NaN);
    }
}
