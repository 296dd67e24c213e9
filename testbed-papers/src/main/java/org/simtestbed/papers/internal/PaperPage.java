package org.simtestbed.papers.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.samskivert.mustache.Mustache;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.internal.text.TableFormat;
import org.simtestbed.internal.text.TextTable;
import org.simtestbed.plots.Figure;
import org.simtestbed.plots.Format;

/** A page that works offline, with the files of its figures and tables beside it. */
record PaperPage(String title, List<String> remarks, List<Image> figures, List<Grid> tables, List<Link> further) {
    record Link(String path, String text) {}

    record Image(String title, String image, List<Link> links) {}

    record Cell(boolean numeric, String text) {}

    record Row(List<Cell> cells) {}

    record Grid(String title, String caption, List<Cell> headers, List<Row> rows, List<Link> links) {}

    static void write(Path file, String title, List<String> remarks, Findings findings, List<Link> further) {
        Stream<Image> figures = findings.pictures().stream().map(picture -> save(picture, file));
        Stream<Grid> tables = findings.tables().stream().map(table -> save(table, file));
        PaperPage page = new PaperPage(title, remarks, figures.toList(), tables.toList(), further);
        FileAccess.writeText(file, out -> {
            try (InputStream template = Objects.requireNonNull(PaperPage.class.getResourceAsStream("page.mustache"))) {
                Mustache.compiler()
                        .compile(new InputStreamReader(template, UTF_8))
                        .execute(page, out);
            }
        });
    }

    private static Image save(Findings.Picture picture, Path page) {
        Figure figure = picture.figure();
        String stem = "figures/" + picture.name();
        Link png = save(page, stem, "png", figure.bytes(Format.PNG));
        Link svg = save(page, stem, "svg", figure.bytes(Format.SVG));
        Link csv = save(page, stem, "csv", figure.csv().getBytes(UTF_8));
        return new Image(figure.title(), svg.path(), List.of(png, svg, csv));
    }

    private static Grid save(Findings.Table table, Path page) {
        TextTable cells = table.cells();
        String stem = "tables/" + table.name();
        List<Link> links = Stream.of(TableFormat.CSV, TableFormat.MARKDOWN, TableFormat.LATEX)
                .map(format ->
                        save(page, stem, format.extension(), format.write(cells).getBytes(UTF_8)))
                .toList();
        Stream<Row> rows = cells.rows().stream()
                .map(row -> new Row(line(cells, j -> row.get(j).text())));
        return new Grid(table.title(), table.caption(), line(cells, cells.headers()::get), rows.toList(), links);
    }

    private static List<Cell> line(TextTable table, IntFunction<String> text) {
        return Lists.of(table.headers().size(), column -> new Cell(table.isNumeric(column), text.apply(column)));
    }

    private static Link save(Path page, String stem, String extension, byte[] content) {
        Link link = new Link(stem + "." + extension, extension);
        FileAccess.write(page.resolveSibling(link.path()), out -> out.write(content));
        return link;
    }
}
