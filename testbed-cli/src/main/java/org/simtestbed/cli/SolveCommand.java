package org.simtestbed.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.analysis.Assessment;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.factor.Setting;
import org.simtestbed.feasibility.FeasibilityOptions;
import org.simtestbed.feasibility.Interval;
import org.simtestbed.internal.Failures;
import org.simtestbed.internal.Json;
import org.simtestbed.internal.Names;
import org.simtestbed.internal.Numbers;
import org.simtestbed.internal.TextTable;
import org.simtestbed.problem.ExactValues;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Trial;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code solve}. */
@Command(
        description =
                "Run one solver once, and print its solution with a fresh estimate, its feasibility and why it stopped.")
final class SolveCommand implements Action {
    private static final double CONFIDENCE = 0.95;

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

    @Option(names = "--macroreplication", paramLabel = "M", description = "Repeat this run of an experiment (0).")
    private int macroreplication;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Mixin
    private Plugins plugins = new Plugins();

    @Override
    public int run(Terminal terminal) {
        Catalog catalog = plugins.catalog();
        ProblemEntry entry =
                problem.entry(catalog, budget == null ? List.of() : List.of(new Setting("budget", budget)));
        SolverEntry solver = catalog.solver(solverId, Action.settings("--solver-set", solverSettings));
        Trial trial = entry.trial(solver)
                .onStreams(problem.layout().seed(), Action.atLeast(0, "--macroreplication", macroreplication));
        trial.objection().ifPresent(reason -> {
            throw new InputException(solver.label() + " does not fit " + entry.label() + ": " + reason);
        });
        Protocol protocol = Experiment.of(List.of(entry))
                .solvers(List.of(solver))
                .seed(problem.layout().seed())
                .macroreplications(macroreplication + 1)
                .postreplications(postreplications)
                .plan()
                .protocol();
        History history;
        Evaluation solution;
        try {
            history = trial.run();
            solution = Evaluation.simulate(
                    entry.problem(),
                    history.solution(),
                    protocol.postReplicationStart(entry.definition().sources(), macroreplication, 0),
                    postreplications);
        } catch (RuntimeException | StackOverflowError e) {
            terminal.tell("failed: " + solver.label() + " on " + entry.label() + ": " + Failures.describe(e));
            return Main.FAILED;
        }
        Optional<FeasibilityView> feasibility = Assessment.judge(
                        solution, FeasibilityOptions.DEFAULT.withSeed(protocol.seed(), macroreplication))
                .map(judged -> new FeasibilityView(judged, entry.definition().constraints()));
        if (json) {
            terminal.json(json(
                    Json.object()
                            .put("problem", entry.label())
                            .put("solver", solver.label())
                            .put("budget", entry.definition().budget()),
                    history,
                    solution,
                    feasibility));
        } else {
            terminal.line(solver.label() + " on " + entry.label() + " ("
                    + Names.of(entry.definition().sense()) + ")");
            print(terminal, history, solution, entry.definition().budget());
            feasibility.ifPresent(view -> view.printBriefly(terminal));
        }
        return Main.DONE;
    }

    private static void print(Terminal terminal, History history, Evaluation solution, long budget) {
        Interval interval = Interval.student(solution.mean(), solution.standardError(), solution.count(), CONFIDENCE);
        terminal.line("Solution: " + Numbers.join(solution.x(), ","));
        if (solution.placement() == Evaluation.Placement.OUTSIDE
                || solution.placement() == Evaluation.Placement.FRACTIONAL) {
            terminal.line("Warning: it is "
                    + (solution.placement() == Evaluation.Placement.OUTSIDE
                            ? "outside the domain."
                            : "not whole in an integer variable."));
        }
        terminal.line("Objective: "
                + (Double.isNaN(solution.mean())
                        ? "undefined"
                        : TextTable.estimate(solution.mean(), interval.lower(), interval.upper())
                                .text())
                + " (" + Numbers.percent(CONFIDENCE) + " interval from "
                + Numbers.count(solution.count(), "fresh replication") + ")");
        solution.exact().ifPresent(exact -> terminal.line("Exact objective: " + Numbers.rounded(exact.objective(), 7)));
        terminal.paragraph(
                String.format(
                        Locale.ROOT,
                        "Stopped after %,d of %s: %s.",
                        history.used(),
                        Numbers.count(budget, "replication"),
                        history.stopReason()),
                "  ");
        history.notes()
                .forEach(note -> terminal.paragraph(
                        note.topic().substring(0, 1).toUpperCase(Locale.ROOT)
                                + note.topic().substring(1) + ": " + note.text(),
                        "  "));
    }

    private static ObjectNode json(
            ObjectNode root, History history, Evaluation solution, Optional<FeasibilityView> feasibility) {
        root.set("x", Json.numbers(solution.x()));
        root.put("domain", Names.of(solution.placement())).put("postreplications", solution.count());
        root.set("objective", Json.number(solution.mean()));
        root.set("objective_se", Json.number(solution.standardError()));
        root.set(
                "objective_interval_95",
                FeasibilityView.json(
                        Interval.student(solution.mean(), solution.standardError(), solution.count(), CONFIDENCE)));
        root.set(
                "exact_objective",
                Json.number(solution.exact().map(ExactValues::objective).orElse(Double.NaN)));
        root.set(
                "feasibility_score",
                Json.number(feasibility.map(view -> view.feasibility().score()).orElse(Double.NaN)));
        root.set("feasibility", feasibility.map(FeasibilityView::json).orElse(null));
        root.put("replications_used", history.used()).put("stop_reason", history.stopReason());
        ObjectNode notes = root.putObject("notes");
        history.notes().forEach(note -> notes.put(note.topic(), note.text()));
        return root;
    }
}
