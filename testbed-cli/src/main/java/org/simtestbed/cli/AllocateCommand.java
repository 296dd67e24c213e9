package org.simtestbed.cli;

import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.simtestbed.internal.Names;
import org.simtestbed.problem.Sense;
import org.simtestbed.solvers.allocation.Family;
import org.simtestbed.solvers.allocation.Threshold;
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
        Sense sense = maximize ? Sense.MAXIMIZE : Sense.MINIMIZE;
        AllocationView view = input.read(
                terminal,
                table -> {
                    SystemsFile systems = SystemsFile.read(table, family, note -> terminal.tell("note: " + note));
                    return new AllocationView(systems, family, thresholds(systems.constraints()), sense);
                },
                SystemsFile.SYSTEM,
                "");
        OptionalLong replications = budget == null ? OptionalLong.empty() : OptionalLong.of(budget);
        if (json) {
            terminal.json(view.json(replications));
        } else {
            view.print(terminal, replications);
        }
        return Main.DONE;
    }

    private List<Threshold> thresholds(List<String> names) {
        double[] values = bounds.values(names);
        List<String> lower = bounds.lowerBounds(names);
        return IntStream.range(0, values.length)
                .mapToObj(j -> new Threshold(names.get(j), values[j], lower.contains(names.get(j))))
                .toList();
    }
}
