package org.simtestbed.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.text.TextTable.Cell;

/** The ways to write a {@link TextTable}. In each, users' text stays text. */
public enum TableFormat {
    /** Aligned columns for a terminal. */
    PLAIN("txt"),
    /** An interval's ends get columns of their own. */
    CSV("csv"),
    MARKDOWN("md"),
    /** A tabular environment that needs the package booktabs. */
    LATEX("tex");

    private static final int WIDEST_PADDED = 60;

    private final String extension;

    TableFormat(String extension) {
        this.extension = extension;
    }

    public String extension() {
        return extension;
    }

    public String write(TextTable table) {
        return switch (this) {
            case PLAIN -> plain(table);
            case CSV -> csv(table);
            case MARKDOWN -> markdown(table);
            case LATEX -> latex(table);
        };
    }

    /** Returns text that Markdown shows as it is. */
    public static String escapeMarkdown(String text) {
        return text.replaceAll("[\\\\`*_\\[\\]<>|&~$]", "\\\\$0").replaceAll("\\R", " ");
    }

    private static String plain(TextTable table) {
        List<List<String>> lines = new ArrayList<>(List.of(table.headers()));
        for (List<Cell> row : table.rows()) {
            lines.add(Lists.map(row, cell -> cell.text().replaceAll("\\p{Cntrl}", " ")));
        }
        int[] widths = columns(table)
                .map(j -> lines.stream()
                        .mapToInt(line -> line.get(j).length())
                        .filter(width -> width <= WIDEST_PADDED)
                        .max()
                        .orElse(0))
                .toArray();
        boolean[] numeric = new boolean[widths.length];
        columns(table).forEach(j -> numeric[j] = table.isNumeric(j));
        StringBuilder out = new StringBuilder();
        for (List<String> line : lines) {
            StringJoiner padded = new StringJoiner("  ");
            for (int j = 0; j < widths.length; j++) {
                String text = line.get(j);
                String padding = " ".repeat(Math.max(0, widths[j] - text.length()));
                padded.add(numeric[j] ? padding + text : text + padding);
            }
            out.append(padded.toString().stripTrailing()).append('\n');
        }
        return out.toString();
    }

    private static String csv(TextTable table) {
        StringBuilder out = new StringBuilder();
        CsvWriter csv = new CsvWriter(out);
        int[] parts = columns(table).map(j -> table.hasIntervals(j) ? 3 : 1).toArray();
        columns(table)
                .forEach(j -> Stream.of("", " lower", " upper")
                        .limit(parts[j])
                        .forEach(end -> csv.text(table.headers().get(j) + end)));
        csv.endRow();
        for (List<Cell> row : table.rows()) {
            for (int j = 0; j < parts.length; j++) {
                List<String> given = row.get(j).parts();
                Consumer<String> write = row.get(j).numeric() ? csv::writtenNumber : csv::text;
                for (int part = 0; part < parts[j]; part++) {
                    write.accept(part < given.size() ? given.get(part) : "");
                }
            }
            csv.endRow();
        }
        return out.toString();
    }

    private static String markdown(TextTable table) {
        Function<Stream<String>, String> line = cells -> cells.collect(Collectors.joining(" | ", "| ", " |\n"));
        return line.apply(table.headers().stream().map(TableFormat::escapeMarkdown))
                + line.apply(columns(table).mapToObj(j -> table.isNumeric(j) ? "--:" : "---"))
                + String.join(
                        "",
                        Lists.map(
                                table.rows(),
                                row -> line.apply(row.stream()
                                        .map(cell -> cell.numeric() ? cell.text() : escapeMarkdown(cell.text())))));
    }

    private static String latex(TextTable table) {
        Function<Stream<String>, String> line = cells -> cells.collect(Collectors.joining(" & ", "", " \\\\\n"));
        return "% Needs \\usepackage{booktabs}.\n\\begin{tabular}{"
                + columns(table).mapToObj(j -> table.isNumeric(j) ? "r" : "l").collect(Collectors.joining())
                + "}\n\\toprule\n"
                + line.apply(table.headers().stream().map(Latex::text)) + "\\midrule\n"
                + String.join(
                        "",
                        Lists.map(
                                table.rows(),
                                row -> line.apply(row.stream()
                                        .map(cell -> cell.numeric()
                                                ? Latex.numbers(cell.text())
                                                : Latex.text(cell.text())))))
                + "\\bottomrule\n\\end{tabular}\n";
    }

    private static IntStream columns(TextTable table) {
        return IntStream.range(0, table.headers().size());
    }
}
