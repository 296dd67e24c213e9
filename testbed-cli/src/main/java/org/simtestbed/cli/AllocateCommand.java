package org.simtestbed.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.simtestbed.internal.table.Column;
import org.simtestbed.internal.table.Table;
import org.simtestbed.internal.text.Names;
import org.simtestbed.problem.Sense;
import org.simtestbed.solvers.allocation.Family;
import org.simtestbed.study.internal.replications.FarmTable;
import org.simtestbed.study.internal.replications.Systems;
import org.simtestbed.study.internal.replications.SystemsReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code allocate}. */
@Command(
        description = {
            "Share a simulation budget among systems, so as to find the best feasible one.",
            "The table has a row for each system (system, objective_mean, objective_variance, and NAME_mean and NAME_variance"
                    + " for each constraint) or for each pilot replication (system, objective, and a column for each constraint)."
        })
final class AllocateCommand implements Action {
    @Mixin
    private TableInput input = new TableInput();

    @Mixin
    private Thresholds bounds = new Thresholds();

    @Option(
            names = "--system",
            arity = "1..*",
            paramLabel = "COLUMN",
            description = "The columns that tell the systems apart, by name or by position from 1 (system).")
    private List<String> system = new ArrayList<>();

    @Option(names = "--objective", paramLabel = "COLUMN", description = "The objective (objective).")
    private String objective = "objective";

    @Option(
            names = "--columns",
            arity = "0..*",
            paramLabel = "COLUMN",
            description = "The constraints, or none if no name follows; by default all other outputs.")
    private @Nullable List<String> columns;

    @Option(names = "--pool", description = "A system's rows belong together, though replication numbers repeat.")
    private boolean pool;

    @Option(
            names = "--family",
            paramLabel = "NAME",
            description = "normal, or bernoulli for outputs that are 0 or 1 and need no variances (normal).")
    private String familyName = "normal";

    @Option(names = "--maximize", description = "The best system has the greatest objective, not the least.")
    private boolean maximize;

    @Option(
            names = "--budget",
            paramLabel = "N",
            description = "Turn the shares into whole replications that add up to this.")
    private @Nullable Long budget;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    public int run(Terminal terminal) {
        Family family = Action.at("--family", () -> Names.constant("family", familyName, Family.class));
        SystemsReader.Choice choice = new SystemsReader.Choice(system, objective, Optional.ofNullable(columns), pool);
        Consumer<String> notes = note -> terminal.tell("note: " + note);
        AllocationView view = input.read(terminal, table -> allocate(table, choice, family, notes), choice.labels());
        OptionalLong replications = budget == null ? OptionalLong.empty() : OptionalLong.of(budget);
        if (json) {
            terminal.json(view.json(replications));
        } else {
            view.print(terminal, replications);
        }
        return Main.DONE;
    }

    private AllocationView allocate(Table table, SystemsReader.Choice typed, Family family, Consumer<String> notes) {
        List<Column> bounded = bounds.columns(table);
        Optional<FarmTable> farm = FarmTable.of(table, input.file());
        SystemsReader.Choice choice =
                farm.map(known -> known.completed(typed, bounded, notes)).orElse(typed);
        boolean greatest = maximize
                || farm.filter(known -> known.maximizes(objective, notes)).isPresent();
        Systems systems = new SystemsReader(table, choice, family, notes).read(bounded);
        return new AllocationView(
                systems,
                family,
                bounds.of(systems.constraints(), table, notes),
                greatest ? Sense.MAXIMIZE : Sense.MINIMIZE);
    }
}
