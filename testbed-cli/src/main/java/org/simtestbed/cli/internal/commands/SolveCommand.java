package org.simtestbed.cli.internal.commands;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.simtestbed.cli.internal.console.Terminal;
import org.simtestbed.cli.internal.options.Flags;
import org.simtestbed.cli.internal.options.PluginFlags;
import org.simtestbed.cli.internal.options.ProblemFlags;
import org.simtestbed.cli.internal.options.TimeLimitFlags;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.TimeLimits;
import org.simtestbed.factor.Factors;
import org.simtestbed.study.solve.RunResult;
import org.simtestbed.study.solve.Solve;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code solve}. */
@Command(
        description =
                "Run one solver once, and print its solution with a fresh estimate, its feasibility and why it stopped.")
public final class SolveCommand implements Action {
    @Mixin
    private ProblemFlags problem = new ProblemFlags();

    @Option(names = "--solver", required = true, paramLabel = "ID", description = "The solver.")
    private String solverId = "";

    @Option(names = "--solver-set", paramLabel = "NAME=VALUE", description = "A factor of the solver.")
    private List<String> solverSettings = new ArrayList<>();

    @Option(names = "--budget", paramLabel = "N", description = "Replications for the run (the problem's own).")
    private @Nullable String budget;

    @Option(names = "--postreplications", paramLabel = "N", description = "Fresh replications at the solution (100).")
    private int postreplications = 100;

    @Option(
            names = "--check-effort",
            paramLabel = "X",
            description = "Further replications at an undecided solution: up to 2/3 of the budget, times this (1).")
    private double checkEffort = 1;

    @Option(names = "--macroreplication", paramLabel = "M", description = "Use this macroreplication's streams (0).")
    private int macroreplication;

    @Mixin
    private TimeLimitFlags limits = new TimeLimitFlags();

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Mixin
    private PluginFlags plugins = new PluginFlags();

    @Override
    public int run(Terminal terminal) {
        Catalog catalog = plugins.catalog();
        RunResult result = Solve.of(
                        problem.entry(catalog, Flags.given("budget", budget)),
                        catalog.solver(solverId, Flags.settings("--solver-set", solverSettings)))
                .seed(problem.seed())
                .macroreplication(macroreplication)
                .postreplications(postreplications)
                .checkEffort(checkEffort)
                .limits(Factors.change(TimeLimits.DEFAULT, limits.settings()))
                .run(terminal.study());
        return terminal.show(result, json && result.succeeded());
    }
}
