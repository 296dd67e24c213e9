package org.simtestbed.study.experiment;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.simtestbed.Numbers;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.CsvFiles;
import org.simtestbed.analysis.Estimate;
import org.simtestbed.analysis.PairAnalysis;
import org.simtestbed.analysis.ProblemAnalysis;
import org.simtestbed.analysis.Ranking;
import org.simtestbed.analysis.Trajectory;
import org.simtestbed.experiment.Results;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.report.ReportFiles;
import org.simtestbed.internal.report.ReportPlan;
import org.simtestbed.internal.summary.ReaderTables;
import org.simtestbed.internal.text.Text;
import org.simtestbed.plots.Report;
import org.simtestbed.plugin.Plugin;
import org.simtestbed.study.Result;
import org.simtestbed.study.RunId;
import org.simtestbed.study.Study;
import org.simtestbed.study.internal.JsonValues;

/** An experiment that has been analysed, and whose files have been written. */
public final class ExperimentSummary implements Result {
    private final Analysis analysis;
    private final Path folder;
    private final List<Plugin> plugins;
    private final boolean hasReport;

    private ExperimentSummary(Analysis analysis, Path folder, List<Plugin> plugins, boolean hasReport) {
        this.analysis = analysis;
        this.folder = folder;
        this.plugins = plugins;
        this.hasReport = hasReport;
    }

    /** Analyses results, and writes the CSV files and, if asked, the report. */
    static ExperimentSummary write(
            Study study, Results results, ReportPlan plan, Path folder, List<Plugin> plugins, boolean withReport) {
        Analysis analysis = CsvFiles.analyseAndWrite(results, plan.options().analysis(), study.threads(), folder);
        if (withReport) {
            study.listener().status("Drawing the figures and the report");
            ReportFiles.write(analysis, plan, folder);
        }
        return new ExperimentSummary(analysis, folder, plugins, withReport);
    }

    /** Returns the measures, comparisons and verdicts. */
    public Analysis analysis() {
        return analysis;
    }

    /** Returns the results folder. */
    public Path folder() {
        return folder;
    }

    /** Returns the report's page, if it was written. */
    public Optional<Path> report() {
        return hasReport ? Optional.of(folder.resolve(Report.PAGE)) : Optional.empty();
    }

    @Override
    public List<String> failures() {
        FailureLog log = new FailureLog(analysis.manifest(), folder, plugins);
        for (PairAnalysis pair : analysis.pairs()) {
            List<Trajectory> failed = pair.failures();
            if (!failed.isEmpty()) {
                Trajectory first = failed.get(0);
                RunId run = new RunId(pair.problem(), pair.solver(), first.macroreplication());
                log.add(run, failed.size(), first.ending());
            }
        }
        List<String> baselines = new ArrayList<>();
        for (ProblemAnalysis problem : analysis.problems()) {
            String subject = "the start and the reference optimum of " + problem.label();
            problem.baseline().failure().ifPresent(cause -> baselines.add(subject + ": " + cause));
        }
        return log.count() > 0 ? log.describe() : List.copyOf(baselines);
    }

    @Override
    public String text() {
        Text text = new Text().table(ReaderTables.summary(analysis.problems(), analysis.options()));
        String level = Numbers.percent(analysis.options().confidence());
        String warning =
                analysis.intervalWarning().map(sentence -> " " + sentence).orElse("");
        text.line("Means over runs, with " + level + " intervals." + warning).line("");
        for (ProblemAnalysis problem : analysis.problems()) {
            String undefined = problem.whyNotNormalized()
                    .map(reason -> " Area and solve times are undefined: " + reason + ".")
                    .orElse("");
            String remarks = String.join("", Lists.map(problem.remarks(), remark -> " " + remark));
            text.paragraph(problem.label() + ": " + problem.verdict().text() + undefined + remarks, "  ");
        }
        analysis.ranking().ifPresent(ranking -> text.paragraph(ranking.text(), "  "));
        analysis.stoppingNote().ifPresent(note -> text.paragraph(note, "  "));
        return text.line("")
                .line(report().map(page -> "Report: " + page).orElse("Results: " + folder))
                .toString();
    }

    @Override
    public String json() {
        ObjectNode root = Json.object().put("folder", folder.toString());
        ArrayNode pairs = root.putArray("pairs");
        ArrayNode verdicts = root.putArray("verdicts");
        for (ProblemAnalysis problem : analysis.problems()) {
            verdicts.addObject()
                    .put("problem", problem.label())
                    .put("text", problem.verdict().text())
                    .put("not_normalized", problem.whyNotNormalized().orElse(null))
                    .set("remarks", Json.value(problem.remarks()));
            for (PairAnalysis pair : problem.pairs()) {
                ObjectNode row = pairs.addObject()
                        .put("problem", pair.problem())
                        .put("solver", pair.solver())
                        .put("runs", pair.runs().size())
                        .put("failed", pair.failures().size());
                row.set("objective", JsonValues.of(pair.summary().objective()));
                row.set("area", JsonValues.of(pair.summary().area()));
                row.set("solved_share", JsonValues.of(pair.summary().solved()));
                Estimate feasible = problem.isConstrained()
                        ? pair.feasibility().finalShare(analysis.options().feasible())
                        : Estimate.NONE;
                row.set("feasible_share", JsonValues.of(feasible));
            }
        }
        root.put("across_problems", analysis.ranking().map(Ranking::text).orElse(null));
        return Json.pretty(root.set("skipped", Json.exact(analysis.manifest().skipped())));
    }
}
