package org.simtestbed.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.simtestbed.Numbers;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.experiment.Run;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.feasibility.FeasibilityOptions;
import org.simtestbed.feasibility.Interval;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.text.Names;
import org.simtestbed.internal.text.TextTable;
import org.simtestbed.problem.ExactValues;

/** How one run ended, for a reader or as JSON. */
record RunView(ProblemEntry problem, SolverEntry solver, Protocol protocol, Run run) {
    private static final double CONFIDENCE = 0.95;

    /** Prints the final solution, or why there is none, and returns the exit status. */
    int print(Terminal terminal, boolean json) {
        if (run.hasFailed()) {
            terminal.tell("failed: " + solver.label() + " on " + problem.label() + ": " + run.ending());
            return Main.FAILED;
        }
        List<String> names = problem.definition().constraints();
        FeasibilityOptions options = FeasibilityOptions.DEFAULT.withSeed(protocol.seed(), run.macroreplication());
        Optional<ConstraintsView> feasibility =
                names.isEmpty() ? Optional.empty() : Optional.of(ConstraintsView.of(run.solution(), names, options));
        if (json) {
            terminal.json(json(feasibility));
        } else {
            terminal.line(solver.label() + " on " + problem.label() + " ("
                    + Names.of(problem.definition().sense()) + ")");
            printSolution(terminal);
            printEnding(terminal);
            feasibility.ifPresent(view -> view.print(terminal));
        }
        return Main.DONE;
    }

    private Interval interval() {
        Evaluation solution = run.solution();
        return Interval.student(solution.mean(), solution.standardError(), solution.count(), CONFIDENCE);
    }

    private void printSolution(Terminal terminal) {
        Evaluation solution = run.solution();
        terminal.line("Solution: " + Numbers.join(solution.x(), ","));
        if (solution.placement() == Evaluation.Placement.OUTSIDE
                || solution.placement() == Evaluation.Placement.FRACTIONAL) {
            terminal.line("Warning: it is "
                    + (solution.placement() == Evaluation.Placement.OUTSIDE
                            ? "outside the domain."
                            : "not whole in an integer variable."));
        }
        terminal.line("Objective: " + objective());
        solution.exact().ifPresent(exact -> terminal.line("Exact objective: " + Numbers.rounded(exact.objective(), 7)));
    }

    private String objective() {
        Evaluation solution = run.solution();
        if (!Double.isFinite(solution.mean())) {
            return (Double.isNaN(solution.mean()) ? "undefined" : Numbers.exact(solution.mean())) + ", since it is "
                    + ConstraintsView.describe(solution.objectives());
        }
        Interval interval = interval();
        return TextTable.estimate(solution.mean(), interval.lower(), interval.upper())
                        .text() + " ("
                + (interval.exists() ? Numbers.percent(CONFIDENCE) : "no") + " interval from "
                + Numbers.count(solution.count(), "fresh replication") + ")";
    }

    private void printEnding(Terminal terminal) {
        terminal.paragraph(
                String.format(
                        Locale.ROOT,
                        "Stopped after %,d of %s: %s.",
                        run.used(),
                        Numbers.count(problem.definition().budget(), "replication"),
                        run.ending()),
                "  ");
        run.notes()
                .forEach(note -> terminal.paragraph(
                        note.topic().substring(0, 1).toUpperCase(Locale.ROOT)
                                + note.topic().substring(1) + ": " + note.text(),
                        "  "));
    }

    private ObjectNode json(Optional<ConstraintsView> feasibility) {
        Evaluation solution = run.solution();
        ObjectNode root = Json.object()
                .put("problem", problem.label())
                .put("solver", solver.label())
                .put("budget", problem.definition().budget());
        root.set("x", Json.numbers(solution.x()));
        root.put("domain", Names.of(solution.placement())).put("postreplications", solution.count());
        root.set("objective", Json.number(solution.mean()));
        root.set("objective_se", Json.number(solution.standardError()));
        root.set("objective_interval_95", FeasibilityView.json(interval()));
        root.set(
                "exact_objective",
                Json.number(solution.exact().map(ExactValues::objective).orElse(Double.NaN)));
        root.set(
                "feasibility_score",
                Json.number(feasibility.map(ConstraintsView::score).orElse(Double.NaN)));
        root.put("feasible", solution.placement() != Evaluation.Placement.OUTSIDE && solution.looksFeasible());
        root.set("feasibility", feasibility.map(ConstraintsView::json).orElse(null));
        root.put("replications_used", run.used()).put("stop_reason", run.ending());
        ObjectNode notes = root.putObject("notes");
        run.notes().forEach(note -> notes.put(note.topic(), note.text()));
        return root;
    }
}
