package org.simtestbed.cli;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.simtestbed.InputException;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Results;
import org.simtestbed.experiment.internal.ChangedCode;
import org.simtestbed.experiment.internal.Scheduler;
import org.simtestbed.experiment.internal.StaleRuns;
import org.simtestbed.experiment.internal.Survey;
import org.simtestbed.internal.engine.Engine;
import org.simtestbed.internal.engine.LocalEngine;
import org.simtestbed.internal.engine.Plan;
import org.simtestbed.internal.engine.Runner;
import org.simtestbed.internal.engine.Shard;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.report.ReportPlan;
import org.simtestbed.internal.store.ManifestFile;
import org.simtestbed.internal.store.RunFiles;
import org.simtestbed.internal.store.Workspace;
import org.simtestbed.internal.worker.ProcessRunner;
import org.simtestbed.study.internal.file.ExperimentFile;

/** One experiment, or one shard of it, on its way into a results folder. */
final class Computation {
    private static final String KEPT = "Finished runs are kept, and the same command goes on from there.";

    private final Terminal terminal;
    private final ExperimentFile source;
    private final Path folder;
    private final Plan plan;
    private final ReportPlan report;
    private final int threads;
    private final FailureLog failures;
    private Function<Runner, Engine> engine;
    private boolean recompute;

    Computation(Terminal terminal, ExperimentFile source, Path folder) {
        this.terminal = terminal;
        this.source = source;
        this.folder = folder;
        plan = Plan.of(source.experiment());
        report = new ReportPlan(source.report(), plan.manifest());
        threads = source.experiment().threadCount();
        failures = new FailureLog(terminal, plan.manifest(), folder, source.plugins());
        engine = runner -> new LocalEngine(runner, threads);
    }

    /** Has the runs computed by another engine than this machine's threads. */
    Computation on(Engine other) {
        engine = runner -> other;
        return this;
    }

    /** Has all runs computed, in place of those that the folder has. */
    Computation recomputing(boolean all) {
        recompute = all;
        return this;
    }

    /** Runs what the folder lacks, and goes on with the results while the folder is still locked. */
    <T> T complete(Function<Outputs, T> sequel) {
        try (Workspace workspace = claim(Shard.WHOLE)) {
            Results results = compute(new Scheduler(plan, workspace.runs(), Shard.WHOLE, threads));
            return sequel.apply(new Outputs(terminal, results, report, folder, source.plugins()));
        }
    }

    /** Runs what the folder lacks of one shard, and returns the exit status. */
    int completeShard(Shard shard, boolean json) {
        try (Workspace workspace = claim(shard)) {
            Scheduler study = new Scheduler(plan, workspace.runs(), shard, threads);
            compute(study);
            if (json) {
                terminal.json(Json.object()
                        .put("folder", folder.toString())
                        .put("shard", shard.toString())
                        .put("runs", study.total())
                        .put("computed", study.computed())
                        .put("failed", failures.count()));
            } else {
                terminal.line("Shard " + shard + ": " + folder);
                terminal.line("When all shards are done, put them together with 'testbed merge'.");
            }
            return failures.summarize();
        }
    }

    /** Says whether any run of a shard is still to be computed. It writes nothing. */
    boolean lacksRuns(Shard shard) {
        Workspace.requireRoom(folder, plan.manifest(), warning -> {});
        RunFiles files = new RunFiles(folder, plan.manifest(), warning -> {});
        Survey survey = new Survey(plan.manifest(), shard);
        // A missing file settles it without reading any.
        for (int pair = 0; pair < plan.pairings().size(); pair++) {
            BitSet missing = survey.pending(pair);
            missing.andNot(files.listRuns(plan.pairings().get(pair).key()));
            if (!missing.isEmpty()) {
                return true;
            }
        }
        try (Runner runner = new ProcessRunner(source.plugins())) {
            readCurrent(survey, files, shard, runner, notice -> {});
        }
        return survey.found() < survey.total();
    }

    /** Shows what would be run and what it would cost. It writes nothing. */
    int rehearse(Shard shard, boolean json) {
        Workspace.requireRoom(folder, plan.manifest(), terminal::warn)
                .ifPresent(stored -> tellChangedCode(stored.manifest()));
        tellSkipped();
        Survey survey = new Survey(plan.manifest(), shard);
        List<Integer> planned = IntStream.range(0, plan.pairings().size())
                .mapToObj(pair -> survey.pending(pair).cardinality())
                .toList();
        try (Runner runner = new ProcessRunner(source.plugins())) {
            readCurrent(survey, new RunFiles(folder, plan.manifest(), terminal::warn), shard, runner, terminal::warn);
            new DryRun(plan, planned, survey, new Pilot(runner, System::nanoTime), threads)
                    .print(terminal, folder, json);
        }
        return Main.DONE;
    }

    private Workspace claim(Shard shard) {
        Workspace workspace = Workspace.claim(
                folder, new ManifestFile(plan.manifest(), report.completed(), shard.count()), terminal::warn);
        tellSkipped();
        workspace.earlier().ifPresent(this::tellChangedCode);
        return workspace;
    }

    /** Surveys the stored runs that a study would reuse. */
    private void readCurrent(Survey survey, RunFiles files, Shard shard, Runner runner, Consumer<String> notices) {
        if (!recompute) {
            StaleRuns stale = StaleRuns.find(plan, files, shard, runner, threads);
            stale.notices().forEach(notices);
            survey.read(
                    files, pair -> !stale.pairings().contains(plan.pairings().get(pair)), threads, found -> {});
        }
    }

    private void tellChangedCode(Manifest earlier) {
        ChangedCode.between(earlier, plan).forEach(terminal::warn);
    }

    private Results compute(Scheduler study) {
        Thread farewell = new Thread(() -> terminal.tell("Interrupted. " + KEPT));
        Runtime.getRuntime().addShutdownHook(farewell);
        try (Runner runner = new ProcessRunner(source.plugins())) {
            return study.warning(terminal::warn)
                    .recomputing(recompute)
                    .complete(
                            engine.apply(runner), runner, new ProgressMeter(terminal, System::nanoTime), failures::add);
        } catch (InputException e) {
            throw new InputException(e.getMessage() + "\n" + KEPT, e);
        } finally {
            withdraw(farewell);
        }
    }

    // Runs that failed because their processes were interrupted too must not be analysed as results.
    private static void withdraw(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            LockSupport.parkNanos(Long.MAX_VALUE);
        }
    }

    private void tellSkipped() {
        terminal.tellSome(
                plan.manifest().skipped().stream()
                        .map(pair -> "skipped: " + pair.solver() + " on " + pair.problem() + ": " + pair.reason())
                        .toList(),
                ManifestFile.NAME);
    }
}
