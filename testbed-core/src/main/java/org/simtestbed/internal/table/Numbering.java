package org.simtestbed.internal.table;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The kinds of column that number a table's rows, from the surest to the least sure. */
public enum Numbering {
    REPLICATION("(macro|post|m)?(reps?|repl|replica|replicate|r[eé]pli[ck]ation|r[eé]p[eé]tition|wiederholung)"),
    RUN("(sim(ulation)?)?run|lauf|trial"),
    /** A seed or an iteration, which may also be the same in every row. */
    OTHER("(random|rng)?seed|iter(ation)?|sample|obs(ervation)?|sim(ulation)?"),
    /** A name that says so little that the column must also count the rows. */
    ROW("row|index|id|n[or]|num(ber)?|x|");

    private static final int FEWEST_COUNTED = 3;

    private final Pattern names;

    Numbering(String names) {
        this.names = Pattern.compile("(" + names + ")(id|n[or]|num(ber)?|index|idx)?");
    }

    /** Returns how a column numbers the rows, if its name says that it does and its cells agree. */
    public static Optional<Numbering> of(Column column) {
        return byName(column).filter(kind -> kind == ROW ? column.countsRows() : !column.hasFractions());
    }

    /** Says whether a column counts from 0 or 1 up to at least 3 rows, and then starts again, as often as it likes. */
    public static boolean restarts(Column column) {
        double first = column.value(0);
        int starts = 1;
        int length = 1;
        for (int row = 1; row < column.size(); row++) {
            if (column.value(row) == first && length >= FEWEST_COUNTED) {
                starts++;
                length = 1;
            } else if (column.value(row) != first + length++) {
                return false;
            }
        }
        return (first == 0 || first == 1) && starts > 1 && length >= FEWEST_COUNTED;
    }

    /** Returns the column whose name says most surely that it numbers replications. */
    static Optional<Column> named(List<Column> columns) {
        return columns.stream()
                .filter(column -> byName(column).filter(kind -> kind != ROW).isPresent())
                .min(Comparator.comparing(column -> byName(column).orElseThrow()));
    }

    static Optional<Numbering> byName(Column column) {
        String name = column.name().equals("#")
                ? "no"
                : column.name().toLowerCase(Locale.ROOT).replaceAll("[\\s_.#°:()\\[\\]-]", "");
        return Arrays.stream(values())
                .filter(kind -> !name.isEmpty() && kind.names.matcher(name).matches())
                .findFirst();
    }
}
