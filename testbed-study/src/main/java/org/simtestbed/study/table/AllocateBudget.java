package org.simtestbed.study.table;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.simtestbed.internal.table.Column;
import org.simtestbed.internal.table.Table;
import org.simtestbed.problem.Sense;
import org.simtestbed.solvers.allocation.Family;
import org.simtestbed.solvers.allocation.Threshold;
import org.simtestbed.study.Study;
import org.simtestbed.study.TableSource;
import org.simtestbed.study.internal.Tables;
import org.simtestbed.study.internal.replications.FarmTable;
import org.simtestbed.study.internal.replications.Systems;
import org.simtestbed.study.internal.replications.SystemsReader;

/**
 * Shares a simulation budget among systems, so as to find the best feasible one: {@code testbed allocate}. The table has
 * a row for each system, with means and variances, or for each pilot replication. Columns go by name, or by their
 * position in the file from 1.
 */
public final class AllocateBudget {
    private final TableSource source;
    private Thresholds thresholds = new Thresholds();
    private List<String> system = List.of();
    private String objective = "objective";
    private Optional<List<String>> columns = Optional.empty();
    private Family family = Family.NORMAL;
    private OptionalLong budget = OptionalLong.empty();
    private boolean pool;
    private boolean maximize;

    private AllocateBudget(TableSource source) {
        this.source = source;
    }

    /** Takes a table of systems. */
    public static AllocateBudget of(TableSource table) {
        return new AllocateBudget(table);
    }

    /** Says when the constraints are met. */
    public AllocateBudget thresholds(Thresholds given) {
        thresholds = given;
        return this;
    }

    /** Names the columns that tell the systems apart; by default "system". */
    public AllocateBudget system(List<String> names) {
        system = List.copyOf(names);
        return this;
    }

    /** Names the objective; by default "objective". */
    public AllocateBudget objective(String name) {
        objective = name;
        return this;
    }

    /** Chooses the constraints, which may be none; by default all other outputs. */
    public AllocateBudget columns(List<String> names) {
        columns = Optional.of(List.copyOf(names));
        return this;
    }

    /** Sets the distribution of the outputs; normal by default. */
    public AllocateBudget family(Family given) {
        family = given;
        return this;
    }

    /** Says whether a system's rows belong together though replication numbers repeat, which is otherwise refused. */
    public AllocateBudget pooling(boolean wanted) {
        pool = wanted;
        return this;
    }

    /** Says whether the best system has the greatest objective. */
    public AllocateBudget maximizing(boolean wanted) {
        maximize = wanted;
        return this;
    }

    /** Has the shares turned into whole replications that add up to this. */
    public AllocateBudget budget(long replications) {
        budget = OptionalLong.of(replications);
        return this;
    }

    /** Reads the table and allocates. The listener's notes say how it was understood. */
    public AllocationResult run(Study study) {
        SystemsReader.Choice choice = new SystemsReader.Choice(system, objective, columns, pool);
        return study.call(() -> Tables.read(
                source, study.listener(), table -> allocate(table, choice, study.listener()::note), choice.labels()));
    }

    private AllocationResult allocate(Table table, SystemsReader.Choice typed, Consumer<String> notes) {
        List<Column> bounded = thresholds.columns(table);
        Optional<FarmTable> farm = FarmTable.of(table, source.file());
        SystemsReader.Choice choice =
                farm.map(known -> known.completed(typed, bounded, notes)).orElse(typed);
        boolean greatest = maximize
                || farm.filter(known -> known.maximizes(objective, notes)).isPresent();
        Systems systems = new SystemsReader(table, choice, family, notes).read(bounded);
        List<Threshold> limits = thresholds.of(systems.constraints(), table, notes);
        return new AllocationResult(systems, family, limits, greatest ? Sense.MAXIMIZE : Sense.MINIMIZE, budget);
    }
}
