package org.simtestbed.internal.store;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Progress;
import org.simtestbed.experiment.Results;
import org.simtestbed.experiment.internal.ChangedCode;
import org.simtestbed.experiment.internal.Scheduler;
import org.simtestbed.experiment.internal.StaleRuns;
import org.simtestbed.experiment.internal.Survey;
import org.simtestbed.internal.engine.Engine;
import org.simtestbed.internal.engine.Plan;
import org.simtestbed.internal.engine.Runner;
import org.simtestbed.internal.engine.Shard;

/**
 * An experiment, or one shard of it, on its way into a results folder. Every front end takes this path.
 *
 * @param recompute whether to discard the stored runs unseen
 * @param warnings hears of damaged files, stale runs and models without noise
 */
public record Computation(
        Plan plan, Path folder, Shard shard, int threads, boolean recompute, Consumer<String> warnings) {
    /** How many runs of a pair the shard has, and how many of them are still to be computed. */
    public record Backlog(int runs, int pending) {}

    /** Plans an experiment. */
    public static Plan plan(Experiment experiment) {
        return new Plan(
                experiment.name(),
                experiment.protocol(),
                experiment.timeLimits(),
                experiment.problemEntries(),
                experiment.solverEntries());
    }

    /** Locks the folder and writes the manifest into it. */
    public Workspace claim(ReportRequest report) {
        Workspace workspace =
                Workspace.claim(folder, new ManifestFile(plan.manifest(), report, shard.count()), warnings);
        workspace.earlier().ifPresent(this::warnOfChangedCode);
        return workspace;
    }

    /** Computes what the claimed folder lacks: the runs with an engine, and the rest with a runner. */
    public Results complete(Workspace workspace, Engine engine, Runner runner, Progress progress) {
        Scheduler scheduler = new Scheduler(plan, workspace.runs(), shard, threads, recompute, warnings);
        return scheduler.complete(engine, runner, progress);
    }

    /** Returns what {@link #complete} would have to compute of each pair. It writes nothing. */
    public List<Backlog> backlog(Runner runner) {
        Workspace.requireRoom(folder, plan.manifest(), warnings)
                .ifPresent(stored -> warnOfChangedCode(stored.manifest()));
        Survey survey = new Survey(plan.manifest(), shard);
        int[] runs = pairs().map(survey::pendingCount).toArray();
        if (!recompute) {
            RunFiles files = new RunFiles(folder, plan.manifest(), warnings);
            StaleRuns stale = StaleRuns.find(plan, files, shard, runner, threads);
            stale.notices().forEach(warnings);
            IntPredicate fresh =
                    pair -> !stale.pairings().contains(plan.pairings().get(pair));
            survey.read(files, fresh, threads, found -> {});
        }
        return pairs().mapToObj(pair -> new Backlog(runs[pair], survey.pendingCount(pair)))
                .toList();
    }

    /** Says whether any run is still to be computed. It writes nothing. */
    public boolean lacksRuns(Runner runner) {
        Workspace.requireRoom(folder, plan.manifest(), warnings);
        RunFiles files = new RunFiles(folder, plan.manifest(), warnings);
        Survey survey = new Survey(plan.manifest(), shard);
        // A missing file settles it without reading any.
        for (int pair = 0; pair < plan.pairings().size(); pair++) {
            BitSet missing = survey.pending(pair);
            missing.andNot(files.listRuns(plan.pairings().get(pair).key()));
            if (!missing.isEmpty()) {
                return true;
            }
        }
        return backlog(runner).stream().anyMatch(pair -> pair.pending() > 0);
    }

    private IntStream pairs() {
        return IntStream.range(0, plan.pairings().size());
    }

    private void warnOfChangedCode(Manifest earlier) {
        ChangedCode.between(earlier, plan).forEach(warnings);
    }
}
