package org.simtestbed.table.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;

/** Reads the numbers of one table, and gathers what they show of its decimal mark. */
final class Decimals {
    private static final String WHICH_MARK =
            "; say which mark is the decimal one with --decimal point or --decimal comma";

    private final Optional<DecimalMark> given;
    private final Map<Column, Column.Spot> firstCommas = new HashMap<>();
    private Column.@Nullable Spot point;
    private Column.@Nullable Spot decimalComma;

    Decimals(Optional<DecimalMark> given) {
        this.given = given;
    }

    /** Returns the number in a cell, or NaN. */
    double read(String cell, int line, Column column) {
        if (given.isPresent()) {
            return Cells.number(cell, given.get());
        }
        double value = Cells.number(cell);
        if (Double.isNaN(value) && Cells.isGrouped(cell)) {
            // With two marks, as in 1,234.5 or 1.234.567, a number shows which is the decimal one.
            value = Cells.number(cell, DecimalMark.POINT);
            if (!Double.isNaN(value)) {
                point = point == null ? new Column.Spot(line, column, cell) : point;
                return value;
            }
            decimalComma = decimalComma == null ? new Column.Spot(line, column, cell) : decimalComma;
            firstCommas.putIfAbsent(column, new Column.Spot(line, column, cell));
            return Cells.number(cell, DecimalMark.COMMA);
        }
        if (!Double.isNaN(value)) {
            if (point == null && cell.indexOf('.') >= 0) {
                point = new Column.Spot(line, column, cell);
            } else if (cell.indexOf(',') >= 0) {
                firstCommas.computeIfAbsent(column, first -> new Column.Spot(line, first, cell));
                if (decimalComma == null && !Cells.mayBeThousands(cell)) {
                    decimalComma = new Column.Spot(line, column, cell);
                }
            }
        }
        return value;
    }

    void requireClear(Column column) {
        Column.Spot comma =
                firstCommas.getOrDefault(column, point != null && point.column().equals(column) ? decimalComma : null);
        if (comma != null && point != null) {
            throw new InputException(comma + " has a comma, but " + point + " has a point" + WHICH_MARK);
        }
        if (comma != null && decimalComma == null) {
            throw new InputException(comma + " may have a decimal comma or group its thousands" + WHICH_MARK);
        }
    }
}
