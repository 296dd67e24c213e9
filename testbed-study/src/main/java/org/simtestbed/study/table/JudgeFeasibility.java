package org.simtestbed.study.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.simtestbed.feasibility.Feasibility;
import org.simtestbed.feasibility.FeasibilityOptions;
import org.simtestbed.feasibility.Replications;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.table.Column;
import org.simtestbed.internal.table.Table;
import org.simtestbed.study.Study;
import org.simtestbed.study.TableSource;
import org.simtestbed.study.internal.FeasibilityView;
import org.simtestbed.study.internal.Options;
import org.simtestbed.study.internal.Tables;
import org.simtestbed.study.internal.replications.Columns;
import org.simtestbed.study.internal.replications.ConstraintTable;
import org.simtestbed.study.internal.replications.FarmTable;

/**
 * Judges how feasible a solution is, from a table with a row for each replication and a column for each constraint:
 * {@code testbed feasibility}. Columns go by name, or by their position in the file from 1.
 */
public final class JudgeFeasibility {
    private final TableSource source;
    private final List<Map.Entry<String, Double>> scales = new ArrayList<>();
    private Thresholds thresholds = new Thresholds();
    private FeasibilityOptions options = FeasibilityOptions.DEFAULT;
    private List<String> columns = List.of();
    private List<String> by = List.of();
    private List<String> exact = List.of();
    private boolean pool;

    private JudgeFeasibility(TableSource source) {
        this.source = source;
    }

    /** Takes a table of replications. */
    public static JudgeFeasibility of(TableSource table) {
        return new JudgeFeasibility(table);
    }

    /** Says when the constraints are met. */
    public JudgeFeasibility thresholds(Thresholds given) {
        thresholds = given;
        return this;
    }

    /** Chooses the constraints; by default all outputs but the objective. */
    public JudgeFeasibility columns(List<String> names) {
        columns = List.copyOf(names);
        return this;
    }

    /** Declares that some constraints have no noise. Otherwise equal rows may hide a rare event. */
    public JudgeFeasibility exact(List<String> names) {
        exact = List.copyOf(names);
        return this;
    }

    /** Has each group of rows that agree in these columns judged on its own. */
    public JudgeFeasibility by(List<String> names) {
        by = List.copyOf(names);
        return this;
    }

    /** Says whether the rows belong together though replication numbers repeat, which is otherwise refused. */
    public JudgeFeasibility pooling(boolean wanted) {
        pool = wanted;
        return this;
    }

    /** Sets what a constraint is divided by in the score; 1 by default. */
    public JudgeFeasibility scale(String column, double divisor) {
        scales.add(Map.entry(column, divisor));
        return this;
    }

    /** Sets the norm, the level, the kind of interval, the resamples and the seed. */
    public JudgeFeasibility options(FeasibilityOptions given) {
        options = given;
        return this;
    }

    /** Reads and judges the table. The listener's notes say how it was understood. */
    public FeasibilityResult run(Study study) {
        String[] labels = Columns.readings(by).toArray(String[]::new);
        return study.call(() -> Tables.read(source, study.listener(), table -> judge(table, study), labels));
    }

    private FeasibilityResult judge(Table table, Study study) {
        Consumer<String> notes = study.listener()::note;
        List<Column> bounded = thresholds.columns(table);
        ConstraintTable.Choice typed = new ConstraintTable.Choice(columns, by, pool);
        ConstraintTable.Choice choice = FarmTable.of(table, source.file())
                .map(farm -> farm.completed(typed, bounded, notes))
                .orElse(typed);
        ConstraintTable data = ConstraintTable.of(table, choice, bounded, notes);
        List<String> names = Tables.names(data.columns());
        FeasibilityOptions scaled = scales.isEmpty()
                ? options
                : options.withScore(options.score().withScales(Thresholds.perName("scale", scales, names, table, 1)));
        double[] declared =
                Thresholds.perName("exact", Lists.map(exact, name -> Map.entry(name, 1.0)), names, table, 0);
        List<FeasibilityView> views = Lists.map(
                data.excesses(thresholds.of(names, table, notes)),
                excesses -> new FeasibilityView(Feasibility.of(withExact(excesses, declared, names), scaled), names));
        String file = String.valueOf(source.name().getFileName());
        return new FeasibilityResult(study, file, Tables.names(data.by()), data.groups(), views);
    }

    private static Replications withExact(Replications excesses, double[] declared, List<String> names) {
        int[] positions =
                IntStream.range(0, declared.length).filter(j -> declared[j] > 0).toArray();
        for (int j : positions) {
            if (excesses.deviation(j) > 0) {
                throw Options.wrong("exact", "the rows differ in " + names.get(j) + ", so it has noise");
            }
        }
        return excesses.withExact(positions);
    }
}
