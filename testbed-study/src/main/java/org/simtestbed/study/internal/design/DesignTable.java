package org.simtestbed.study.internal.design;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.factor.FactorInfo;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.internal.table.Table;
import org.simtestbed.internal.table.TableReader;
import org.simtestbed.internal.text.Names;
import org.simtestbed.study.internal.Tables;

/** Design points that a user wrote down, a row for each, with remarks on what was passed over or assumed. */
public record DesignTable(List<Target> targets, List<Row> rows, List<String> remarks) {
    private static final int LAST_HEADER_ROW = 10;
    private static final Pattern NO_FACTOR = Pattern.compile("(?i)(design|design[ _.-]?(point|pt)|point|pt|dp|run|row"
            + "|(std|run)order|pttype|centerpt|block|pattern|y|run\\.no\\.std\\.rp"
            + "|scenario|case|config|index|id|no|num|number|name|label|note|remark|comment|description|#)s?"
            + "[ _.-]?(#|id|no|num|number|index)?\\.?");

    /** A point, with its line in the file. */
    public record Row(int line, List<Setting> settings) {}

    /** Reads a file whose columns stand for some of these factors. A complaint names file, row and column. */
    public static DesignTable read(Path file, TableReader reader, List<FactorInfo> factors) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(Limits.MOST_FILE_BYTES + 1);
        } catch (IOException e) {
            throw FileAccess.cannot("read", file, e);
        }
        if (bytes.length > Limits.MOST_FILE_BYTES) {
            throw Limits.tooLarge("its size", Limits.MOST_FILE_BYTES).at(file.toString());
        }
        TableReader ofDesign = reader.keepingText(textColumns(factors)).ofDesign(choices(factors));
        return Tables.naming(file, () -> of(file, findingHeader(bytes, ofDesign, factors), factors));
    }

    private static List<String> choices(List<FactorInfo> factors) {
        return factors.stream()
                .filter(factor -> factor.type().contains("choice"))
                .flatMap(factor -> Stream.of(factor.allowed().split(", ")))
                .toList();
    }

    // An optional number may be given as auto.
    private static String[] textColumns(List<FactorInfo> factors) {
        return factors.stream()
                .filter(factor -> !factor.type().matches("(whole )?number")
                        || factor.value().isEmpty())
                .map(FactorInfo::name)
                .toArray(String[]::new);
    }

    // The reader tells a header by the numbers below it, and a design of booleans, choices or lists has none.
    private static Table findingHeader(byte[] bytes, TableReader reader, List<FactorInfo> factors) {
        try {
            return table(bytes, reader);
        } catch (InputException refusal) {
            return IntStream.rangeClosed(1, LAST_HEADER_ROW)
                    .mapToObj(line -> namingFactors(bytes, reader.withHeaderRow(line), factors))
                    .flatMap(Optional::stream)
                    .findFirst()
                    .orElseThrow(() -> refusal);
        }
    }

    private static Optional<Table> namingFactors(byte[] bytes, TableReader reader, List<FactorInfo> factors) {
        try {
            return Optional.of(table(bytes, reader))
                    .filter(table -> table.columns().stream().anyMatch(column -> isFactor(column.name(), factors)));
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    private static DesignTable of(Path file, Table table, List<FactorInfo> factors) {
        if (!table.hasHeader()) {
            throw new InputException("it needs a header that names the factors");
        }
        List<String> names = Tables.names(table.columns());
        List<String> remarks = new ArrayList<>(table.remarks());
        int results = firstResultOfFarm(names);
        List<Target> targets = new ArrayList<>();
        List<List<Object>> values = new ArrayList<>();
        for (int c = results < 0 ? 0 : 1; c < (results < 0 ? names.size() : results); c++) {
            String name = results < 0 ? names.get(c) : names.get(c).replaceFirst("^factor_", "");
            if (NO_FACTOR.matcher(name).matches() && !isFactor(name, factors)) {
                remarks.add("the column '" + name + "' is not read; points count from 0 in the order of the rows");
                continue;
            }
            Target target = Tables.naming("column '" + name + "'", () -> Target.of(name, factors));
            if (targets.contains(target)) {
                throw new InputException("two columns stand for " + target.name());
            }
            targets.add(target);
            values.add(DesignCells.values(target, table.columns().get(c), table));
        }
        if (targets.isEmpty()) {
            throw new InputException("none of its columns is a factor");
        }
        IntFunction<List<Setting>> settings = row -> Lists.of(
                targets.size(),
                f -> new Setting(targets.get(f).name(), values.get(f).get(row)));
        List<Row> rows = IntStream.range(0, table.rowCount())
                .filter(row -> results < 0 || startsPoint(table, values, row))
                .mapToObj(row -> new Row(table.line(row), settings.apply(row)))
                .toList();
        Limits.require("the design", rows.size(), "point", Limits.MOST_DESIGN_POINTS);
        remarks.addAll(remarks(targets, rows));
        remarks.replaceAll(remark -> file + ": " + remark);
        return new DesignTable(targets, rows, remarks);
    }

    /** Returns where the results start in the points.csv or replications.csv of a farm; -1 in any other table. */
    private static int firstResultOfFarm(List<String> names) {
        return IntStream.range(1, names.indexOf("point") == 0 ? names.size() - 1 : 0)
                .filter(c -> List.of(List.of("response", "replications"), List.of("replication", "objective"))
                        .contains(names.subList(c, c + 2)))
                .findFirst()
                .orElse(-1);
    }

    // Those files have several rows for each point.
    private static boolean startsPoint(Table table, List<List<Object>> values, int row) {
        double[] points = table.columns().get(0).numbers();
        return row == 0
                || points[row] != points[row - 1]
                || values.stream().anyMatch(column -> !column.get(row).equals(column.get(row - 1)));
    }

    private static List<String> remarks(List<Target> targets, List<Row> rows) {
        List<String> remarks = new ArrayList<>();
        Map<List<Setting>, Integer> firstLines = new HashMap<>();
        List<Row> repeats = Lists.filter(rows, row -> firstLines.putIfAbsent(row.settings(), row.line()) != null);
        if (!repeats.isEmpty()) {
            remarks.add(Numbers.count(repeats.size(), "row") + " with the values of an earlier one, kept as points"
                    + " that weigh in the effects again (first at row "
                    + repeats.get(0).line() + ", like row "
                    + firstLines.get(repeats.get(0).settings()) + ")");
        }
        String constant = IntStream.range(0, targets.size())
                .filter(f -> rows.stream()
                                .map(row -> row.settings().get(f))
                                .distinct()
                                .count()
                        == 1)
                .mapToObj(f -> targets.get(f).name())
                .collect(Collectors.joining(", "));
        if (!constant.isEmpty()) {
            remarks.add("no effect can be estimated for what is the same in every row: " + constant);
        }
        return remarks;
    }

    private static boolean isFactor(String name, List<FactorInfo> factors) {
        return factors.stream().anyMatch(factor -> Names.same(factor.name(), name.replaceFirst("\\[.*", "")));
    }

    private static Table table(byte[] bytes, TableReader reader) {
        try {
            return reader.read(new ByteArrayInputStream(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
