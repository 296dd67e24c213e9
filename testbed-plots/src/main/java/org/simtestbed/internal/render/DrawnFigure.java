package org.simtestbed.internal.render;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.simtestbed.InputException;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.chart.Chart;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.internal.text.Names;
import org.simtestbed.plots.Figure;
import org.simtestbed.plots.Format;
import org.simtestbed.plots.Size;

/** A chart laid out on a page. */
public record DrawnFigure(String name, Chart chart, Page page, Optional<String> problem, Optional<String> solver)
        implements Figure {

    /** Returns a figure that is about no one problem or solver. */
    public static Figure of(String name, Chart chart, Size size) {
        return new DrawnFigure(name, chart, new Page(chart, size), Optional.empty(), Optional.empty());
    }

    @Override
    public String title() {
        return chart.title();
    }

    @Override
    public String csv() {
        return chart.csv();
    }

    @Override
    public byte[] bytes(Format format) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            switch (format) {
                case PNG -> PngFile.write(page, out);
                case SVG -> SvgFile.write(page, out);
                case PDF -> PdfFile.write(page, out);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    @Override
    public void save(Path file) {
        String fileName = String.valueOf(file.getFileName());
        Format format = formatOf(file);
        String stem = fileName.substring(0, fileName.lastIndexOf('.'));
        FileAccess.write(file, out -> out.write(bytes(format)));
        FileAccess.writeText(file.resolveSibling(stem + ".data.csv"), out -> out.write(csv()));
    }

    @Override
    public List<Path> saveIn(Path folder, List<Format> formats) {
        List<Path> files = new ArrayList<>();
        for (Format format : formats) {
            files.add(folder.resolve(name + "." + Names.of(format)));
            FileAccess.write(files.get(files.size() - 1), out -> out.write(bytes(format)));
        }
        files.add(folder.resolve(name + ".csv"));
        FileAccess.writeText(files.get(formats.size()), out -> out.write(csv()));
        return files;
    }

    /** Returns the format that a file's ending names, and refuses any other ending. */
    public static Format formatOf(Path file) {
        String fileName = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        return Lists.find(List.of(Format.values()), format -> fileName.endsWith("." + Names.of(format)))
                .orElseThrow(() -> new InputException(file + ": a figure's file must end in .png, .svg or .pdf"));
    }
}
