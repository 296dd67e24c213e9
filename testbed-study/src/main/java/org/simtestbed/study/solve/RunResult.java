package org.simtestbed.study.solve;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.simtestbed.Numbers;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.Run;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.feasibility.Feasibility;
import org.simtestbed.feasibility.FeasibilityOptions;
import org.simtestbed.feasibility.FeasibilityVerdict;
import org.simtestbed.feasibility.Interval;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.text.Names;
import org.simtestbed.internal.text.Text;
import org.simtestbed.internal.text.TextTable;
import org.simtestbed.problem.ExactValues;
import org.simtestbed.study.Result;
import org.simtestbed.study.RunId;
import org.simtestbed.study.Study;
import org.simtestbed.study.internal.FeasibilityView;
import org.simtestbed.study.internal.JsonValues;

/** How one run ended: with a solution and a fresh estimate of it, or with a failure. */
public final class RunResult implements Result {
    private static final double CONFIDENCE = 0.95;

    private final ProblemEntry problem;
    private final SolverEntry solver;
    private final Run run;
    private final Optional<ConstraintsView> feasibility;

    private RunResult(ProblemEntry problem, SolverEntry solver, int seed, Run run) {
        this.problem = problem;
        this.solver = solver;
        this.run = run;
        List<String> names = problem.definition().constraints();
        FeasibilityOptions options = FeasibilityOptions.DEFAULT.withSeed(seed, run.macroreplication());
        feasibility = names.isEmpty() || run.hasFailed()
                ? Optional.empty()
                : Optional.of(ConstraintsView.of(run.solution(), names, options));
    }

    /** Computes a run, and tells the study's listener of it. */
    static RunResult of(
            Study study, ProblemEntry problem, SolverEntry solver, int seed, int macroreplication, Supplier<Run> work) {
        RunId id = new RunId(problem.label(), solver.label(), macroreplication);
        return study.call(() -> {
            study.listener().runStarted(id);
            Run run = work.get();
            if (run.hasFailed()) {
                study.listener().runFailed(id, run.ending());
            } else {
                study.listener().runFinished(id);
            }
            return new RunResult(problem, solver, seed, run);
        });
    }

    /** Returns the run. */
    public Run run() {
        return run;
    }

    /** Returns how feasible the solution is, if it has stochastic constraints and they are finite. */
    public Optional<Feasibility> feasibility() {
        return feasibility.flatMap(ConstraintsView::metrics).map(FeasibilityView::feasibility);
    }

    /** Returns the verdict of the sequential check on the solution, if it has stochastic constraints. */
    public Optional<FeasibilityVerdict> verdict() {
        return feasibility.map(ConstraintsView::verdict);
    }

    @Override
    public List<String> failures() {
        return run.hasFailed() ? List.of(solver.label() + " on " + problem.label() + ": " + run.ending()) : List.of();
    }

    /** Returns the solution in words, or nothing if the run failed. */
    @Override
    public String text() {
        if (run.hasFailed()) {
            return "";
        }
        String sense = Names.of(problem.definition().sense());
        Text text = new Text().line(solver.label() + " on " + problem.label() + " (" + sense + ")");
        writeSolution(text);
        writeEnding(text);
        feasibility.ifPresent(view -> view.write(text));
        return text.toString();
    }

    private Interval interval() {
        Evaluation solution = run.solution();
        return Interval.student(solution.mean(), solution.standardError(), solution.count(), CONFIDENCE);
    }

    private void writeSolution(Text text) {
        Evaluation solution = run.solution();
        text.line("Solution: " + Numbers.join(solution.x(), ","));
        if (solution.placement() == Evaluation.Placement.OUTSIDE) {
            text.line("Warning: it is outside the domain.");
        } else if (solution.placement() == Evaluation.Placement.FRACTIONAL) {
            text.line("Warning: it is not whole in an integer variable.");
        }
        text.line("Objective: " + objective());
        solution.exact().ifPresent(exact -> text.line("Exact objective: " + Numbers.rounded(exact.objective(), 7)));
    }

    private String objective() {
        Evaluation solution = run.solution();
        if (!Double.isFinite(solution.mean())) {
            return (Double.isNaN(solution.mean()) ? "undefined" : Numbers.exact(solution.mean())) + ", since it is "
                    + ConstraintsView.describe(solution.objectives());
        }
        Interval interval = interval();
        TextTable.Cell estimate = TextTable.estimate(solution.mean(), interval.lower(), interval.upper());
        return estimate.text() + " ("
                + (interval.exists() ? Numbers.percent(CONFIDENCE) : "no") + " interval from "
                + Numbers.count(solution.count(), "fresh replication") + ")";
    }

    private void writeEnding(Text text) {
        String budget = Numbers.count(problem.definition().budget(), "replication");
        text.paragraph(
                String.format(Locale.ROOT, "Stopped after %,d of %s: %s.", run.used(), budget, run.ending()), "  ");
        run.notes().forEach(note -> {
            String topic = note.topic().substring(0, 1).toUpperCase(Locale.ROOT)
                    + note.topic().substring(1);
            text.paragraph(topic + ": " + note.text(), "  ");
        });
    }

    @Override
    public String json() {
        ObjectNode root = Json.object()
                .put("problem", problem.label())
                .put("solver", solver.label())
                .put("budget", problem.definition().budget());
        if (run.hasFailed()) {
            return Json.pretty(root.put("failure", run.ending()));
        }
        Evaluation solution = run.solution();
        root.set("x", Json.numbers(solution.x()));
        root.put("domain", Names.of(solution.placement())).put("postreplications", solution.count());
        root.set("objective", Json.number(solution.mean()));
        root.set("objective_se", Json.number(solution.standardError()));
        root.set("objective_interval_95", JsonValues.of(interval()));
        double exact = solution.exact().map(ExactValues::objective).orElse(Double.NaN);
        double score = feasibility.map(ConstraintsView::score).orElse(Double.NaN);
        root.set("exact_objective", Json.number(exact));
        root.set("feasibility_score", Json.number(score));
        root.put(
                "feasible",
                solution.placement() != Evaluation.Placement.OUTSIDE
                        && verdict()
                                .filter(FeasibilityVerdict.INFEASIBLE::equals)
                                .isEmpty());
        root.set("feasibility", feasibility.map(ConstraintsView::json).orElse(null));
        root.put("replications_used", run.used()).put("stop_reason", run.ending());
        ObjectNode notes = root.putObject("notes");
        run.notes().forEach(note -> notes.put(note.topic(), note.text()));
        return Json.pretty(root);
    }
}
