package org.simtestbed.study.experiment;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.experiment.Results;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.cluster.Cluster;
import org.simtestbed.internal.engine.Engine;
import org.simtestbed.internal.engine.LocalEngine;
import org.simtestbed.internal.engine.Plan;
import org.simtestbed.internal.engine.Runner;
import org.simtestbed.internal.engine.Shard;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.internal.report.ReportPlan;
import org.simtestbed.internal.store.Computation;
import org.simtestbed.internal.store.ManifestFile;
import org.simtestbed.internal.store.ReportRequest;
import org.simtestbed.internal.store.Workspace;
import org.simtestbed.internal.worker.ProcessRunner;
import org.simtestbed.study.Listener;
import org.simtestbed.study.Study;
import org.simtestbed.study.internal.Options;
import org.simtestbed.study.internal.SolverWarning;
import org.simtestbed.study.internal.file.ExperimentDocument;

/** Computes what a results folder lacks of an experiment, analyses it and writes its report: {@code testbed run}. */
public final class RunExperiment {
    private static final String KEPT = "Finished runs are kept, and the same command goes on from there.";
    private static final int MOST_SKIPS_TOLD = 8;

    private final ExperimentDocument source;
    private final Plan wanted;
    private Path folder;
    private boolean recompute;
    private boolean withReport = true;
    private Optional<List<Setting>> spark = Optional.empty();

    private RunExperiment(ExperimentFile file) {
        source = file.document();
        wanted = Computation.plan(file.experiment());
        reportOf(wanted.manifest());
        folder = file.defaultFolder();
    }

    /**
     * Plans an experiment. The study sets the number of threads, whatever the experiment says.
     *
     * @throws InputException if no solver fits any problem, or the report asks for what the experiment lacks
     */
    public static RunExperiment of(ExperimentFile file) {
        return new RunExperiment(file);
    }

    /** Chooses the results folder. */
    public RunExperiment into(Path results) {
        folder = results;
        return this;
    }

    /** Says whether to compute every run, in place of those that the folder has. */
    public RunExperiment recomputing(boolean all) {
        recompute = all;
        return this;
    }

    /** Says whether to draw the figures and the report, as is the default, or to write the CSV files only. */
    public RunExperiment withReport(boolean wanted) {
        withReport = wanted;
        return this;
    }

    /** Has Spark compute the runs, with some of its settings. This JVM must be a driver with the Spark jar. */
    public RunExperiment onSpark(List<Setting> settings) {
        spark = Optional.of(List.copyOf(settings));
        return this;
    }

    /**
     * Runs the experiment. A run that fails does not stop the others.
     *
     * @throws InputException if the folder holds something else, is in use or cannot be written
     */
    public ExperimentSummary run(Study study) {
        Function<Results, ExperimentSummary> write = results -> ExperimentSummary.write(
                study, results, reportOf(results.manifest()), folder, source.plugins(), withReport);
        return complete(study, Shard.WHOLE, tally(study), write);
    }

    /** Computes one of so many parts of the runs, counted from 1, for {@link MergeShards}. Part 0 is the last. */
    public ShardSummary runShard(Study study, int number, int count) {
        Shard shard = shard(number, count);
        RunTally tally = tally(study);
        return complete(study, shard, tally, results -> tally.summary(folder, shard));
    }

    /** Estimates what one of so many parts would cost, from a short pilot; 1 of 1 is the whole. It writes nothing. */
    public CostEstimate dryRun(Study study, int number, int count) {
        return withRunner(study, runner -> {
            Computation computation = begin(study, shard(number, count));
            return new CostEstimate(computation, new Pilot(runner, System::nanoTime));
        });
    }

    /** Says whether any run of one of so many parts is missing or stale. It writes nothing, and tells nothing. */
    public boolean lacksRuns(Study study, int number, int count) {
        return withRunner(study, silent(study, shard(number, count))::lacksRuns);
    }

    private Computation silent(Study study, Shard shard) {
        return new Computation(plan(), folder, shard, study.threads(), recompute, warning -> {});
    }

    private RunTally tally(Study study) {
        return new RunTally(new FailureLog(wanted.manifest(), folder, source.plugins()), study.listener());
    }

    /** Computes the missing runs, and goes on with the results while the folder is still locked. */
    private <T> T complete(Study study, Shard shard, RunTally tally, Function<Results, T> sequel) {
        return study.call(() -> {
            Optional<Engine> cluster = spark.map(settings -> sparkEngine(study, settings));
            Computation computation = begin(study, shard);
            ReportRequest report = reportOf(computation.plan().manifest()).completed();
            Workspace workspace = computation.claim(report);
            try (workspace) {
                Results results;
                try (Runner runner = new ProcessRunner(source.plugins())) {
                    Engine engine = cluster.orElse(new LocalEngine(runner, study.threads()));
                    results = computation.complete(report, tally.watching(engine), runner, tally);
                } catch (InputException e) {
                    throw new InputException(e.getMessage() + "\n" + KEPT, e);
                }
                return sequel.apply(results);
            }
        });
    }

    private Computation begin(Study study, Shard shard) {
        requireNoOwnResultsUnderImports();
        Listener listener = study.listener();
        source.remarks().forEach(listener::note);
        Plan plan = plan();
        noteProtocol(plan.manifest().protocol(), shard, listener);
        List<Manifest.Skipped> skipped = plan.manifest().skipped();
        for (Manifest.Skipped pair : skipped.subList(0, Math.min(skipped.size(), MOST_SKIPS_TOLD))) {
            listener.status("skipped: " + pair.solver() + " on " + pair.problem() + ": " + pair.reason());
        }
        if (skipped.size() > MOST_SKIPS_TOLD) {
            listener.status("... and " + (skipped.size() - MOST_SKIPS_TOLD) + " more, listed in " + ManifestFile.NAME);
        }
        passOnSolverWarnings(study, plan, shard);
        return new Computation(plan, folder, shard, study.threads(), recompute, listener::warning);
    }

    private void passOnSolverWarnings(Study study, Plan plan, Shard shard) {
        List<Optional<String>> warnings =
                Lists.map(plan.pairings(), pair -> SolverWarning.of(pair.problem(), pair.solver()));
        // Finding the pairs that will run reads the folder, which is seldom needed.
        if (warnings.stream().anyMatch(Optional::isPresent)) {
            List<Computation.Backlog> backlog = withRunner(study, silent(study, shard)::backlog);
            for (int pair = 0; pair < warnings.size(); pair++) {
                if (backlog.get(pair).pending() > 0) {
                    warnings.get(pair).ifPresent(study.listener()::warning);
                }
            }
        }
    }

    private Plan plan() {
        return recompute ? wanted : Computation.continuing(wanted, folder);
    }

    private ReportPlan reportOf(Manifest manifest) {
        return new ReportPlan(source.report(), manifest);
    }

    private void noteProtocol(Protocol protocol, Shard shard, Listener listener) {
        if (protocol.kind() != wanted.manifest().protocol().kind()) {
            listener.note(
                    folder
                            + " was first run in format 1 and keeps its meaning, in which feasibility is estimated and not checked; --recompute or a new folder gives the protocol checked");
        }
        if (protocol.autoMacroreplications() && !shard.equals(Shard.WHOLE)) {
            listener.note("a shard cannot tell when to stop, so it computes its part of all "
                    + Numbers.count(protocol.maxMacroreplications(), "macroreplication")
                    + "; 'testbed merge' keeps those that are needed");
        }
        if (!protocol.autoMacroreplications()
                && protocol.maxMacroreplications()
                        != Factors.defaults(Protocol.class).maxMacroreplications()) {
            listener.note("max_macroreplications has no effect unless macroreplications is auto");
        }
    }

    // An imported table may well be that folder's own recommendations.csv.
    private void requireNoOwnResultsUnderImports() {
        if (hasImports(wanted.manifest())
                && Files.exists(folder.resolve(ManifestFile.NAME))
                && !hasImports(ManifestFile.read(folder).manifest())) {
            throw FileAccess.refusal(
                    folder + " holds results that were not imported, and is left alone; choose another folder");
        }
    }

    private static boolean hasImports(Manifest manifest) {
        return manifest.solvers().stream().anyMatch(solver -> solver.id().equals(SolverEntry.IMPORTED));
    }

    private Engine sparkEngine(Study study, List<Setting> settings) {
        Map<String, String> named = new LinkedHashMap<>();
        settings.forEach(setting -> named.put(setting.name(), setting.text()));
        return Cluster.find()
                .orElseThrow(
                        () -> new InputException("computing on Spark needs testbed-spark.jar, started by spark-submit"))
                .engine(named, source.plugins(), study.threads(), study.listener());
    }

    private <T> T withRunner(Study study, Function<Runner, T> work) {
        try (Runner runner = new ProcessRunner(source.plugins())) {
            return study.call(() -> work.apply(runner));
        }
    }

    private static Shard shard(int number, int count) {
        return Options.at("shard", () -> Shard.of(number, count));
    }
}
