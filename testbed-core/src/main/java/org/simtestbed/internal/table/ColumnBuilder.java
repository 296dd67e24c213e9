package org.simtestbed.internal.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;

/** Gathers the cells of a column while the table is read. */
final class ColumnBuilder {
    private static final int BLOCK = 256;
    private static final int MOST_SHARED_TEXTS = 4096;

    private final Column.Heading heading;
    private final NumberReader.OfColumn decimals;
    // Blocks take no more room than the numbers, where a growing array would take up to two and a half times as much.
    private final List<double[]> values = new ArrayList<>();
    private final Map<Integer, String[]> texts = new HashMap<>();
    private final Map<String, String> shared = new HashMap<>();
    private int size;

    ColumnBuilder(Column.Heading heading, NumberReader table) {
        this.heading = heading;
        decimals = table.add(heading);
    }

    void add(String cell, int line) {
        if (size % BLOCK == 0) {
            values.add(new double[BLOCK]);
        }
        double value = decimals.read(cell, size, line);
        values.get(size / BLOCK)[size % BLOCK] = value;
        if (heading.labels() || Double.isNaN(value)) {
            if (shared.size() < MOST_SHARED_TEXTS) {
                shared.putIfAbsent(cell, cell);
            }
            String[] block = texts.computeIfAbsent(size / BLOCK, number -> new String[BLOCK]);
            block[size % BLOCK] = shared.getOrDefault(cell, cell);
        }
        size++;
    }

    /** Returns the column once the whole table has been read, and lets go of the cells. */
    Column build(int[] lines, Consumer<String> remarks) {
        double[] numbers = new double[size];
        @Nullable String[] written = new String[texts.isEmpty() ? 0 : size];
        for (int from = 0; from < size; from += BLOCK) {
            int length = Math.min(BLOCK, size - from);
            System.arraycopy(values.get(from / BLOCK), 0, numbers, from, length);
            String[] block = texts.remove(from / BLOCK);
            if (block != null) {
                System.arraycopy(block, 0, written, from, length);
            }
        }
        values.clear();
        Optional<InputException> doubt = decimals.settle(numbers, remarks);
        return new Column(heading, lines, numbers, written, doubt);
    }
}
