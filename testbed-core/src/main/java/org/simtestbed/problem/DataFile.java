package org.simtestbed.problem;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.internal.io.Digest;
import org.simtestbed.internal.table.Column;
import org.simtestbed.internal.table.TableReader;

/**
 * A table of numbers that a problem reads from a CSV file. The delimiter, the decimal mark and a header are recognized
 * as in every other table that this program reads.
 */
public final class DataFile {
    private final List<Column> columns;

    private DataFile(List<Column> columns) {
        this.columns = columns;
    }

    /**
     * Reads a file.
     *
     * @throws InputException if it cannot be read or holds no table
     */
    public static DataFile read(Path file) {
        return new DataFile(new TableReader().read(file).columns());
    }

    /** Returns the number of columns. */
    public int columnCount() {
        return columns.size();
    }

    /**
     * Returns the numbers of a column, counted from 0.
     *
     * @throws InputException if a cell holds no number
     */
    public double[] column(int column) {
        return columns.get(column).numbers().clone();
    }

    /**
     * Returns a text that changes with the numbers. As a problem's {@link Problem#revision}, it keeps runs on other data
     * from being reused.
     *
     * @throws InputException if a cell holds no number
     */
    public String revision() {
        Stream<String> texts = columns.stream().map(column -> Numbers.join(column.numbers(), ","));
        return Digest.of(texts.toArray());
    }
}
