package org.simtestbed.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.simtestbed.InputException;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.Names;
import org.simtestbed.internal.Numbers;
import org.simtestbed.numeric.internal.Moments;
import org.simtestbed.problem.Sense;
import org.simtestbed.solvers.allocation.BernoulliSystem;
import org.simtestbed.solvers.allocation.Family;
import org.simtestbed.solvers.allocation.NormalSystem;
import org.simtestbed.solvers.allocation.Rates;
import org.simtestbed.solvers.allocation.Threshold;
import org.simtestbed.table.internal.Column;
import org.simtestbed.table.internal.Table;

/**
 * A user's systems, read from a table of either layout. Output 0 is the objective, and the constraints follow.
 *
 * @param means a row for each system
 * @param variances likewise; only the normal family reads them
 */
record SystemsFile(List<String> names, List<String> constraints, double[][] means, double[][] variances) {
    static final String SYSTEM = "system";

    private static final String OBJECTIVE = "objective";
    private static final Pattern STATISTIC = Pattern.compile("(?i)(.+)[_ -](mean|variance)");
    private static final Pattern TOTAL = Pattern.compile("(?i)((grand )?totals?|sum|average|mean):?");
    private static final Pattern LABEL = Pattern.compile("(?i)(rep(lication)?|run|seed)([ _.-]?(id|no|number|index))?");

    static SystemsFile read(Table table, Family family, Consumer<String> notes) {
        boolean summary = table.find(OBJECTIVE + "_mean").isPresent();
        if (summary == table.find(OBJECTIVE).isPresent()) {
            throw new InputException(
                    "it needs either the column objective_mean, with a row for each system, or the column"
                            + " objective, with a row for each replication; its columns are "
                            + table.columns().stream().map(Column::name).collect(Collectors.joining(", ")));
        }
        List<String> labels = table.find(SYSTEM)
                .or(() -> table.index().filter(index -> summary || !index.countsRows()))
                .orElseThrow(() -> new InputException("it needs the column system, with the systems' names"))
                .texts();
        Map<String, List<Integer>> rows = new LinkedHashMap<>();
        for (int row = 0; row < labels.size(); row++) {
            rows.computeIfAbsent(labels.get(row).replace('\u00A0', ' '), name -> new ArrayList<>())
                    .add(row);
            if (rows.size() > Limits.MOST_SYSTEMS) {
                throw Limits.passed("row " + table.line(row) + ": the table", Limits.MOST_SYSTEMS, "system");
            }
        }
        int last = labels.size() - 1;
        if (TOTAL.matcher(labels.get(last)).matches() && labels.indexOf(labels.get(last)) == last) {
            throw new InputException("row " + table.line(last) + ", '" + labels.get(last)
                    + "', seems to sum up the others; remove it, or rename it if it is a system");
        }
        return summary ? ofSummary(table, rows, family, notes) : ofPilot(table, rows, family, notes);
    }

    Rates rates(Family family, List<Threshold> thresholds, Sense sense) {
        IntStream systems = IntStream.range(0, names.size());
        return switch (family) {
            case NORMAL ->
                Rates.normal(
                        systems.mapToObj(i -> new NormalSystem(names.get(i), means[i], variances[i]))
                                .toList(),
                        thresholds,
                        sense);
            case BERNOULLI ->
                Rates.bernoulli(
                        systems.mapToObj(i -> new BernoulliSystem(names.get(i), means[i]))
                                .toList(),
                        thresholds,
                        sense);
        };
    }

    private static SystemsFile ofSummary(
            Table table, Map<String, List<Integer>> rows, Family family, Consumer<String> notes) {
        rows.forEach((name, at) -> {
            if (at.size() > 1) {
                throw new InputException("rows " + table.line(at.get(0)) + " and " + table.line(at.get(1))
                        + " both describe the system '" + name + "'");
            }
        });
        List<String> outputs = new ArrayList<>(List.of(OBJECTIVE));
        for (Column column : table.columns()) {
            Matcher statistic = STATISTIC.matcher(column.name());
            if (statistic.matches() && (family == Family.NORMAL || Names.same(statistic.group(2), "mean"))) {
                String output = statistic.group(1);
                if (outputs.stream().noneMatch(known -> Names.same(known, output))) {
                    outputs.add(output);
                }
                if (outputs.size() - 1 > Limits.MOST_CONSTRAINTS) {
                    throw Limits.passed(
                            "column " + column.name() + ": the table", Limits.MOST_CONSTRAINTS, "constraint");
                }
            } else if (!column.isCalled(SYSTEM)) {
                notes.accept("the column '" + column.name() + "' is not used, since its name does not end in _mean"
                        + (family == Family.NORMAL ? " or _variance" : ""));
            }
        }
        return new SystemsFile(
                List.copyOf(rows.keySet()),
                outputs.subList(1, outputs.size()),
                statistic(table, outputs, "_mean", ""),
                family == Family.NORMAL
                        ? statistic(
                                table,
                                outputs,
                                "_variance",
                                "; outputs that are 0 or 1 need none with --family bernoulli")
                        : new double[0][]);
    }

    private static double[][] statistic(Table table, List<String> outputs, String suffix, String advice) {
        List<double[]> columns = outputs.stream()
                .map(output -> table.find(output + suffix)
                        .orElseThrow(() -> new InputException("the column " + output + suffix + " is missing" + advice))
                        .numbers())
                .toList();
        return IntStream.range(0, table.rowCount())
                .mapToObj(row ->
                        columns.stream().mapToDouble(column -> column[row]).toArray())
                .toArray(double[][]::new);
    }

    private static SystemsFile ofPilot(
            Table table, Map<String, List<Integer>> rows, Family family, Consumer<String> notes) {
        List<Column> outputs = pilotOutputs(table, notes);
        List<String> names = List.copyOf(rows.keySet());
        List<List<Integer>> groups = List.copyOf(rows.values());
        double[][] means = new double[names.size()][outputs.size()];
        double[][] variances = new double[names.size()][outputs.size()];
        for (int j = 0; j < outputs.size(); j++) {
            Column column = outputs.get(j);
            double[] values = family == Family.BERNOULLI ? indicators(table, column) : column.numbers();
            List<String> constant = new ArrayList<>();
            for (int i = 0; i < names.size(); i++) {
                Moments moments = Moments.of(
                        groups.get(i).stream().mapToDouble(row -> values[row]).toArray());
                if (moments.count() < 2) {
                    throw new InputException(
                            "row " + table.line(groups.get(i).get(0)) + " is the only replication of the system '"
                                    + names.get(i) + "', and a pilot needs at least two");
                }
                means[i][j] = moments.mean();
                variances[i][j] = moments.deviation() * moments.deviation();
                if (moments.deviation() == 0) {
                    constant.add(names.get(i));
                }
            }
            if (!constant.isEmpty() && constant.size() < names.size()) {
                notes.accept(column.name() + " never varies at " + Numbers.count(constant.size(), "system")
                        + ", such as '" + constant.get(0)
                        + "', so it counts as certain there; a longer pilot may show otherwise");
            }
        }
        return new SystemsFile(names, outputs.stream().skip(1).map(Column::name).toList(), means, variances);
    }

    private static List<Column> pilotOutputs(Table table, Consumer<String> notes) {
        List<Column> outputs = new ArrayList<>(List.of(table.column(OBJECTIVE)));
        for (Column column : table.columns()) {
            if (column.isCalled(SYSTEM) || column.isCalled(OBJECTIVE)) {
                continue;
            }
            if (LABEL.matcher(column.name()).matches()) {
                notes.accept("the column '" + column.name() + "' labels the replications, so it is no constraint");
            } else if (!column.hasNumbers()) {
                notes.accept("the column '" + column.name() + "' holds no numbers, so it is no constraint");
            } else {
                outputs.add(column);
            }
        }
        Limits.require("the table", outputs.size() - 1L, "constraint", Limits.MOST_CONSTRAINTS);
        return outputs;
    }

    private static double[] indicators(Table table, Column column) {
        double[] values = column.numbers();
        for (int row = 0; row < values.length; row++) {
            if (values[row] != 0 && values[row] != 1) {
                throw new InputException("row " + table.line(row) + ", column " + column.name()
                        + ": a Bernoulli replication is 0 or 1, but this is " + Numbers.exact(values[row]));
            }
        }
        return values;
    }
}
