package org.simtestbed.internal.store;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Progress;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.experiment.Results;
import org.simtestbed.experiment.internal.ChangedCode;
import org.simtestbed.experiment.internal.Rounds;
import org.simtestbed.experiment.internal.RunStore;
import org.simtestbed.experiment.internal.StaleRuns;
import org.simtestbed.experiment.internal.Survey;
import org.simtestbed.factor.Factors;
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

    /** Plans an experiment, with all the runs that its rounds may come to. */
    public static Plan plan(Experiment experiment) {
        Protocol protocol = experiment.protocol();
        return new Plan(
                experiment.name(),
                Rounds.at(protocol, Collections.max(protocol.rounds())),
                experiment.timeLimits(),
                experiment.problemEntries(),
                experiment.solverEntries());
    }

    /** Returns a plan under the protocol of a folder whose results were run in format 1, so that they keep their meaning. */
    public static Plan continuing(Plan plan, Path folder) {
        Protocol wanted = plan.manifest().protocol();
        boolean older = wanted.isChecked()
                && Workspace.requireRoom(folder, plan.manifest(), warning -> {})
                        .filter(stored -> stored.manifest().protocol().kind() == Protocol.Kind.FORMAT_1)
                        .isPresent();
        return older ? plan.with(Factors.change(wanted, List.of(ManifestFile.FORMAT_1_PROTOCOL))) : plan;
    }

    /** Locks the folder and writes the manifest into it: that of the first round, or for a shard of the last. */
    public Workspace claim(ReportRequest report) {
        List<Integer> rounds = plan.manifest().protocol().rounds();
        Manifest first = shard.equals(Shard.WHOLE) ? Rounds.at(plan.manifest(), rounds.get(0)) : plan.manifest();
        Workspace workspace = Workspace.claim(folder, new ManifestFile(first, report, shard.count()), warnings);
        workspace.earlier().ifPresent(this::warnOfChangedCode);
        return workspace;
    }

    /** Computes what the claimed folder lacks: the runs with an engine, and the rest with a runner. */
    public Results complete(ReportRequest report, Engine engine, Runner runner, Progress progress) {
        int first = plan.manifest().protocol().rounds().get(0);
        Function<Manifest, RunStore> stores = round -> {
            if (shard.equals(Shard.WHOLE) && round.protocol().macroreplications() > first) {
                DerivedFiles.remove(folder);
                new ManifestFile(round, report, 1).write(folder);
            }
            return new RunFiles(folder, round, warnings);
        };
        return new Rounds(plan, shard, threads, recompute, warnings)
                .complete(stores, engine, runner, progress, report.options());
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
