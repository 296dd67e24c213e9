package org.simtestbed.table.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.simtestbed.internal.Numbers;
import org.simtestbed.numeric.internal.Distributions;
import org.simtestbed.numeric.internal.Moments;

/**
 * Finds summary rows that have no label, as a spreadsheet's formulas leave them at the foot of a table. Such a row is
 * one statistic of the rows above, in every column and to every digit written. A replication can be that by chance, so
 * the row is left out only when that chance is tiny, or when an empty row sets it apart.
 */
final class TrailingStatistics {
    private static final int MOST_ROWS = 8;
    private static final int FEWEST_ABOVE = 3;
    private static final double CHANCE_TO_LEAVE_OUT = 1e-3;
    private static final double CHANCE_TO_REMARK = 0.06;
    private static final double CHANCE_OF_EMPTY_ROW = 1e-3;

    private record Statistic(String name, ToDoubleFunction<Above> of) {}

    private static final List<Statistic> STATISTICS = List.of(
            new Statistic("mean", above -> above.moments().mean()),
            new Statistic("total", above -> above.moments().mean() * above.count()),
            new Statistic("standard deviation", Above::deviation),
            new Statistic("standard deviation", above -> above.deviation() * Math.sqrt(1 - 1.0 / above.count())),
            new Statistic("variance", above -> above.deviation() * above.deviation()),
            new Statistic("standard error", above -> above.moments().standardError()),
            new Statistic("half width", above -> above.moments().standardError() * 1.959963984540054),
            new Statistic("half width", above -> above.moments().standardError() * 1.96),
            new Statistic(
                    "half width",
                    above -> above.moments().standardError() * Distributions.studentQuantile(0.975, above.count() - 1)),
            new Statistic("minimum", above -> above.range().getMin()),
            new Statistic("maximum", above -> above.range().getMax()),
            new Statistic("count", Above::count));

    /** The first rows of a column. */
    private record Above(Column column, int count, Moments moments, DoubleSummaryStatistics range) {
        static Above of(Column column, int count) {
            double[] values =
                    IntStream.range(0, count).mapToDouble(column::value).toArray();
            return new Above(
                    column, count, Moments.of(values), Arrays.stream(values).summaryStatistics());
        }

        double deviation() {
            return moments.deviation();
        }

        /** Returns roughly the chance that a replication is written as this value, allowing for heavy tails. */
        double chanceOf(double value) {
            if (deviation() == 0 || IntStream.range(0, count).anyMatch(row -> column.value(row) == value)) {
                return 1;
            }
            double distance = (value - moments.mean()) / deviation();
            return Math.min(1, lastDigit(value) / deviation() / (1 + distance * distance));
        }
    }

    private record Block(SortedMap<Integer, String> names, double chance) {}

    private TrailingStatistics() {}

    /** Returns the lines of the rows to leave out, with what they hold. Rows that are in doubt get a remark. */
    static SortedMap<Integer, String> find(Table table, Consumer<String> remarks) {
        List<Column> numeric = table.columns().stream()
                .filter(column -> column.rows().allMatch(column::isNumber))
                .toList();
        Block best = new Block(new TreeMap<>(), 1);
        for (int count = table.rowCount() - 1;
                count >= Math.max(FEWEST_ABOVE, table.rowCount() - MOST_ROWS) && !numeric.isEmpty();
                count--) {
            Optional<Block> block = below(table, numeric, count);
            if (block.isPresent() && block.get().chance() < best.chance()) {
                best = block.get();
            }
        }
        if (best.chance() > CHANCE_TO_LEAVE_OUT && best.chance() < CHANCE_TO_REMARK) {
            int line = best.names().firstKey();
            remarks.accept("row " + line + " is " + best.names().get(line)
                    + ", perhaps by chance, and counts as a replication; remove it if it is a summary");
        }
        return best.chance() <= CHANCE_TO_LEAVE_OUT ? best.names() : new TreeMap<>();
    }

    private static Optional<Block> below(Table table, List<Column> columns, int count) {
        Map<Column, Above> known = new HashMap<>();
        SortedMap<Integer, String> names = new TreeMap<>();
        boolean apart =
                table.line(count) > table.line(count - 1) + 1 && table.line(count - 1) - table.line(0) == count - 1;
        double chance = apart ? CHANCE_OF_EMPTY_ROW : 1;
        List<Statistic> unused = new ArrayList<>(STATISTICS);
        for (int row = count; row < table.rowCount(); row++) {
            int at = row;
            Optional<Statistic> match = unused.stream()
                    .filter(statistic -> columns.stream()
                            .allMatch(column -> agree(
                                    column.value(at),
                                    statistic
                                            .of()
                                            .applyAsDouble(
                                                    known.computeIfAbsent(column, key -> Above.of(key, count))))))
                    .findFirst();
            if (match.isEmpty()) {
                return Optional.empty();
            }
            unused.remove(match.get());
            names.put(table.line(row), "the " + match.get().name() + " of the rows above");
            for (Column column : columns) {
                chance *= known.computeIfAbsent(column, key -> Above.of(key, count))
                        .chanceOf(column.value(row));
            }
        }
        return Optional.of(new Block(names, chance));
    }

    private static boolean agree(double written, double exact) {
        return Math.abs(written - exact) <= 0.5000001 * lastDigit(written);
    }

    /** Returns the worth of a number's last digit: at most 1, and no finer than rounding errors. */
    private static double lastDigit(double value) {
        int decimals = new BigDecimal(Numbers.exact(value)).stripTrailingZeros().scale();
        return Math.max(StrictMath.pow(10, -Math.max(0, decimals)), 1e-11 * Math.abs(value));
    }
}
