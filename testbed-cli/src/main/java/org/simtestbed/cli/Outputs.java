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
import org.simtestbed.analysis.internal.ReaderTables;
import org.simtestbed.cli.file.ExperimentFile;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Results;
import org.simtestbed.internal.Json;
import org.simtestbed.internal.Numbers;
import org.simtestbed.plots.Report;
import org.simtestbed.plots.ReportPlan;
import org.simtestbed.plots.internal.Typeface;
import org.simtestbed.store.ResultsFolder;

/** Writes what follows from an experiment's results, and sums them up for the user. */
record Outputs(Terminal terminal, Results results, ReportPlan plan, Path folder) {
    private static final int MOST_LISTED = 8;

    /** Runs what a folder lacks of an experiment, writes what follows from it, and returns the exit status. */
    static int run(
            Terminal terminal, ExperimentFile source, Path folder, int threads, boolean withReport, boolean json) {
        Outputs outputs = complete(terminal, source, folder, withReport);
        return outputs.summarize(outputs.write(withReport, threads), withReport, json);
    }

    /** Runs what a folder lacks of an experiment. Unless a new report is to follow, an outdated one is removed. */
    static Outputs complete(Terminal terminal, ExperimentFile source, Path folder, boolean withReport) {
        Manifest manifest = source.experiment().plan();
        ReportPlan plan = new ReportPlan(source.report(), manifest);
        ResultsFolder store = ResultsFolder.at(folder).warning(warning -> terminal.tell("warning: " + warning));
        store.requireRoomFor(manifest);
        tellSome(
                terminal,
                manifest.skipped().stream()
                        .map(pair -> "skipped: " + pair.solver() + " on " + pair.problem() + ": " + pair.reason())
                        .toList(),
                "experiment.json");

        boolean same = store.holds(manifest, plan.completed());
        ProgressMeter progress = new ProgressMeter(terminal, System::nanoTime);
        Results results = store.run(source.experiment(), plan.completed(), progress);
        if (!withReport && (!same || progress.computed() > 0)) {
            Report.remove(folder);
        }
        return new Outputs(terminal, results, plan, folder);
    }

    /** Writes the CSV files and, if asked, the report. */
    Analysis write(boolean withReport, int threads) {
        Analysis analysis = Analysis.of(results, plan.options().analysis(), threads);
        CsvFiles.write(analysis, folder);
        if (withReport) {
            terminal.tell("Drawing the figures and the report");
            Typeface.replaceSystemFonts();
            Report.write(analysis, plan, folder);
        }
        return analysis;
    }

    /** Prints the summary and returns the exit status. */
    int summarize(Analysis analysis, boolean withReport, boolean json) {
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
        return tellFailures(terminal, analysis);
    }

    /** Tells which runs failed, and returns the exit status. */
    static int tellFailures(Terminal terminal, Analysis analysis) {
        List<String> failures = analysis.pairs().stream()
                .filter(pair -> !pair.failures().isEmpty())
                .map(pair -> "failed: " + Numbers.count(pair.failures().size(), "run") + " of " + pair.solver() + " on "
                        + pair.problem() + "; macroreplication "
                        + pair.failures().get(0).macroreplication() + ": "
                        + pair.failures().get(0).ending())
                .toList();
        tellSome(terminal, failures, "runs.csv");
        return failures.isEmpty() ? Main.DONE : Main.FAILED;
    }

    /** Tells the first few messages, and where the rest are. */
    static void tellSome(Terminal terminal, List<String> messages, String file) {
        messages.stream().limit(MOST_LISTED).forEach(terminal::tell);
        if (messages.size() > MOST_LISTED) {
            terminal.tell("... and " + (messages.size() - MOST_LISTED) + " more, listed in the report and in " + file);
        }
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
        ArrayNode skipped = root.putArray("skipped");
        analysis.manifest()
                .skipped()
                .forEach(pair -> skipped.addObject()
                        .put("problem", pair.problem())
                        .put("solver", pair.solver())
                        .put("reason", pair.reason()));
        return root;
    }
}
