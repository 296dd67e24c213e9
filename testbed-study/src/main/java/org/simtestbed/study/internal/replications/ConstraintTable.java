package org.simtestbed.study.internal.replications;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.simtestbed.InputException;
import org.simtestbed.feasibility.Replications;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.table.Column;
import org.simtestbed.internal.table.Table;
import org.simtestbed.math.PairwiseSum;
import org.simtestbed.problem.ConstraintMeans;
import org.simtestbed.solvers.allocation.Threshold;

/** A user's replications of some constraints, in one group or in several that some columns tell apart. */
public record ConstraintTable(Table table, List<Column> by, List<Group> groups, List<Column> columns) {
    /**
     * What the user has said of the table.
     *
     * @param columns the constraints; none to take all that may be
     * @param by the columns that tell groups apart
     * @param pool whether a group's rows belong together whatever they look like
     */
    public record Choice(List<String> columns, List<String> by, boolean pool) {}

    /** Finds the groups and the constraints. Refuses a group that seems to mix scenarios, or has one row only. */
    public static ConstraintTable of(Table whole, Choice choice, List<Column> withThreshold, Consumer<String> notes) {
        Table table = Group.withoutStatistics(
                whole, Group.of(whole, Columns.named(whole, "by", choice.by()), Limits.MOST_GROUPS, "group"));
        List<Column> bounded = Columns.in(table, withThreshold);
        List<Column> by = Columns.named(table, "by", choice.by());
        List<Group> groups = Group.of(table, by, Limits.MOST_GROUPS, "group");
        List<Column> named = Columns.namedOutputs(table, "columns", choice.columns(), by);
        if (!choice.pool()) {
            new Scenarios(table, by, groups, "--by").requireOneEach(Lists.concat(named, bounded), notes);
        }
        List<Column> columns = named.isEmpty() ? allConstraints(table, by, groups, bounded, notes) : named;
        Limits.require("the table", columns.size(), "constraint", Limits.MOST_CONSTRAINTS);
        return new ConstraintTable(table, by, groups, columns);
    }

    /** Returns each group's excesses over the thresholds. It works in the table's own arrays, so call it once. */
    public List<Replications> excesses(List<Threshold> thresholds) {
        List<double[]> numbers = Lists.map(columns, Column::numbers);
        List<Replications> all = new ArrayList<>();
        for (Group group : groups) {
            requireTwoRows(group);
            double[][] excesses = new double[numbers.size()][];
            Arrays.setAll(excesses, j -> subtract(thresholds.get(j), group.select(numbers.get(j))));
            all.add(Replications.ofColumns(excesses));
        }
        return all;
    }

    private static double[] subtract(Threshold threshold, double[] values) {
        double sign = threshold.lower() ? -1 : 1;
        Arrays.setAll(values, i -> sign * (values[i] - threshold.value()));
        // A mean that is the threshold to the last digit must not miss it by the rounding of the decimals.
        double mean = PairwiseSum.of(values, values.length) / values.length;
        if (ConstraintMeans.withoutRounding(mean, Math.abs(threshold.value()), 1) == 0) {
            Arrays.setAll(values, i -> values[i] - mean);
        }
        return values;
    }

    private void requireTwoRows(Group group) {
        if (group.rows().length < 2) {
            String lone = "row " + table.line(group.rows()[0]) + " is the only replication of the group '"
                    + group.name() + "'";
            throw new InputException(
                    (by.isEmpty() ? "it has one replication" : lone) + ", and judging feasibility needs at least two");
        }
    }

    private static List<Column> allConstraints(
            Table table, List<Column> by, List<Group> groups, List<Column> bounded, Consumer<String> notes) {
        List<Column> taken = new ArrayList<>(by);
        table.columns().stream()
                .filter(column -> column.isCalled("objective") && !bounded.contains(column))
                .forEach(taken::add);
        List<Column> all = Columns.outputs(table, groups, taken, bounded, notes);
        if (all.isEmpty()) {
            throw new InputException("it has no constraint, so there is no feasibility to judge");
        }
        if (!table.hasHeader()
                && all.size() > 1
                && table.rowCount() >= Columns.FEWEST_COUNTED
                && all.get(0).countsRows()) {
            throw new InputException(all.get(0).name() + " counts the rows and has no name, so it may or may not be"
                    + " a constraint; name the constraints with --columns");
        }
        for (Column column : all) {
            if (!column.hasNumbers()) {
                String fault = column.label(0).isEmpty() ? "" : " is not a finite number";
                throw column.error(0, fault + "; if that column is no constraint, name those that are with --columns");
            }
        }
        return all;
    }
}
