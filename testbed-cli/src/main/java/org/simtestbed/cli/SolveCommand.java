package org.simtestbed.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.experiment.Run;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.experiment.TimeLimits;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.engine.Guard;
import org.simtestbed.internal.engine.Noise;
import org.simtestbed.solver.History;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code solve}. */
@Command(
        description =
                "Run one solver once, and print its solution with a fresh estimate, its feasibility and why it stopped.")
final class SolveCommand implements Action {
    @Mixin
    private OneProblem problem = new OneProblem();

    @Option(names = "--solver", required = true, paramLabel = "ID", description = "The solver.")
    private String solverId = "";

    @Option(names = "--solver-set", paramLabel = "NAME=VALUE", description = "A factor of the solver.")
    private List<String> solverSettings = new ArrayList<>();

    @Option(
            names = "--budget",
            paramLabel = "N",
            description = "Replications for the run, in place of the problem's own.")
    private @Nullable String budget;

    @Option(names = "--postreplications", paramLabel = "N", description = "Fresh replications at the solution (100).")
    private int postreplications = 100;

    @Option(names = "--macroreplication", paramLabel = "M", description = "Use this macroreplication's streams (0).")
    private int macroreplication;

    @Mixin
    private TimeLimitFlags limits = new TimeLimitFlags();

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Mixin
    private Plugins plugins = new Plugins();

    @Override
    public int run(Terminal terminal) {
        Catalog catalog = plugins.catalog();
        ProblemEntry entry = problem.entry(catalog, Action.given("budget", budget));
        SolverEntry solver = catalog.solver(solverId, Action.settings("--solver-set", solverSettings));
        solver.objection(entry).ifPresent(reason -> {
            throw new InputException(solver.label() + " does not fit " + entry.label() + ": " + reason);
        });
        Protocol protocol = Experiment.of(List.of(entry))
                .solvers(List.of(solver))
                .seed(problem.layout().seed())
                .with(new Setting("macroreplications", Action.atLeast(0, "--macroreplication", macroreplication) + 1L))
                .postreplications(postreplications)
                .plan()
                .protocol();
        Run run = Guard.call(
                Factors.change(TimeLimits.DEFAULT, limits.settings()),
                () -> solve(entry, solver, protocol),
                cause -> Run.failed(macroreplication, cause));
        if (!run.hasFailed() && Noise.isExpected(entry.problem(), postreplications) && !Noise.showsIn(run)) {
            terminal.warn(Noise.warning(entry.label()));
        }
        return new RunView(entry, solver, protocol, run).print(terminal, json);
    }

    // Only the final solution is estimated.
    private Run solve(ProblemEntry entry, SolverEntry solver, Protocol protocol) {
        History history = solver.history(entry, protocol.seed(), macroreplication);
        Evaluation solution = Evaluation.simulate(
                entry.problem(),
                history.solution(),
                protocol.postReplicationStart(entry.definition().sources(), macroreplication, 0),
                postreplications);
        return new Run(
                macroreplication,
                List.of(new Run.Step(entry.definition().budget(), solution)),
                history.used(),
                history.stopReason(),
                history.notes());
    }
}
