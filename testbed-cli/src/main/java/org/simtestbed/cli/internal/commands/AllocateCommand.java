package org.simtestbed.cli.internal.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.simtestbed.cli.internal.console.Terminal;
import org.simtestbed.cli.internal.options.Flags;
import org.simtestbed.cli.internal.options.TableInput;
import org.simtestbed.cli.internal.options.ThresholdFlags;
import org.simtestbed.internal.text.Names;
import org.simtestbed.solvers.allocation.Family;
import org.simtestbed.study.table.AllocateBudget;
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
public final class AllocateCommand implements Action {
    @Mixin
    private TableInput input = new TableInput();

    @Mixin
    private ThresholdFlags bounds = new ThresholdFlags();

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

    @Option(names = "--budget", paramLabel = "N", description = "Whole replications to share among the systems.")
    private @Nullable Long budget;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    public int run(Terminal terminal) {
        AllocateBudget allocation = AllocateBudget.of(input.source(terminal))
                .family(Flags.at("--family", () -> Names.constant("family", familyName, Family.class)))
                .thresholds(bounds.thresholds())
                .system(system)
                .objective(objective)
                .pooling(pool)
                .maximizing(maximize);
        Optional.ofNullable(columns).ifPresent(allocation::columns);
        Optional.ofNullable(budget).ifPresent(allocation::budget);
        return terminal.show(allocation.run(terminal.study()), json);
    }
}
