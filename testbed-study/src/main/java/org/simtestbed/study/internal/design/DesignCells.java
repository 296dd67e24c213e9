package org.simtestbed.study.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.table.Column;
import org.simtestbed.internal.table.Table;
import org.simtestbed.internal.text.Names;
import org.simtestbed.internal.text.TextList;
import org.simtestbed.internal.text.ValueText;

/** Reads the cells of a design. Each value gets one form, or else 1 and 1.0 would count as two levels of a factor. */
final class DesignCells {
    private DesignCells() {}

    /** Returns the values in a column. */
    static List<Object> values(Target target, Column column, Table table) {
        List<String> cells = column.texts();
        if (target.takesNumbers() && !target.takesLists() && cells.stream().noneMatch(DesignCells::isAutomatic)) {
            return Arrays.stream(column.numbers())
                    .<Object>mapToObj(number -> number + 0.0)
                    .toList();
        }
        List<Object> values = new ArrayList<>();
        for (String cell : cells) {
            try {
                values.add(value(target, cell));
            } catch (InputException e) {
                int line = table.line(values.size());
                throw e.at("row " + line + ", column '" + column.name() + "'").onLine(line);
            }
        }
        return values;
    }

    private static Object value(Target target, String cell) {
        Limits.requireShortNumbers(cell);
        if (isAutomatic(cell) && !target.factor().type().matches("choice|text")) {
            return ValueText.AUTOMATIC;
        }
        if (!target.takesLists()) {
            return single(target, cell);
        }
        if (target.factor().type().equals("list of texts") && cell.matches("(?s)\\[.*]|\\{.*}")) {
            return TextList.read(cell);
        }
        // In 1,5 2,5 the commas are decimal marks, which a list would take for separators.
        if (cell.matches(".*\\d,\\d.*") && cell.matches(".*\\d[\\s;]+[-+\\d].*|.*\\d, .*")) {
            throw new InputException("'" + cell + "' has commas inside its numbers; write them with decimal points");
        }
        return item(target, ValueText.readList(cell));
    }

    private static Object item(Target target, Object item) {
        return item instanceof List<?> list
                ? Lists.map(list, inner -> item(target, inner))
                : single(target, item.toString());
    }

    private static Object single(Target target, String text) {
        String type = target.factor().type();
        if (target.takesNumbers()) {
            double number = Numbers.parse(text).orElse(Double.NaN);
            if (!Double.isFinite(number)) {
                throw new InputException(ValueText.quote(text) + " is not a finite number");
            }
            return number + 0.0;
        }
        if (type.contains("boolean")) {
            return switch (text.toLowerCase(Locale.ROOT)) {
                case "true", "yes", "on", "1", "1.0" -> true;
                case "false", "no", "off", "0", "0.0" -> false;
                default -> throw new InputException("expected true or false, but found " + ValueText.quote(text));
            };
        }
        List<String> choices =
                type.contains("choice") ? List.of(target.factor().allowed().split(", ")) : List.of();
        return Lists.find(choices, choice -> Names.same(choice, text)).orElse(text);
    }

    private static boolean isAutomatic(String cell) {
        return Names.same(cell, ValueText.AUTOMATIC);
    }
}
