package org.simtestbed.study.internal.replications;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.table.Column;
import org.simtestbed.internal.table.Numbering;
import org.simtestbed.internal.table.Table;
import org.simtestbed.internal.text.Names;
import org.simtestbed.math.Moments;
import org.simtestbed.math.Vectors;
import org.simtestbed.solvers.allocation.Family;
import org.simtestbed.study.internal.Tables;

/** Reads systems from a summary, which has a row for each, or from a pilot, which has a row for each replication. */
public record SystemsReader(Table table, Choice choice, Family family, Consumer<String> notes) {
    private static final String SYSTEM = "system";
    private static final Pattern STATISTIC = Pattern.compile("(?i)(.+)[_ -](mean|variance|var|std|sd)");

    private static final List<String> SPREADS = List.of("_variance", "_var", "_std", "_sd");

    /**
     * What the user has said of the table.
     *
     * @param system the columns that tell the systems apart; none to look for one
     * @param constraints empty to take all that may be
     * @param pool whether a system's rows belong together whatever they look like
     */
    public record Choice(List<String> system, String objective, Optional<List<String>> constraints, boolean pool) {
        /** Returns the columns whose cells must be kept as they are written. */
        public String[] labels() {
            return (system.isEmpty() ? Stream.of(SYSTEM, "scenario", "") : Columns.readings(system))
                    .toArray(String[]::new);
        }
    }

    /**
     * Reads the systems.
     *
     * @param bounded the columns that have been given a threshold
     */
    public Systems read(List<Column> bounded) {
        String typed = choice.objective();
        String objective = typed.matches("\\d+")
                ? Columns.namedOutputs(table, "objective", List.of(typed), List.of())
                        .get(0)
                        .name()
                : typed;
        boolean meanAndVariance = SPREADS.stream()
                .anyMatch(suffix -> table.find(output(objective) + suffix).isPresent());
        boolean summary = table.find(objective + "_mean").isPresent();
        if (summary == table.find(objective).isPresent()) {
            throw new InputException(
                    "it needs either the column " + objective + "_mean, with a row for each system," + " or the column "
                            + objective + ", with a row for each replication; --objective gives another name,"
                            + " and its columns are " + String.join(", ", Tables.names(table.columns())));
        }
        summary |= meanAndVariance && !output(objective).equals(objective);
        List<Column> system = system(summary);
        if (summary) {
            return ofSummary(system, groups(system), table.find(objective).isPresent() ? output(objective) : objective);
        }
        Table rest = Group.withoutStatistics(table, groups(system));
        return new SystemsReader(rest, choice, family, notes)
                .ofPilot(Columns.in(rest, system), rest.column(objective), Columns.in(rest, bounded));
    }

    private List<Group> groups(List<Column> system) {
        return Group.of(table, system, Limits.MOST_SYSTEMS, "system");
    }

    private List<Column> system(boolean summary) {
        if (!choice.system().isEmpty()) {
            return Columns.named(table, "system", choice.system());
        }
        Optional<Column> usual =
                table.find(SYSTEM).or(() -> table.index().filter(index -> summary || !index.hasNumbers()));
        List<Column> likely = Lists.filter(table.columns(), Scenarios::areNamedBy);
        if (table.find(SYSTEM).isEmpty()
                && likely.size() == 1
                && (usual.isEmpty() || usual.get().hasNumbers())) {
            notes.accept("took the column '" + likely.get(0).name() + "' for the systems; --system chooses another");
            return likely;
        }
        return List.of(usual.or(() -> table.index().filter(index -> !index.countsRows() && !Numbering.restarts(index)))
                .orElseThrow(() -> new InputException(
                        "it needs the column system, with the systems' names; --system gives another name")));
    }

    private Systems ofSummary(List<Column> system, List<Group> groups, String objective) {
        for (Group group : groups) {
            if (group.rows().length > 1) {
                throw new InputException("rows " + table.line(group.rows()[0]) + " and " + table.line(group.rows()[1])
                        + " both describe the system '" + group.name() + "'");
            }
        }
        List<String> constraints = choice.constraints()
                .map(typed -> namedStatistics(typed, objective))
                .orElseGet(() -> allStatistics(system, objective));
        List<String> outputs = Lists.concat(List.of(objective), constraints);
        return new Systems(
                Lists.map(groups, Group::name),
                constraints,
                byRow(outputs, output -> statistic(output + "_mean", "")),
                family == Family.NORMAL ? byRow(outputs, this::variances) : new double[0][]);
    }

    /** Returns the outputs that are given by their own names, or by one of their columns. */
    private List<String> namedStatistics(List<String> typed, String objective) {
        List<String> means = typed.stream()
                .flatMap(words -> table.find(words + "_mean").isPresent() ? Stream.of(words) : Columns.split(words))
                .map(name -> table.find(name + "_mean").isPresent() ? name + "_mean" : name)
                .toList();
        return Columns.namedOutputs(table, "columns", means, List.of(table.column(objective + "_mean"))).stream()
                .map(column -> output(column.name()))
                .distinct()
                .toList();
    }

    private List<String> allStatistics(List<Column> system, String objective) {
        List<String> outputs = new ArrayList<>();
        for (Column column : table.columns()) {
            Matcher statistic = STATISTIC.matcher(column.name());
            if (statistic.matches() && isUsed(statistic.group(1), statistic.group(2))) {
                String output = statistic.group(1);
                if (!Names.same(objective, output) && outputs.stream().noneMatch(known -> Names.same(known, output))) {
                    outputs.add(output);
                }
                if (outputs.size() > Limits.MOST_CONSTRAINTS) {
                    throw Limits.passed(
                            "column " + column.name() + ": the table", Limits.MOST_CONSTRAINTS, "constraint");
                }
            } else if (!system.contains(column)) {
                notes.accept("the column '" + column.name() + "' is not used, since its name does not end in _mean"
                        + (family == Family.NORMAL ? " or _variance" : ""));
            }
        }
        return outputs;
    }

    private boolean isUsed(String output, String statistic) {
        boolean isSpread = Names.same(statistic, "variance")
                || table.find(output + "_mean").isPresent();
        return Names.same(statistic, "mean") || (family == Family.NORMAL && isSpread);
    }

    /** Returns the output of which a summary's column holds a statistic. */
    private static String output(String column) {
        Matcher statistic = STATISTIC.matcher(column);
        return statistic.matches() ? statistic.group(1) : column;
    }

    private double[] variances(String output) {
        String suffix = Lists.find(SPREADS, known -> table.find(output + known).isPresent())
                .orElse(SPREADS.get(0));
        double[] spreads = statistic(output + suffix, "; outputs that are 0 or 1 need none with --family bernoulli");
        return suffix.startsWith("_var")
                ? spreads
                : Arrays.stream(spreads).map(sd -> sd * Math.abs(sd)).toArray();
    }

    private double[] statistic(String name, String advice) {
        return table.find(name)
                .orElseThrow(() -> new InputException("the column " + name + " is missing" + advice))
                .numbers();
    }

    private double[][] byRow(List<String> outputs, Function<String, double[]> statistic) {
        List<double[]> columns = Lists.map(outputs, statistic);
        double[][] rows = new double[table.rowCount()][];
        Arrays.setAll(rows, row -> Vectors.of(columns.size(), j -> columns.get(j)[row]));
        return rows;
    }

    private Systems ofPilot(List<Column> system, Column objective, List<Column> bounded) {
        List<Group> groups = groups(system);
        List<Column> outputs = pilotOutputs(system, groups, objective, bounded);
        double[][] means = new double[groups.size()][outputs.size()];
        double[][] variances = new double[groups.size()][outputs.size()];
        for (int j = 0; j < outputs.size(); j++) {
            Column column = outputs.get(j);
            double[] values = family == Family.BERNOULLI ? indicators(column) : column.numbers();
            List<String> constant = new ArrayList<>();
            for (int i = 0; i < groups.size(); i++) {
                Group group = groups.get(i);
                Moments moments = Moments.of(group.select(values));
                if (moments.count() < 2) {
                    throw new InputException(
                            "row " + table.line(group.rows()[0]) + " is the only replication of the system '"
                                    + group.name() + "', and a pilot needs at least two");
                }
                means[i][j] = moments.mean();
                variances[i][j] = moments.deviation() * moments.deviation();
                if (moments.deviation() == 0) {
                    constant.add(group.name());
                }
            }
            if (!constant.isEmpty() && constant.size() < groups.size()) {
                notes.accept(column.name() + " never varies at " + Numbers.count(constant.size(), "system")
                        + ", such as '" + constant.get(0)
                        + "', so it counts as certain there; a longer pilot may show otherwise");
            }
        }
        List<String> constraints = Tables.names(outputs.subList(1, outputs.size()));
        return new Systems(Lists.map(groups, Group::name), constraints, means, variances);
    }

    private List<Column> pilotOutputs(List<Column> system, List<Group> groups, Column objective, List<Column> bounded) {
        if (system.contains(objective)) {
            throw new InputException("'" + objective.name() + "' cannot be both the system and the objective");
        }
        List<Column> taken = Lists.concat(system, List.of(objective));
        Optional<List<Column>> named =
                choice.constraints().map(typed -> Columns.namedOutputs(table, "columns", typed, taken));
        List<Column> outputs = new ArrayList<>(List.of(objective));
        named.ifPresent(outputs::addAll);
        if (!choice.pool()) {
            new Scenarios(table, system, groups, "--system").requireOneEach(Lists.concat(outputs, bounded), notes);
        }
        if (named.isEmpty()) {
            for (Column column : Columns.outputs(table, groups, taken, bounded, notes)) {
                if (column.hasNumbers() || bounded.contains(column)) {
                    outputs.add(column);
                } else {
                    notes.accept("the column '" + column.name() + "' holds no numbers, so it is no constraint");
                }
            }
        }
        Limits.require("the table", outputs.size() - 1L, "constraint", Limits.MOST_CONSTRAINTS);
        return outputs;
    }

    private double[] indicators(Column column) {
        double[] values = column.numbers();
        for (int row = 0; row < values.length; row++) {
            if (values[row] != 0 && values[row] != 1) {
                throw Tables.wrongRow(
                        table.line(row),
                        ", column " + column.name() + ": a Bernoulli replication is 0 or 1, but this is "
                                + Numbers.exact(values[row]));
            }
        }
        return values;
    }
}
