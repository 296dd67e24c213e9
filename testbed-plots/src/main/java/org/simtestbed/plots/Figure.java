package org.simtestbed.plots;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.simtestbed.InputException;
import org.simtestbed.internal.FileAccess;
import org.simtestbed.internal.Names;
import org.simtestbed.plots.internal.Chart;
import org.simtestbed.plots.internal.Page;
import org.simtestbed.plots.internal.PdfFile;
import org.simtestbed.plots.internal.PngFile;
import org.simtestbed.plots.internal.SvgFile;

/** One figure, ready to be saved in any format. The same figure always gives the same bytes. */
public final class Figure {
    private final String name;
    private final Chart chart;
    private final Page page;
    private final Optional<String> problem;
    private final Optional<String> solver;

    Figure(String name, Chart chart, Size size, Optional<String> problem, Optional<String> solver) {
        this.name = name;
        this.chart = chart;
        this.page = new Page(chart, size);
        this.problem = problem;
        this.solver = solver;
    }

    /** Returns a chart of the internal drawing layer as a figure. It serves the command line, and may change. */
    public static Figure ofInternalChart(String name, Chart chart, Size size) {
        return new Figure(name, chart, size, Optional.empty(), Optional.empty());
    }

    /** Returns a name for its files, of lower-case letters, digits, hyphens and underscores. */
    public String name() {
        return name;
    }

    /** Returns its title. */
    public String title() {
        return chart.title();
    }

    /** Returns the label of the problem, if it shows just one. */
    public Optional<String> problem() {
        return problem;
    }

    /** Returns the label of the solver, if it is about just one. */
    public Optional<String> solver() {
        return solver;
    }

    /** Returns exactly what it plots, as CSV. */
    public String csv() {
        return chart.csv();
    }

    /** Returns the content of its file in a format. */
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

    /**
     * Saves it in the format that the file's ending names, and its data beside it: {@code a.svg} gets {@code a.data.csv}.
     *
     * @throws InputException if the ending is not png, svg or pdf, or the file cannot be written
     */
    public void save(Path file) {
        String fileName = String.valueOf(file.getFileName());
        Format format = formatOf(file);
        FileAccess.write(file, out -> out.write(bytes(format)));
        FileAccess.writeText(
                file.resolveSibling(fileName.substring(0, fileName.lastIndexOf('.')) + ".data.csv"),
                out -> out.write(csv()));
    }

    /** Saves it under its name in a folder, in some formats and as CSV, and returns the files. */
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

    /**
     * Returns the format that a file's ending names.
     *
     * @throws InputException if it names none
     */
    public static Format formatOf(Path file) {
        String fileName = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        return Arrays.stream(Format.values())
                .filter(format -> fileName.endsWith("." + Names.of(format)))
                .findFirst()
                .orElseThrow(() -> new InputException(file + ": a figure's file must end in .png, .svg or .pdf"));
    }

    Chart chart() {
        return chart;
    }
}
