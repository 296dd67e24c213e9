package org.simtestbed.internal.table;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.internal.text.Names;

/**
 * Reads the numbers of one table, which has one decimal mark. Most numbers show which it is. One such as 1,234 or 1.234
 * is <i>open</i>: it is read once the rest of the table leaves it one reading, and refused otherwise.
 */
final class NumberReader {
    private static final String WHICH_MARK =
            "; say which mark is the decimal one with --decimal point or --decimal comma";
    private static final double THOUSAND = 1000;
    private static final double HUNDRED = 100;

    private final Optional<DecimalMark> given;
    private final Delimiter delimiter;
    private final Map<DecimalMark, CellReference> sureInTable = new EnumMap<>(DecimalMark.class);
    private final Map<DecimalMark, CellReference> openInTable = new EnumMap<>(DecimalMark.class);
    private boolean remarked;

    NumberReader(Optional<DecimalMark> given, Delimiter delimiter) {
        this.given = given;
        this.delimiter = delimiter;
    }

    OfColumn add(Column.Heading heading) {
        return new OfColumn(heading);
    }

    /** What the numbers of one column show. */
    final class OfColumn {
        private final Column.Heading heading;
        private final Map<DecimalMark, CellReference> sure = new EnumMap<>(DecimalMark.class);
        private final Map<DecimalMark, CellReference> open = new EnumMap<>(DecimalMark.class);
        private final BitSet openRows = new BitSet();
        private double largestUngrouped;
        private boolean surelyGrouped;

        private OfColumn(Column.Heading heading) {
            this.heading = heading;
        }

        /** Returns the number in a cell, or NaN. The mark of an open number counts as decimal for now. */
        double read(String cell, int row, int line) {
            if (given.isPresent()) {
                return Cells.number(cell, given.get());
            }
            double value = Cells.number(cell);
            if (Double.isNaN(value)) {
                return readGrouped(cell, line);
            }
            DecimalMark mark =
                    cell.indexOf('.') >= 0 ? DecimalMark.POINT : cell.indexOf(',') >= 0 ? DecimalMark.COMMA : null;
            if (mark != null && Cells.mayGroupThousands(cell, mark)) {
                note(open, openInTable, mark, cell, line);
                openRows.set(row);
                return value;
            }
            if (mark != null) {
                note(sure, sureInTable, mark, cell, line);
            }
            largestUngrouped = Math.max(largestUngrouped, Math.abs(value));
            return value;
        }

        /** Gives the open numbers their values, or returns why the column cannot be read. */
        Optional<InputException> settle(double[] values, Consumer<String> remarks) {
            CellReference comma = first(DecimalMark.COMMA);
            CellReference point = first(DecimalMark.POINT);
            CellReference surePoint = shown(DecimalMark.POINT);
            CellReference sureComma = shown(DecimalMark.COMMA);
            if (surePoint != null && sureComma != null) {
                boolean clear = comma == null && (point == null || sure.containsKey(DecimalMark.POINT));
                return clear ? Optional.empty() : mixed(comma != null ? comma : sureComma, surePoint);
            }
            if (sureComma != null) {
                // Between commas, a quoted 1,5 may be a label as well.
                return point == null
                        ? Optional.empty()
                        : delimiter != Delimiter.COMMA && groupsThousands(DecimalMark.POINT)
                                ? multiply(DecimalMark.POINT, values, remarks)
                                : mixed(sureComma, point);
            }
            if (surePoint == null && delimiter == Delimiter.COMMA) {
                surePoint = open.getOrDefault(DecimalMark.POINT, openInTable.get(DecimalMark.POINT));
            }
            if (comma != null) {
                return (surePoint != null || hasHundreds()) && groupsThousands(DecimalMark.COMMA)
                        ? multiply(DecimalMark.COMMA, values, remarks)
                        : surePoint != null ? mixed(comma, surePoint) : ambiguous(comma, DecimalMark.COMMA);
            }
            return point != null && surePoint == null && (hasHundreds() || openInTable.containsKey(DecimalMark.COMMA))
                    ? ambiguous(point, DecimalMark.POINT)
                    : Optional.empty();
        }

        // With two marks, as in 1,234.5 or 1 234,5 or 1.234.567, a number shows which is the decimal one.
        private double readGrouped(String cell, int line) {
            double withPoint = Cells.number(cell, DecimalMark.POINT);
            double withComma = Cells.number(cell, DecimalMark.COMMA);
            if (Double.isNaN(withPoint) != Double.isNaN(withComma)) {
                note(sure, sureInTable, Double.isNaN(withComma) ? DecimalMark.POINT : DecimalMark.COMMA, cell, line);
                surelyGrouped = true;
            }
            return Double.isNaN(withPoint) ? withComma : withPoint;
        }

        private void note(
                Map<DecimalMark, CellReference> own,
                Map<DecimalMark, CellReference> table,
                DecimalMark mark,
                String cell,
                int line) {
            if (!own.containsKey(mark)) {
                CellReference reference = new CellReference(line, heading.title(), cell);
                own.put(mark, reference);
                if (!heading.labels()) {
                    table.putIfAbsent(mark, reference);
                }
            }
        }

        private @Nullable CellReference first(DecimalMark mark) {
            return sure.getOrDefault(mark, open.get(mark));
        }

        /** Returns a number that shows a mark to be decimal, from this column if it has one. */
        private @Nullable CellReference shown(DecimalMark mark) {
            return sure.getOrDefault(mark, sureInTable.get(mark));
        }

        // Beside 990, the number 1,003 is hardly one and a bit.
        private boolean hasHundreds() {
            return sure.isEmpty() && largestUngrouped >= HUNDRED && largestUngrouped < THOUSAND;
        }

        // Among 0.9 and 1.4, the number 1,234 is more likely a slip than a thousand times their size.
        private boolean groupsThousands(DecimalMark mark) {
            return !sure.containsKey(mark)
                    && !open.containsKey(mark.other())
                    && largestUngrouped < THOUSAND
                    && (sure.isEmpty() || surelyGrouped || largestUngrouped >= HUNDRED);
        }

        private Optional<InputException> multiply(DecimalMark mark, double[] values, Consumer<String> remarks) {
            openRows.stream().forEach(row -> values[row] = Math.rint(values[row] * THOUSAND));
            if (!remarked && !heading.labels()) {
                remarks.accept("took the " + Names.of(mark) + " for a thousands separator, as in " + open.get(mark));
                remarked = true;
            }
            return Optional.empty();
        }
    }

    private static Optional<InputException> mixed(CellReference comma, CellReference point) {
        return Optional.of(comma.error(" has a comma, but " + point + " has a point" + WHICH_MARK));
    }

    private static Optional<InputException> ambiguous(CellReference reference, DecimalMark mark) {
        return Optional.of(
                reference.error(" may have a decimal " + Names.of(mark) + " or group its thousands" + WHICH_MARK));
    }
}
