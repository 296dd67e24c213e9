package org.simtestbed.study.internal.logs;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.simtestbed.InputException;
import org.simtestbed.internal.io.TextLines;
import org.simtestbed.internal.table.Table;
import org.simtestbed.internal.table.TableReader;

/** Tells the format of a log by its content, and hands it to that format's reader. */
public final class LogFormats {
    private static final int SNIFFED_BYTES = 1 << 16;
    private static final int SNIFFED_LINES = 16;

    private LogFormats() {}

    /** Reads a stream to its end, and leaves it open. */
    public static Log read(
            InputStream source, TableReader reader, Problems problems, ImportOptions options, Remarks remarks)
            throws IOException {
        InputStream in = new BufferedInputStream(source);
        in.mark(SNIFFED_BYTES + 1);
        List<String> top = top(reader.lines(new ByteArrayInputStream(in.readNBytes(SNIFFED_BYTES))));
        in.reset();
        if (SimOptLog.starts(top)) {
            if (!options.columns().isEmpty()) {
                throw new InputException("--map: this is SimOpt's results log, which has no columns");
            }
            return SimOptLog.read(reader.lines(in), problems, remarks);
        }
        if (SimOptLog.startsGroup(top)) {
            throw new InputException("this log of a group of SimOpt's experiments holds no solutions;"
                    + " call log_experiment_results() on each of its experiments");
        }
        if (IohLog.starts(top) && options.columns().isEmpty()) {
            return IohLog.read(reader.lines(in), problems.only(), options, remarks);
        }
        Table table = reader.keepingText(options.columns().textColumns()).read(in);
        if (SimOptTable.matches(table) && options.columns().isEmpty()) {
            table.remarks().forEach(remarks::say);
            return SimOptTable.read(table, problems, remarks);
        }
        return TableLog.read(table, problems, options, remarks);
    }

    /** Returns a line without the blanks around it, and without those that a web page brings along. */
    static String plain(String line) {
        return TextLines.isCodeFence(line) ? "" : line.replace('\u00A0', ' ').strip();
    }

    private static List<String> top(TextLines lines) throws IOException {
        List<String> top = new ArrayList<>();
        for (String line = lines.next(); line != null && top.size() < SNIFFED_LINES; line = lines.next()) {
            top.add(plain(line));
        }
        return top;
    }
}
