package org.simtestbed.analysis.internal.runs;

import java.util.Arrays;
import java.util.function.Predicate;
import org.simtestbed.InputException;
import org.simtestbed.analysis.internal.intervals.Bootstrap;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Results;
import org.simtestbed.experiment.Run;

/** One solver's runs on one problem, by their progress. It is filled once, in order, and then only read. */
public final class PairRuns {
    private final Manifest.Pair pair;
    private final RunAssessor assessor;
    private final RunProgress[] progress;
    private final RunTally tally;
    private final RunCache cache;
    private final ResampledMeans resampledMeans;

    public PairRuns(
            Results results, Manifest.Pair pair, RunAssessor assessor, Bootstrap bootstrap, MemoryBudget memory) {
        this.pair = pair;
        this.assessor = assessor;
        progress = new RunProgress[results.manifest().protocol().macroreplications()];
        tally = new RunTally(
                results.manifest().problem(pair.problem()).constraints().size());
        cache = new RunCache(results, pair, memory);
        resampledMeans = new ResampledMeans(this, bootstrap, memory);
    }

    /** Judges a run that has just been read, and keeps its progress. Many threads may do so at once. */
    public RunAssessor.Assessed assess(int macroreplication) {
        RunAssessor.Assessed assessed = assessor.assess(cache.read(macroreplication));
        progress[macroreplication] = assessed.progress();
        return assessed;
    }

    /** Counts the next run that was judged. */
    public void add(RunAssessor.Assessed assessed) {
        tally.add(assessed);
        cache.offer(assessed.run());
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
        Run run = cache.get(macroreplication);
        RunProgress known = progress[macroreplication];
        if (run.steps().size() != known.steps() - known.first()
                || (!run.hasFailed() && Double.compare(run.solution().mean(), known.mean(known.last())) != 0)) {
            throw new InputException(
                    InputException.Kind.FILE,
                    "the stored runs of " + pair.solver() + " on " + pair.problem() + " changed during the analysis");
        }
        return run;
    }
}
