package org.simtestbed.study.internal.logs;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.simtestbed.InputException;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.table.Column;
import org.simtestbed.internal.table.Table;
import org.simtestbed.internal.text.Names;
import org.simtestbed.study.internal.Tables;

/** The columns that a user named for some roles. A role that is given no column has none. */
public final class ColumnMap {
    private final Map<Role, List<String>> names = new EnumMap<>(Role.class);

    /** Takes columns by the names of their roles. Only x may have several. */
    public ColumnMap(List<Setting> assignments) {
        for (Setting setting : assignments) {
            Role role = Role.of(setting.name());
            if (role != Role.X && names.containsKey(role)) {
                throw new InputException("the role " + Names.of(role) + " is given twice");
            }
            List<String> columns = names.computeIfAbsent(role, first -> new ArrayList<>());
            if (!setting.text().isEmpty()) {
                columns.add(setting.text());
            }
        }
    }

    boolean isEmpty() {
        return names.isEmpty();
    }

    boolean has(Role role) {
        return names.containsKey(role);
    }

    /** Returns the names of the columns whose cells may be needed as they are written. */
    String[] textColumns() {
        return Stream.of(Role.SOLVER, Role.PROBLEM, Role.RUN, Role.X)
                .flatMap(role -> names.getOrDefault(role, role.columnNames()).stream())
                .toArray(String[]::new);
    }

    /** Returns all columns that were named, each of which must have one role. */
    Set<Column> named(Table table) {
        Set<Column> named = new HashSet<>();
        for (Role role : names.keySet()) {
            for (Column column : columns(role, table)) {
                if (!named.add(column)) {
                    throw new InputException("--map: the column '" + column.name() + "' is given twice");
                }
            }
        }
        return named;
    }

    /** Returns the columns that were named for a role. Commas part those of x, unless a column has that very name. */
    List<Column> columns(Role role, Table table) {
        Stream<Column> columns = names.getOrDefault(role, List.of()).stream()
                .flatMap(name -> role == Role.X && table.find(name).isEmpty()
                        ? Stream.of(name.split(",")).map(String::strip)
                        : Stream.of(name))
                .map(name -> table.find(name)
                        .or(() -> table.find(OptunaTable.PARAMETER + name))
                        .orElseGet(() -> table.column(name)));
        return Tables.naming("--map " + Names.of(role), columns::toList);
    }
}
