package org.simtestbed.study.internal.replications;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.table.Column;
import org.simtestbed.internal.table.Numbering;
import org.simtestbed.internal.table.Table;
import org.simtestbed.internal.text.Names;
import org.simtestbed.study.internal.Options;

/** Chooses a table's columns, by the user's names or by what they hold. */
public final class Columns {
    /** In fewer rows, measurements may well go 1, 2, 3. */
    static final int FEWEST_COUNTED = 5;

    private static final int MOST_LISTED = 8;

    private Columns() {}

    /** Returns what a user may have meant by some words, each a name or several parted by commas. */
    public static Stream<String> readings(List<String> typed) {
        return Stream.concat(typed.stream(), typed.stream().flatMap(Columns::split));
    }

    /** Returns the columns that an option gives by name or position, and refuses one that is unknown or repeated. */
    public static List<Column> named(Table table, String option, List<String> typed) {
        // A column's own name may hold a comma.
        Stream<String> names =
                typed.stream().flatMap(name -> isColumn(table, name) ? Stream.of(name.strip()) : split(name));
        List<Column> columns = Options.at(option, () -> names.map(table::column).toList());
        if (Set.copyOf(columns).size() < columns.size()) {
            throw Options.wrong(option, "a column is named twice");
        }
        return columns;
    }

    /** Says whether a word is the name of a column. */
    public static boolean isColumn(Table table, String name) {
        return table.columns().stream().anyMatch(column -> column.isCalled(name));
    }

    /** Like {@link #named}, for outputs, which neither the index nor a column that has another role can be. */
    public static List<Column> namedOutputs(Table table, String option, List<String> typed, List<Column> taken) {
        List<Column> columns = named(table, option, typed);
        for (Column column : columns) {
            if (!table.columns().contains(column)) {
                throw Options.wrong(
                        option,
                        "column " + column.position()
                                + " has no name and labels the rows; positions are the file's, so they count it");
            }
            if (taken.contains(column)) {
                throw Options.wrong(option, "'" + column.name() + "' is already used for something else");
            }
        }
        return columns;
    }

    /**
     * Returns the columns that may be outputs: not those that number replications, name scenarios, or hold their factors or remarks.
     *
     * @param taken those that have another role
     * @param bounded those that the user has given a threshold, which are outputs whatever they look like
     */
    public static List<Column> outputs(
            Table table, List<Group> groups, List<Column> taken, List<Column> bounded, Consumer<String> notes) {
        int numberedAt = table.columns().stream()
                .filter(column -> Numbering.of(column).isPresent() && !bounded.contains(column))
                .mapToInt(Column::position)
                .min()
                .orElse(0);
        List<Column> outputs = new ArrayList<>();
        List<String> factors = new ArrayList<>();
        for (Column column : table.columns()) {
            if (taken.contains(column)) {
                continue;
            }
            Optional<String> role = bounded.contains(column) ? Optional.empty() : role(column, table);
            if (role.isPresent()) {
                notes.accept("the column '" + column.name() + "' " + role.get() + ", so it is no constraint");
            } else if (!bounded.contains(column)
                    && column.position() < numberedAt
                    && Group.allAgreeIn(groups, column)) {
                factors.add(column.name());
            } else {
                outputs.add(column);
            }
        }
        if (!factors.isEmpty()) {
            notes.accept("took " + list(factors) + " for " + (factors.size() == 1 ? "a factor" : "factors")
                    + ", being in front of the replication number and the same in a scenario's rows");
        }
        return outputs;
    }

    /** Returns the columns of a table that were found in one with more rows. */
    static List<Column> in(Table table, List<Column> columns) {
        return Lists.map(columns, column -> table.at(column.position()));
    }

    /** Returns some names in quotes, for a message. */
    public static String list(List<String> names) {
        return Names.firstFew(Lists.map(names, name -> "'" + name + "'"), MOST_LISTED);
    }

    private static Optional<String> role(Column column, Table table) {
        boolean counts = table.hasHeader()
                && column.position() == 1
                && table.rowCount() >= FEWEST_COUNTED
                && column.countsRows();
        if (counts || Numbering.of(column).isPresent()) {
            return Optional.of("labels the replications");
        }
        if (column.isCalled("[step]")) {
            return Optional.of("is NetLogo's clock");
        }
        if (Scenarios.areNamedBy(column)) {
            return Optional.of("names scenarios");
        }
        return column.holdsRemarks() ? Optional.of("holds no numbers") : Optional.empty();
    }

    static Stream<String> split(String names) {
        return Arrays.stream(names.split(",", -1)).map(String::strip);
    }
}
