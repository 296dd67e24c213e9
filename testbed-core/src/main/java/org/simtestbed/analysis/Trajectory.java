package org.simtestbed.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.simtestbed.analysis.internal.runs.PairRuns;
import org.simtestbed.analysis.internal.runs.RunAssessor;
import org.simtestbed.analysis.internal.runs.RunProgress;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.Run;
import org.simtestbed.feasibility.Feasibility;
import org.simtestbed.feasibility.FeasibilityOptions;
import org.simtestbed.solver.Note;

/**
 * One run with its recommendations judged. What the analysis does not keep, such as the solutions themselves, is read
 * from the results when it is first asked for, and then stays in memory as long as this object does.
 */
public final class Trajectory {
    /** A recommendation, which stands from so many replications on. */
    public record Step(long budget, Assessment solution) {}

    private record Stored(Run run, FeasibilityOptions options, Map<Evaluation, Optional<Feasibility>> judged) {}

    private final PairRuns runs;
    private final int macroreplication;
    private final RunProgress progress;
    private final @Nullable Assessment[] solutions;
    private @Nullable Stored stored;

    Trajectory(PairRuns runs, int macroreplication) {
        this.runs = runs;
        this.macroreplication = macroreplication;
        progress = runs.progress(macroreplication);
        solutions = new Assessment[progress.steps()];
    }

    /** Takes a run that has just been read. */
    Trajectory(PairRuns runs, Run run) {
        this(runs, run.macroreplication());
        stored = held(run);
    }

    /** Returns the number of the run, counted from 0. */
    public int macroreplication() {
        return macroreplication;
    }

    /** Returns the replications that the solver took. */
    public long used() {
        return progress.used();
    }

    /** Returns why the run stopped, or why it failed. */
    public String ending() {
        return storedRun().ending();
    }

    /** Returns what the solver had to say. */
    public List<Note> notes() {
        return storedRun().notes();
    }

    /** Says whether the run failed, and so has no steps. */
    public boolean hasFailed() {
        return progress.hasFailed();
    }

    /** Returns the recommendations as the solver made them. */
    public List<Step> steps() {
        return stepsFrom(progress.first());
    }

    /** Returns the recommendations from budget 0: a run that starts late stands at the initial solution until then. */
    public List<Step> path() {
        return stepsFrom(0);
    }

    /** Returns the final solution, unless the run failed. */
    public Optional<Assessment> solution() {
        return hasFailed() ? Optional.empty() : Optional.of(solution(progress.last()));
    }

    /** Returns the solution that stands at a budget, unless the run failed. */
    public Optional<Assessment> at(double budget) {
        int step = progress.stepAt(budget, -1);
        return step < 0 ? Optional.empty() : Optional.of(solution(step));
    }

    /** Says whether the other is the same run of the same analysis. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Trajectory run && run.runs.equals(runs) && run.macroreplication == macroreplication;
    }

    @Override
    public int hashCode() {
        return 31 * runs.hashCode() + macroreplication;
    }

    Run storedRun() {
        return stored().run();
    }

    RunProgress progress() {
        return progress;
    }

    RunAssessor assessor() {
        return runs.assessor();
    }

    /** Returns the raw replications at a step of the path. */
    Evaluation evaluation(int step) {
        return isBaseline(step)
                ? runs.assessor().start().orElseThrow()
                : storedRun().steps().get(Math.max(0, step - progress.first())).solution();
    }

    /** Returns the one judgement of the solution at a step, which remembers the metrics that it has computed. */
    synchronized Optional<Feasibility> feasibility(int step) {
        FeasibilityOptions options = isBaseline(step) ? runs.assessor().optionsFor(0) : stored().options();
        return stored().judged().computeIfAbsent(evaluation(step), solution -> Assessment.judge(solution, options));
    }

    private boolean isBaseline(int step) {
        return step < progress.first() && runs.assessor().start().isPresent();
    }

    private List<Step> stepsFrom(int first) {
        return IntStream.range(first, progress.steps())
                .mapToObj(step -> new Step(progress.budget(step), solution(step)))
                .toList();
    }

    private synchronized Assessment solution(int step) {
        Assessment solution = solutions[step];
        if (solution == null) {
            solution = new Assessment(this, step);
            solutions[step] = solution;
        }
        return solution;
    }

    private synchronized Stored stored() {
        if (stored == null) {
            stored = held(runs.stored(macroreplication));
        }
        return stored;
    }

    private Stored held(Run run) {
        return new Stored(run, runs.assessor().optionsFor(macroreplication), new HashMap<>());
    }
}
