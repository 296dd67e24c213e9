package org.simtestbed.study.internal.logs;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.table.Column;
import org.simtestbed.internal.table.Table;

/** The solutions of a table of histories, from one column that holds them whole or from a column for each value. */
final class Solutions {
    private static final Pattern COORDINATE = Pattern.compile("(?i)x[ _.\\[(]?(\\d{1,9})[\\])]?");
    private static final Pattern WRAPPING = Pattern.compile("(?<![\\w.+−-])[A-Za-z][\\w.]*+\\(|[\\[\\](){}]");
    private static final Pattern OTHER_SEPARATOR = Pattern.compile("\\d;|\\d\\s+[-+−\\d]");
    private static final Pattern THOUSANDS = Pattern.compile("[-+−]?[1-9]\\d{0,2},\\d{3}");

    private final List<Column> columns;
    private final List<String> cells;
    private final List<double[]> coordinates;
    private final boolean clearDecimalCommas;

    Solutions(List<Column> columns, Table table) {
        this.columns = columns;
        String name = columns.get(0).name();
        boolean whole =
                columns.size() == 1 && !COORDINATE.matcher(name).matches() && !name.startsWith(OptunaTable.PARAMETER);
        cells = whole ? LogCells.texts(table, columns.get(0)) : List.of();
        coordinates = whole ? List.of() : Lists.map(columns, column -> LogCells.numbers(table, column));
        clearDecimalCommas = cells.stream()
                .flatMap(cell -> parts(cell, "[\\s;]+"))
                .anyMatch(part -> part.contains(",") && !THOUSANDS.matcher(part).matches());
    }

    /** Returns the one column x, or the columns x1, x2 and so on, or none. */
    static List<Column> columns(Table table) {
        Map<Integer, Column> numbered = new TreeMap<>();
        for (Column column : table.columns()) {
            Matcher name = COORDINATE.matcher(column.name());
            if (name.matches() && numbered.put(Integer.parseInt(name.group(1)), column) != null) {
                throw new InputException("two columns stand for x" + name.group(1));
            }
        }
        Optional<Column> whole = table.find("x");
        if (whole.isPresent() && !numbered.isEmpty()) {
            throw new InputException(
                    "it has both a column x and columns x1, x2 and so on; choose with --map x=COLUMNS");
        }
        int first = numbered.containsKey(0) ? 0 : 1;
        for (int k = first; k < first + numbered.size(); k++) {
            if (!numbered.containsKey(k)) {
                throw new InputException("the column x" + k + " is missing");
            }
        }
        return whole.map(List::of).orElse(List.copyOf(numbered.values()));
    }

    /** Returns a solution of a problem that is written with decimal points. */
    static double[] parse(String text, ProblemEntry problem) {
        double[] x = parse(text, problem, false);
        requireDimension(x.length, problem);
        return x;
    }

    static void requireDimension(int values, ProblemEntry problem) {
        int dimension = problem.definition().domain().dimension();
        if (values != dimension) {
            throw new InputException("x has " + Numbers.count(values, "value") + ", but the problem has "
                    + Numbers.count(dimension, "variable"));
        }
    }

    /** Returns the solution in a row, which must have the problem's dimension. */
    double[] at(int row, ProblemEntry problem) {
        double[] x = cells.isEmpty()
                ? coordinates.stream().mapToDouble(column -> column[row]).toArray()
                : parse(cells.get(row), problem, clearDecimalCommas);
        for (int i = 0; i < x.length; i++) {
            if (Double.isNaN(x[i])) {
                throw new InputException(
                        "in " + columns.get(i).name() + ", '" + columns.get(i).label(row) + "' is not a finite number");
            }
        }
        try {
            requireDimension(x.length, problem);
        } catch (InputException e) {
            throw x.length > 1 ? e : new InputException(e.getMessage() + "; --map x=A,B,... names their columns", e);
        }
        return x;
    }

    // A comma parts the values, unless something else does or there is only one.
    private static double[] parse(String cell, ProblemEntry problem, boolean clearDecimalCommas) {
        Limits.requireShortNumbers(cell);
        if (cell.isEmpty()) {
            throw new InputException("x is empty");
        }
        if (count(cell, "[({") != count(cell, "])}")) {
            throw new InputException("in x, the brackets do not match; the cell may be cut off");
        }
        int dimension = problem.definition().domain().dimension();
        boolean decimalCommas = !cell.contains(".")
                && !cell.contains(", ")
                && (OTHER_SEPARATOR.matcher(cell).find() || (dimension == 1 && cell.matches("[^,(\\[]*,\\d+")));
        if (decimalCommas && cell.contains(",") && !clearDecimalCommas) {
            throw new InputException("in x, '" + cell
                    + "' may have decimal commas or group its thousands; write it with decimal points");
        }
        if (!decimalCommas && OTHER_SEPARATOR.matcher(cell).find() && cell.matches(".*\\d,\\d.*")) {
            throw new InputException("in x, '" + cell + "' has commas inside its numbers; write them without");
        }
        return parts(cell, decimalCommas ? "[\\s;]+" : "\\s*[,;]\\s*|\\s+")
                .mapToDouble(part -> Log.finite("x", part, Numbers.parse(part.replace(',', '.'))))
                .toArray();
    }

    private static long count(String cell, String characters) {
        return cell.chars()
                .filter(character -> characters.indexOf(character) >= 0)
                .count();
    }

    private static Stream<String> parts(String cell, String separator) {
        String bare = WRAPPING.matcher(cell.replace('\u00A0', ' ')).replaceAll(" ");
        return Pattern.compile(separator).splitAsStream(bare.strip());
    }
}
