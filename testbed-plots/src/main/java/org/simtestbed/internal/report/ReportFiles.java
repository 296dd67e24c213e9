package org.simtestbed.internal.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.internal.runtime.Workers;
import org.simtestbed.internal.store.DerivedFiles;
import org.simtestbed.internal.summary.ReaderTables;
import org.simtestbed.internal.text.TableFormat;
import org.simtestbed.internal.text.TextTable;
import org.simtestbed.plots.Format;
import org.simtestbed.plots.internal.figures.PlannedFigure;

/** Writes the figures, the tables for readers and {@code report.html} into a results folder. */
public final class ReportFiles {
    private static final String FIGURES = "figures";
    private static final String TABLES = "tables";
    private static final List<String> DATA_FILES = List.of(
            "experiment.json", "recommendations.csv", "summary.csv", "comparisons.csv", "runs.csv", "outputs.csv");

    private ReportFiles() {}

    /** Writes the report of a plan. Files that an earlier report wrote and this one does not are removed. */
    public static void write(Analysis analysis, ReportPlan plan, Path folder) {
        Set<String> undrawn = new ConcurrentSkipListSet<>();
        List<ReportPlan.Item> items = plan.items(analysis, undrawn::add);
        List<ReportPage.Picture> pictures =
                Workers.map(items.size(), analysis.threads(), k -> save(items.get(k), folder, undrawn)).stream()
                        .flatMap(Optional::stream)
                        .toList();
        List<String> files = new ArrayList<>(
                pictures.stream().flatMap(picture -> picture.files().stream()).toList());
        tables(analysis).forEach((name, table) -> {
            for (TableFormat format : List.of(TableFormat.CSV, TableFormat.MARKDOWN, TableFormat.LATEX)) {
                String file = TABLES + "/" + name + "." + format.extension();
                FileAccess.writeText(folder.resolve(file), out -> out.write(format.write(table)));
                files.add(file);
            }
        });
        DerivedFiles.list(folder, files);
        List<String> downloads = new ArrayList<>(DATA_FILES);
        downloads.removeIf(file -> !Files.exists(folder.resolve(file)));
        files.stream().filter(file -> file.startsWith(TABLES)).forEach(downloads::add);
        ReportPage page = new ReportPage(analysis, plan.options(), pictures, List.copyOf(undrawn), downloads);
        FileAccess.writeText(folder.resolve(DerivedFiles.PAGE), page::writeTo);
    }

    private static Optional<ReportPage.Picture> save(ReportPlan.Item item, Path folder, Set<String> undrawn) {
        PlannedFigure planned = item.planned();
        Consumer<String> whyNot = reason -> {
            if (item.listed()) {
                undrawn.add(planned.type() + ": " + reason);
            }
        };
        return planned.draw(whyNot).map(figure -> {
            List<String> files = Lists.map(
                    figure.saveIn(folder.resolve(FIGURES), item.formats()), file -> FIGURES + "/" + file.getFileName());
            String title = figure.title().isEmpty() ? figure.name() : figure.title();
            return new ReportPage.Picture(title, figure.problem(), figure.solver(), figure.bytes(Format.SVG), files);
        });
    }

    private static Map<String, TextTable> tables(Analysis analysis) {
        Map<String, TextTable> tables = new LinkedHashMap<>();
        tables.put("summary", ReaderTables.summary(analysis.problems(), analysis.options()));
        tables.put("comparisons", ReaderTables.comparisons(analysis.problems()));
        tables.put("feasibility", ReaderTables.feasibility(analysis.problems()));
        tables.put(
                "checks",
                ReaderTables.checks(analysis.problems(), analysis.manifest().protocol()));
        analysis.ranking().ifPresent(ranking -> {
            tables.put("ranks", ReaderTables.ranks(ranking));
            tables.put("across-problems", ReaderTables.pairsAcrossProblems(ranking));
        });
        tables.values().removeIf(table -> table.rows().isEmpty());
        return tables;
    }
}
