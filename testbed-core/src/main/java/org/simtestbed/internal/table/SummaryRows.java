package org.simtestbed.internal.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.table.SummaryWords.Match;
import org.simtestbed.internal.text.Names;

/**
 * Finds the rows that sum up a table's other rows: those labelled with the name of a statistic, and those without a
 * number in a table that numbers its rows. A system may be called "average" or "max" too, so a label that is used the
 * way the column's other labels are is data.
 */
final class SummaryRows {
    private static final int FEWEST_COUNTED = 3;

    private final SortedMap<Integer, String> byLine = new TreeMap<>();
    private final BitSet found = new BitSet();
    private final List<String> values;
    private final boolean replications;

    /** Starts on a table with some words that are known to be data. Rows of replications need their numbers. */
    SummaryRows(List<String> values, boolean replications) {
        this.replications = replications;
        this.values = values;
    }

    /** Takes a row that does not fit the columns if it is a summary, whose label may have added cells. */
    boolean takeIfSummary(Row row, List<String> cells, int width) {
        String label = cells.stream().takeWhile(cell -> !Cells.isNumber(cell)).collect(Collectors.joining(" "));
        long numbers = cells.stream().filter(Cells::isNumber).count();
        boolean summary = SummaryWords.of(label) == Match.CLEAR && numbers > 0 && numbers <= width;
        if (summary) {
            byLine.put(row.line(), CellReference.quote(label.strip()));
        }
        return summary;
    }

    /** Returns the table without its summary rows. Refuses an unnumbered row that may as well be a replication. */
    Table removeFrom(Table table) {
        Optional<Column> named = Numbering.named(table.columns());
        for (Column column : table.all()) {
            findLabelled(table, column, named);
        }
        named.or(() -> unnamedNumbering(table))
                .filter(column -> replications)
                .ifPresent(column -> findUnnumbered(table, column));
        return table.withoutSummaries(byLine);
    }

    private void findLabelled(Table table, Column column, Optional<Column> numbering) {
        int[] texts = column.rows()
                .filter(row -> !column.isNumber(row) && !column.isEmpty(row))
                .toArray();
        Labels labels = new Labels(column, texts);
        int[] candidates = Arrays.stream(texts)
                .filter(row -> labels.match(row) != Match.NO)
                .toArray();
        boolean amongNames = 2 * (texts.length - candidates.length) >= column.size() - texts.length;
        boolean leading = column.position() == 1 || table.columns().indexOf(column) == 0;
        if (candidates.length == 0 || (amongNames && !leading && numbering.isEmpty())) {
            return;
        }
        boolean namesGroups = (amongNames || column.holdsLabels()) && !numbering.equals(Optional.of(column));
        Set<String> data = namesGroups ? labels.usedAsData(candidates, numbering) : Set.of();
        BitSet rows = new BitSet();
        Arrays.stream(candidates)
                .filter(row -> !data.contains(column.label(row)))
                .filter(row -> values.stream().noneMatch(value -> Names.same(value, column.label(row))))
                .forEach(rows::set);
        // Each block of such rows stands or falls as a whole, so that "max" goes along with "mean".
        for (int from = rows.nextSetBit(0); from >= 0; from = rows.nextSetBit(rows.nextClearBit(from))) {
            int to = rows.nextClearBit(from);
            boolean clear = IntStream.range(from, to).anyMatch(row -> labels.match(row) == Match.CLEAR);
            boolean placed = to == column.size() || !amongNames || labels.repeat();
            // A bare "Mean" may stand above its value, which must not be counted instead.
            boolean valued = IntStream.range(from, to)
                    .allMatch(row -> table.all().stream().anyMatch(other -> other.isNumber(row)));
            if (clear && placed && (valued || to == column.size())) {
                IntStream.range(from, to).forEach(row -> add(table, row, CellReference.quote(column.label(row))));
            }
        }
    }

    /** Returns the index, or else a first column whose numbers count up from 0 or 1. */
    private Optional<Column> unnamedNumbering(Table table) {
        if (table.index().isPresent() || !table.hasHeader() || table.columns().size() < 2) {
            return table.indices().stream().reduce((outer, inner) -> inner);
        }
        Column first = table.columns().get(0);
        double[] numbers = remaining(first)
                .filter(first::isNumber)
                .mapToDouble(first::value)
                .toArray();
        boolean counts = numbers.length >= FEWEST_COUNTED
                && (numbers[0] == 0 || numbers[0] == 1)
                && IntStream.range(0, numbers.length).allMatch(i -> numbers[i] == numbers[0] + i);
        return counts && !first.holdsLabels() ? Optional.of(first) : Optional.empty();
    }

    private void findUnnumbered(Table table, Column column) {
        Optional<Numbering> kind = Numbering.byName(column);
        boolean fractions = remaining(column).anyMatch(row -> column.isNumber(row) && !column.isWhole(row));
        // A column "run" or "sample" with fractions holds measurements.
        boolean measured = fractions
                && !kind.equals(Optional.of(Numbering.REPLICATION))
                && !table.indices().contains(column);
        if (measured
                || remaining(column).allMatch(column::isWhole)
                || remaining(column).allMatch(column::isEmpty)) {
            return;
        }
        IntPredicate unnumbered = lacksNumber(column, kind);
        int[] rows = remaining(column).filter(unnumbered).toArray();
        long empty = Arrays.stream(rows).filter(column::isEmpty).count();
        for (int row : rows) {
            boolean inGap = row > 0 && row + 1 < column.size() && column.value(row + 1) == column.value(row - 1) + 2;
            if (column.isEmpty(row) && (inGap || empty > 2 * (remaining(column).count() - rows.length))) {
                String advice = "give it a number, or label it as a mean or a total";
                throw column.error(row, ", so the row may be a summary or a replication; " + advice);
            }
            // A word in place of the 3 between 2 and 4 names a replication.
            if (!inGap || isStatistic(column.label(row))) {
                add(table, row, column.isEmpty(row) ? "no number" : CellReference.quote(column.label(row)));
            }
        }
    }

    /** Says which rows have no number in a column of numbers such as 7, or of labels such as "Run 7". */
    private IntPredicate lacksNumber(Column column, Optional<Numbering> kind) {
        long whole = remaining(column).filter(column::isWhole).count();
        List<String> patterns = remaining(column)
                .filter(row -> !column.isNumber(row))
                .mapToObj(column::label)
                .filter(label -> hasDigit(label) && !isStatistic(label))
                .map(label -> label.replaceAll("\\d+", "0"))
                .toList();
        boolean numbers = whole > patterns.size();
        boolean labels = patterns.size() > 1 && patterns.stream().allMatch(patterns.get(0)::equals);
        // An index that the caller reads names systems, and some of those may have no number.
        boolean numbered = (numbers || labels) && (kind.isPresent() || !column.holdsLabels());
        return row -> {
            if (column.isNumber(row)) {
                return numbers && !column.isWhole(row);
            }
            String label = column.label(row);
            if (label.isEmpty() || !numbered) {
                return label.isEmpty() && (numbered || kind.isPresent());
            }
            boolean number = numbers ? Character.isDigit(label.charAt(0)) : hasDigit(label);
            boolean ownBlock = column.holdsLabels() && Cells.isName(label) && Labels.repeatsNeighbour(column, row);
            return (!number || isStatistic(label)) && !ownBlock;
        };
    }

    private static boolean hasDigit(String label) {
        return label.chars().anyMatch(Character::isDigit);
    }

    private static boolean isStatistic(String label) {
        return label.contains("%") || label.endsWith("Qu.") || SummaryWords.isMentionedIn(label);
    }

    private IntStream remaining(Column column) {
        return column.rows().filter(row -> !found.get(row));
    }

    private void add(Table table, int row, String reason) {
        found.set(row);
        byLine.putIfAbsent(table.line(row), reason);
    }

    /** The texts of one column. */
    private static final class Labels {
        private final Column column;
        private final Map<String, Match> matches = new HashMap<>();
        private boolean repeat;
        private final boolean inBlocks;

        Labels(Column column, int[] texts) {
            this.column = column;
            for (int row : texts) {
                repeat |= matches.containsKey(column.label(row)) && match(row) == Match.NO;
                matches.computeIfAbsent(column.label(row), label -> judge(label, row));
            }
            inBlocks = matches.values().stream().anyMatch(match -> match != Match.NO)
                    && column.rows().anyMatch(row -> match(row) == Match.NO && repeatsNeighbour(column, row));
        }

        Match match(int row) {
            return column.isNumber(row) ? Match.NO : matches.getOrDefault(column.label(row), Match.NO);
        }

        /** Says whether the labels that name no statistic stand for groups of rows. */
        boolean repeat() {
            return repeat;
        }

        /** Returns those of the labels at some rows that stand for a group of replications. */
        Set<String> usedAsData(int[] rows, Optional<Column> numbering) {
            return Arrays.stream(rows).boxed().collect(Collectors.groupingBy(column::label)).entrySet().stream()
                    .filter(label -> isGroup(label.getValue(), numbering))
                    .map(Map.Entry::getKey)
                    .collect(Collectors.toSet());
        }

        // A group's rows stand together, or have numbers of their own, or take turns with other groups.
        private boolean isGroup(List<Integer> rows, Optional<Column> numbering) {
            boolean together = rows.stream().anyMatch(row -> repeatsNeighbour(column, row));
            if (numbering.isEmpty()) {
                return together || (rows.size() > 1 && repeat && !inBlocks);
            }
            List<String> numbers = Lists.map(rows, numbering.get()::label);
            return !numbers.contains("") && (together || Set.copyOf(numbers).size() > 1);
        }

        static boolean repeatsNeighbour(Column column, int row) {
            return (row > 0 && column.isSame(row, row - 1)) || (row + 1 < column.size() && column.isSame(row, row + 1));
        }

        // A spreadsheet writes "North Total" below the rows of North.
        private Match judge(String label, int row) {
            String above = row == 0 ? "" : column.label(row - 1) + " ";
            return row > 0 && label.startsWith(above) && SummaryWords.of(label.substring(above.length())) == Match.CLEAR
                    ? Match.CLEAR
                    : SummaryWords.of(label);
        }
    }
}
