package org.simtestbed.cli.internal.commands;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.simtestbed.cli.internal.console.Terminal;
import org.simtestbed.cli.internal.options.Flags;
import org.simtestbed.cli.internal.options.PluginFlags;
import org.simtestbed.cli.internal.options.ProblemFlags;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.study.model.Simulate;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code simulate}. */
@Command(
        description = {
            "Simulate one solution, and print a CSV row for each replication.",
            "It reads the post-replication streams of macroreplication 0."
        })
public final class SimulateCommand implements Action {
    private record Point(
            @Factor(value = "[]", name = "--x", doc = "The solution")
            double[] x) {}

    @Mixin
    private ProblemFlags problem = new ProblemFlags();

    @Option(names = "--x", paramLabel = "X1,X2,...", description = "The solution; by default the initial one.")
    private @Nullable String solution;

    @Option(names = "--replications", paramLabel = "N", description = "The number of rows (100).")
    private int replications = 100;

    @Option(names = "--responses", description = "Add the model's further outputs.")
    private boolean responses;

    @Option(names = "--gradients", description = "Add the gradients of the objective and the constraints.")
    private boolean gradients;

    @Mixin
    private PluginFlags plugins = new PluginFlags();

    @Override
    public int run(Terminal terminal) {
        Simulate simulate = Simulate.of(problem.entry(plugins.catalog(), List.of()))
                .replications(replications)
                .seed(problem.seed())
                .withResponses(responses)
                .withGradients(gradients);
        if (solution != null) {
            simulate.at(Factors.change(Factors.defaults(Point.class), Flags.given("--x", solution))
                    .x());
        }
        return terminal.showFailures(simulate.run(terminal.study(), terminal.out()));
    }
}
