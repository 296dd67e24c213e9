package org.simtestbed.study.internal.logs;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.table.Column;
import org.simtestbed.internal.table.Table;

/** What is special in the table that Optuna's {@code study.trials_dataframe().to_csv()} writes. */
final class OptunaTable {
    static final String PARAMETER = "params_";
    static final String CONSTRAINTS = "system_attrs_constraints";

    private static final Pattern OWN =
            Pattern.compile("number|values?(_.*)?|datetime_.*|duration|state|(params|system_attrs|user_attrs)_.*");
    private static final Pattern NUMBERED = Pattern.compile("(\\D*)(\\d{1,9})(\\D*)");

    private OptunaTable() {}

    static boolean matches(Table table) {
        return table.find("number").isPresent()
                && !startingWith(PARAMETER, table).isEmpty();
    }

    /** Says whether Optuna wrote a column, and not the user afterwards. */
    static boolean wrote(Column column) {
        return OWN.matcher(name(column)).matches();
    }

    static Column objective(Table table) {
        List<Column> values = startingWith("value", table);
        if (values.size() != 1) {
            throw new InputException("the study has " + Numbers.count(values.size(), "objective")
                    + "; name the column of the problem's with --map objective=COLUMN");
        }
        return values.get(0);
    }

    /** Returns the parameters in the order of the variables. Optuna sorts them by name, so that x10 precedes x2. */
    static List<Column> parameters(Table table) {
        List<Column> columns = startingWith(PARAMETER, table);
        List<String> names = Lists.map(columns, column -> column.name().substring(PARAMETER.length()));
        if (names.size() == 1 || String.join(",", names).matches("(?i)x,y(,z)?")) {
            return columns;
        }
        Map<Integer, Column> byNumber = new TreeMap<>();
        Set<String> stems = new HashSet<>();
        for (int i = 0; i < names.size(); i++) {
            Matcher name = NUMBERED.matcher(names.get(i));
            if (name.matches()) {
                stems.add(name.group(1) + "#" + name.group(3));
                byNumber.put(Integer.parseInt(name.group(2)), columns.get(i));
            }
        }
        if (stems.size() != 1 || byNumber.size() != names.size()) {
            throw new InputException("Optuna sorts its parameters by name, so their order as variables is lost;"
                    + " give it, as in --map x=" + String.join(",", names));
        }
        return List.copyOf(byNumber.values());
    }

    static List<Column> startingWith(String start, Table table) {
        return Lists.filter(table.columns(), column -> name(column).startsWith(start));
    }

    private static String name(Column column) {
        return column.name().toLowerCase(Locale.ROOT).replace(' ', '_');
    }

    /** Says whether a cell of constraint values has one above 0. Optuna takes no such trial for its best. */
    static boolean violates(String cell) {
        return Stream.of(cell.split("[\\s,()\\[\\]]+"))
                .anyMatch(part -> part.equals("inf") || Numbers.parse(part).orElse(0) > 0);
    }
}
