package org.simtestbed.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.numeric.Distributions;
import org.simtestbed.math.Moments;

/**
 * Finds summary rows that have no label, as formulas leave them at the foot or the head of a group of rows. Such a row
 * is one statistic of the group's other rows, in every column and to every digit written. That also shows where the
 * data end, so the rows beside it are summaries too. A replication can be a statistic by chance, so rows are left out
 * only when that chance is tiny, or when an empty row sets them apart.
 */
final class UnlabelledStatistics {
    private static final int MOST_ROWS = 12;
    private static final int MOST_UNKNOWN_ROWS = 5;
    private static final int FEWEST_DATA = 3;
    private static final int MOST_DECIMALS = 15;
    private static final double CHANCE_TO_LEAVE_OUT = 1e-3;
    private static final double CHANCE_TO_REMARK = 0.06;
    /** About how many more ways there are to match if a block may also hold statistics that are not known here. */
    private static final double WAYS_WITH_UNKNOWN_ROWS = 100;

    private record Statistic(String name, ToDoubleFunction<Data> of) {}

    private static final List<Statistic> STATISTICS = List.of(
            new Statistic("mean", data -> data.moments().mean()),
            new Statistic("total", data -> data.moments().mean() * data.count()),
            new Statistic("standard deviation", Data::deviation),
            new Statistic("standard deviation", data -> data.deviation() * Math.sqrt(1 - 1.0 / data.count())),
            new Statistic("variance", data -> data.deviation() * data.deviation()),
            new Statistic("standard error", data -> data.moments().standardError()),
            new Statistic("half width", data -> data.moments().standardError() * 1.959963984540054),
            new Statistic("half width", data -> data.moments().standardError() * 1.96),
            new Statistic("half width", data -> data.moments().standardError() * data.student()),
            new Statistic("minimum", data -> data.range().getMin()),
            new Statistic("maximum", data -> data.range().getMax()),
            new Statistic("count", Data::count));

    /** The values of one column in the rows that would be the replications. */
    private record Data(double[] values, Moments moments, DoubleSummaryStatistics range, double student) {
        int count() {
            return values.length;
        }

        double deviation() {
            return moments.deviation();
        }

        /** Returns roughly the chance that a replication is written as this value, allowing for heavy tails. */
        double chanceOf(double value) {
            if (Double.isNaN(value)
                    || !(deviation() > 0)
                    || Arrays.stream(values).anyMatch(other -> other == value)) {
                return 1;
            }
            double distance = (value - moments.mean()) / deviation();
            return Math.min(1, lastDigit(value) / deviation() / (1 + distance * distance));
        }
    }

    /** Some rows by their lines, with what they hold, and the chance that replications would look like that. */
    private record Block(SortedMap<Integer, String> names, double chance) {}

    private final Table table;
    private final List<Column> numeric;
    private final Map<Integer, Double> quantiles = new HashMap<>();

    UnlabelledStatistics(Table table) {
        this.table = table;
        numeric = Lists.filter(table.columns(), Column::hasNumbers);
    }

    /** Returns the lines of the rows to leave out, with what they hold. The first that is in doubt gets a remark. */
    SortedMap<Integer, String> find(List<int[]> groups, Consumer<String> remarks) {
        List<Block> blocks =
                groups.stream().flatMap(rows -> likeliest(rows).stream()).toList();
        // Among many groups some match by chance, but hardly all of them.
        double together = blocks.size() < groups.size()
                ? 1
                : blocks.stream().mapToDouble(Block::chance).reduce(1, (a, b) -> a * b);
        SortedMap<Integer, String> found = new TreeMap<>();
        SortedMap<Integer, String> doubtful = new TreeMap<>();
        for (Block block : blocks) {
            double chance = Math.min(together, block.chance() * groups.size());
            if (chance < CHANCE_TO_REMARK) {
                (chance <= CHANCE_TO_LEAVE_OUT ? found : doubtful).putAll(block.names());
            }
        }
        doubtful.entrySet().stream()
                .min(Comparator.comparing(row -> row.getValue().startsWith("beside")))
                .ifPresent(row -> remarks.accept("row " + row.getKey() + " is " + row.getValue()
                        + ", perhaps by chance, and counts as a replication; remove it if it is a summary"));
        return found;
    }

    private Optional<Block> likeliest(int[] rows) {
        // A factor is the same in all of a group's rows, and shows nothing.
        List<Column> columns =
                Lists.filter(numeric, column -> Arrays.stream(rows).anyMatch(row -> !column.isSame(row, rows[0])));
        List<Block> blocks = new ArrayList<>();
        for (int size = 1; size <= Math.min(MOST_ROWS, rows.length - FEWEST_DATA) && !columns.isEmpty(); size++) {
            int count = rows.length - size;
            judge(columns, Arrays.copyOf(rows, count), Arrays.copyOfRange(rows, count, rows.length))
                    .ifPresent(blocks::add);
            judge(columns, Arrays.copyOfRange(rows, size, rows.length), Arrays.copyOf(rows, size))
                    .ifPresent(blocks::add);
        }
        return blocks.stream().filter(block -> block.chance() < 1).min(Comparator.comparingDouble(Block::chance));
    }

    private Optional<Block> judge(List<Column> columns, int[] replications, int[] block) {
        Map<Column, Data> known = new HashMap<>();
        Function<Column, Data> data = column -> known.computeIfAbsent(column, key -> data(key, replications));
        SortedMap<Integer, String> names = new TreeMap<>();
        List<Statistic> unused = new ArrayList<>(STATISTICS);
        double chance = 1;
        for (int row : block) {
            Optional<Statistic> match = Lists.find(
                    unused,
                    statistic -> columns.stream()
                            .allMatch(column -> holds(statistic, column.value(row), data.apply(column))));
            String name = match.isPresent() ? "the " + match.get().name() + " of the others" : "beside a statistic";
            names.put(table.line(row), name);
            if (match.isEmpty() && belongsElsewhere(row, replications)) {
                return Optional.empty();
            }
            if (match.isPresent()) {
                unused.remove(match.get());
                for (Column column : columns) {
                    chance *= data.apply(column).chanceOf(column.value(row));
                }
            }
        }
        int matched = STATISTICS.size() - unused.size();
        chance *= matched < block.length ? WAYS_WITH_UNKNOWN_ROWS : 1;
        chance *= isApart(replications, block) ? CHANCE_TO_LEAVE_OUT : 1;
        return matched == 0 || block.length - matched > MOST_UNKNOWN_ROWS
                ? Optional.empty()
                : Optional.of(new Block(names, chance));
    }

    /** Says whether a row has another scenario or factor than the replications, which all agree in it. */
    private boolean belongsElsewhere(int row, int[] replications) {
        int first = replications[0];
        return table.all().stream()
                .filter(column -> !column.isSame(row, first) && !column.isEmpty(row) && column.value(row) != 0)
                .anyMatch(column -> Arrays.stream(replications).allMatch(other -> column.isSame(other, first)));
    }

    private Data data(Column column, int[] rows) {
        double[] values = Arrays.stream(rows).mapToDouble(column::value).toArray();
        double student =
                quantiles.computeIfAbsent(rows.length, count -> Distributions.studentQuantile(0.975, count - 1));
        return new Data(values, Moments.of(values), Arrays.stream(values).summaryStatistics(), student);
    }

    /** Says whether the replications stand on successive lines, and an empty line parts the block from them. */
    private boolean isApart(int[] replications, int[] block) {
        int first = replications[0];
        int last = replications[replications.length - 1];
        int after = block[0] > last ? block[0] : first;
        int before = block[0] > last ? last : block[block.length - 1];
        return table.line(last) - table.line(first) == replications.length - 1
                && after == before + 1
                && table.line(after) > table.line(before) + 1;
    }

    // A column may have no formula. A factor may be summed up with the rest, or be repeated as it is.
    private static boolean holds(Statistic statistic, double written, Data data) {
        double gap = Math.abs(written - statistic.of().applyAsDouble(data));
        return Double.isNaN(written)
                || gap <= 0.5000001 * lastDigit(written)
                || (data.deviation() == 0 && written == data.values()[0]);
    }

    /** Returns the worth of a number's last digit: at most 1, and no finer than rounding errors. */
    private static double lastDigit(double value) {
        double scale = 1;
        for (int decimals = 0; decimals < MOST_DECIMALS && Math.rint(value * scale) / scale != value; decimals++) {
            scale *= 10;
        }
        return Math.max(1 / scale, 1e-11 * Math.abs(value));
    }
}
