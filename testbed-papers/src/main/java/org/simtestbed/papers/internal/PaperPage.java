package org.simtestbed.papers.internal;

import com.samskivert.mustache.Mustache;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.internal.text.TableFormat;
import org.simtestbed.internal.text.TextTable;
import org.simtestbed.plots.Figure;
import org.simtestbed.plots.Format;

/** A page that works offline, with the files of its figures and tables beside it. */
record PaperPage(String title, List<String> remarks, Findings findings, List<Link> further) {

    record Link(String path, String text) {}

    private record Image(String title, String image, List<Link> links) {}

    private record Cell(boolean numeric, String text) {}

    private record Row(List<Cell> cells) {}

    private record Grid(String title, String caption, List<Cell> headers, List<Row> rows, List<Link> links) {}

    private record View(
            String title, List<String> remarks, List<Image> figures, List<Grid> tables, List<Link> further) {}

    void write(Path file) {
        View view = new View(
                title,
                remarks,
                findings.pictures().stream().map(picture -> save(picture, file)).toList(),
                findings.tables().stream().map(table -> save(table, file)).toList(),
                further);
        FileAccess.writeText(file, out -> {
            try (InputStream template = Objects.requireNonNull(PaperPage.class.getResourceAsStream("page.mustache"))) {
                Mustache.compiler()
                        .compile(new String(template.readAllBytes(), StandardCharsets.UTF_8))
                        .execute(view, out);
            }
        });
    }

    private static Image save(Findings.Picture picture, Path page) {
        Figure figure = picture.figure();
        String stem = "figures/" + picture.name();
        return new Image(
                figure.title(),
                stem + ".svg",
                List.of(
                        save(page, stem, "png", figure.bytes(Format.PNG)),
                        save(page, stem, "svg", figure.bytes(Format.SVG)),
                        save(page, stem, "csv", figure.csv().getBytes(StandardCharsets.UTF_8))));
    }

    private static Grid save(Findings.Table table, Path page) {
        TextTable cells = table.cells();
        Function<IntFunction<String>, List<Cell>> line =
                text -> IntStream.range(0, cells.headers().size())
                        .mapToObj(column -> new Cell(cells.isNumeric(column), text.apply(column)))
                        .toList();
        return new Grid(
                table.title(),
                table.caption(),
                line.apply(cells.headers()::get),
                cells.rows().stream()
                        .map(row -> new Row(line.apply(column -> row.get(column).text())))
                        .toList(),
                Stream.of(TableFormat.CSV, TableFormat.MARKDOWN, TableFormat.LATEX)
                        .map(format -> save(
                                page,
                                "tables/" + table.name(),
                                format.extension(),
                                format.write(cells).getBytes(StandardCharsets.UTF_8)))
                        .toList());
    }

    private static Link save(Path page, String stem, String extension, byte[] content) {
        Link link = new Link(stem + "." + extension, extension);
        FileAccess.write(page.resolveSibling(link.path()), out -> out.write(content));
        return link;
    }
}
