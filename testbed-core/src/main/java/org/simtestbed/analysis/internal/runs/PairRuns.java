package org.simtestbed.analysis.internal.runs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.simtestbed.analysis.internal.intervals.Bootstrap;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Results;
import org.simtestbed.experiment.Run;
import org.simtestbed.internal.io.FileAccess;

/**
 * One solver's runs on one problem, by their {@link RunProgress}. It is filled once, in order, and then only read. The
 * first runs keep their raw replications too, while the analysis's {@link MemoryBudget} of 32 MB lasts.
 */
public final class PairRuns {
    private static final int BYTES_PER_STORED_STEP = 200;

    private final Results results;
    private final Manifest.Pair pair;
    private final RunAssessor assessor;
    private final RunProgress[] progress;
    private final RunTally tally;
    private final MemoryBudget memory;
    private final List<Run> cached = new ArrayList<>();
    private final ResampledMeans resampledMeans;

    public PairRuns(
            Results results, Manifest.Pair pair, RunAssessor assessor, Bootstrap bootstrap, MemoryBudget memory) {
        this.results = results;
        this.pair = pair;
        this.assessor = assessor;
        progress = new RunProgress[results.manifest().protocol().macroreplications()];
        tally = new RunTally(
                results.manifest().problem(pair.problem()).constraints().size());
        this.memory = memory;
        resampledMeans = new ResampledMeans(this, bootstrap, memory);
    }

    /** Judges a run that has just been read, and keeps its progress. Many threads may do so at once. */
    public RunAssessor.Assessed assess(int macroreplication) {
        RunAssessor.Assessed assessed = assessor.assess(results.run(pair, macroreplication));
        progress[macroreplication] = assessed.progress();
        return assessed;
    }

    /** Counts the next run that was judged. */
    public void add(RunAssessor.Assessed assessed) {
        tally.add(assessed);
        Run run = assessed.run();
        if (cached.size() == run.macroreplication() && memory.take(bytes(run))) {
            cached.add(run);
        }
    }

    public String solver() {
        return pair.solver();
    }

    public RunAssessor assessor() {
        return assessor;
    }

    public int count() {
        return progress.length;
    }

    public RunProgress progress(int macroreplication) {
        return progress[macroreplication];
    }

    /** Returns the number of runs whose progress meets a condition. */
    public long count(Predicate<RunProgress> condition) {
        return Arrays.stream(progress).filter(condition).count();
    }

    public RunTally tally() {
        return tally;
    }

    ResampledMeans resampledMeans() {
        return resampledMeans;
    }

    /** Returns a run with its raw replications, which mostly means reading it again. */
    public Run stored(int macroreplication) {
        Run run = macroreplication < cached.size() ? cached.get(macroreplication) : results.run(pair, macroreplication);
        RunProgress known = progress[macroreplication];
        if (run.steps().size() != known.steps() - known.first()
                || (!run.hasFailed() && Double.compare(run.solution().mean(), known.mean(known.last())) != 0)) {
            throw FileAccess.refusal(
                    "the stored runs of " + pair.solver() + " on " + pair.problem() + " changed during the analysis");
        }
        return run;
    }

    private static long bytes(Run run) {
        long notes =
                run.notes().stream().mapToLong(note -> note.text().length()).sum();
        long text = 2 * (run.ending().length() + notes);
        if (run.hasFailed()) {
            return BYTES_PER_STORED_STEP + text;
        }
        Evaluation solution = run.solution();
        long values = (solution.constraintCount() + 1L) * solution.count()
                + solution.x().length
                + 4L * solution.responses().size();
        long further = run.steps().stream()
                .map(Run.Step::solution)
                .distinct()
                .mapToLong(checked -> checked.checkedCount() - checked.count())
                .sum();
        return run.steps().size() * (BYTES_PER_STORED_STEP + values * Double.BYTES)
                + further * solution.constraintCount() * Double.BYTES
                + text;
    }
}
