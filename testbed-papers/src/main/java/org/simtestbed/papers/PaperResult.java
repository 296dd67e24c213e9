package org.simtestbed.papers;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.text.TableFormat;
import org.simtestbed.internal.text.Text;
import org.simtestbed.papers.internal.Findings;
import org.simtestbed.papers.internal.PaperFolder;
import org.simtestbed.study.Result;
import org.simtestbed.study.experiment.ExperimentSummary;

/** A paper's tables, with published values beside measured ones. */
public final class PaperResult implements Result {
    private final PaperFolder folder;
    private final List<Findings.Table> tables;
    private final List<ExperimentSummary> experiments;

    PaperResult(PaperFolder folder, List<Findings.Table> tables, List<ExperimentSummary> experiments) {
        this.folder = folder;
        this.tables = tables;
        this.experiments = List.copyOf(experiments);
    }

    /** Returns the page with the figures and tables. */
    public Path page() {
        return folder.page();
    }

    /** Returns the experiments behind them. */
    public List<ExperimentSummary> experiments() {
        return experiments;
    }

    @Override
    public List<String> failures() {
        return experiments.stream()
                .flatMap(summary -> summary.failures().stream())
                .toList();
    }

    @Override
    public String text() {
        String title = folder.paper().title();
        Text text = new Text().line(title).line("=".repeat(title.length()));
        text.paragraph(folder.paper().remark(), "").line("").paragraph(Findings.KEY, "");
        tables.forEach(table -> text.line("")
                .paragraph(table.title() + ". " + table.caption(), "")
                .table(table.cells()));
        return text.line("").line("Page: " + page()).line("").toString();
    }

    @Override
    public String json() {
        ObjectNode root = Json.object().put("paper", folder.paper().name()).put("page", page().toString());
        ArrayNode list = root.putArray("tables");
        tables.forEach(table -> list.addObject()
                .put("name", table.name())
                .put("title", table.title())
                .put("caption", table.caption())
                .put("csv", TableFormat.CSV.write(table.cells())));
        return Json.pretty(root);
    }
}
