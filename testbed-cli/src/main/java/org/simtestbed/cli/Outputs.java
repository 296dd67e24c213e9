package org.simtestbed.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.CsvFiles;
import org.simtestbed.analysis.Estimate;
import org.simtestbed.analysis.PairAnalysis;
import org.simtestbed.analysis.ProblemAnalysis;
import org.simtestbed.analysis.Trajectory;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Results;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.render.Typeface;
import org.simtestbed.internal.report.ReportFiles;
import org.simtestbed.internal.report.ReportPlan;
import org.simtestbed.internal.summary.ReaderTables;
import org.simtestbed.internal.text.Numbers;
import org.simtestbed.plots.Report;
import org.simtestbed.plugin.Plugin;

/** Writes what follows from an experiment's results, and sums them up for the user. */
record Outputs(Terminal terminal, Results results, ReportPlan plan, Path folder, List<Plugin> plugins) {
    /** Writes the files, prints the summary and returns the exit status. */
    int finish(boolean withReport, int threads, boolean json) {
        return summarize(write(withReport, threads), withReport, json);
    }

    /** Writes the CSV files and, if asked, the report. */
    Analysis write(boolean withReport, int threads) {
        Analysis analysis = CsvFiles.analyseAndWrite(results, plan.options().analysis(), threads, folder);
        if (withReport) {
            terminal.tell("Drawing the figures and the report");
            Typeface.replaceSystemFontsOnFirstUse();
            ReportFiles.write(analysis, plan, folder);
        }
        return analysis;
    }

    private int summarize(Analysis analysis, boolean withReport, boolean json) {
        if (json) {
            terminal.json(json(analysis));
        } else {
            terminal.table(ReaderTables.summary(analysis.problems(), analysis.options()));
            terminal.line("Means over runs, with "
                    + Numbers.percent(analysis.options().confidence()) + " intervals."
                    + analysis.intervalWarning().map(warning -> " " + warning).orElse(""));
            terminal.line("");
            analysis.problems()
                    .forEach(problem -> terminal.paragraph(
                            problem.label() + ": " + problem.verdict().text()
                                    + problem.whyNotNormalized()
                                            .map(reason -> " Area and solve times are undefined: " + reason + ".")
                                            .orElse(""),
                            "  "));
            analysis.ranking().ifPresent(ranking -> terminal.paragraph(ranking.text(), "  "));
            terminal.line("");
            terminal.line(withReport ? "Report: " + folder.resolve(Report.PAGE) : "Results: " + folder);
        }
        return tellFailures(analysis);
    }

    /** Tells which runs failed, and returns the exit status. */
    int tellFailures(Analysis analysis) {
        FailureLog log = new FailureLog(terminal, analysis.manifest(), folder, plugins);
        for (PairAnalysis pair : analysis.pairs()) {
            List<Trajectory> failures = pair.failures();
            if (!failures.isEmpty()) {
                log.add(
                        pair.problem(),
                        pair.solver(),
                        failures.size(),
                        failures.get(0).macroreplication(),
                        failures.get(0).ending());
            }
        }
        if (log.count() > 0) {
            return log.summarize();
        }
        List<String> baselines = analysis.problems().stream()
                .flatMap(problem -> problem.baseline().failure().stream()
                        .map(cause ->
                                "failed: the start and the reference optimum of " + problem.label() + ": " + cause))
                .toList();
        terminal.tellSome(baselines, "the report");
        return baselines.isEmpty() ? Main.DONE : Main.FAILED;
    }

    static ArrayNode skipped(Manifest manifest) {
        ArrayNode skipped = Json.MAPPER.createArrayNode();
        manifest.skipped()
                .forEach(pair -> skipped.addObject()
                        .put("problem", pair.problem())
                        .put("solver", pair.solver())
                        .put("reason", pair.reason()));
        return skipped;
    }

    static ObjectNode json(Estimate estimate) {
        ObjectNode node = Json.object();
        node.set("value", Json.number(estimate.value()));
        node.set("interval", FeasibilityView.json(estimate.interval()));
        return node;
    }

    private ObjectNode json(Analysis analysis) {
        ObjectNode root = Json.object().put("folder", folder.toString());
        ArrayNode pairs = root.putArray("pairs");
        ArrayNode verdicts = root.putArray("verdicts");
        for (ProblemAnalysis problem : analysis.problems()) {
            verdicts.addObject()
                    .put("problem", problem.label())
                    .put("text", problem.verdict().text());
            for (PairAnalysis pair : problem.pairs()) {
                ObjectNode row = pairs.addObject()
                        .put("problem", pair.problem())
                        .put("solver", pair.solver())
                        .put("runs", pair.runs().size())
                        .put("failed", pair.failures().size());
                row.set("objective", json(pair.summary().objective()));
                row.set("area", json(pair.summary().area()));
                row.set("solved_share", json(pair.summary().solved()));
                row.set(
                        "feasible_share",
                        json(
                                problem.isConstrained()
                                        ? pair.feasibility()
                                                .finalShare(analysis.options().feasible())
                                        : Estimate.NONE));
            }
        }
        return root.set("skipped", skipped(analysis.manifest()));
    }
}
