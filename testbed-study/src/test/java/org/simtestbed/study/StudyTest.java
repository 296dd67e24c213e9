package org.simtestbed.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.InputException;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.runtime.Workers;
import org.simtestbed.plots.Size;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.NoisyFunction;
import org.simtestbed.problem.Problem;
import org.simtestbed.solvers.randomsearch.RandomSearch;
import org.simtestbed.study.catalog.Starter;
import org.simtestbed.study.experiment.ExperimentFile;
import org.simtestbed.study.experiment.ExperimentSummary;
import org.simtestbed.study.experiment.ImportLog;
import org.simtestbed.study.experiment.MergeShards;
import org.simtestbed.study.experiment.RunExperiment;
import org.simtestbed.study.experiment.ShardSummary;
import org.simtestbed.study.experiment.StoredExperiment;
import org.simtestbed.study.model.FarmModel;
import org.simtestbed.study.table.JudgeFeasibility;
import org.simtestbed.testing.Checkout;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StudyTest {
    private static final int RUNS = 12;
    private static final String EXPERIMENT = """
            macroreplications: 4
            postreplications: 5
            problems: [{id: EXAMPLE-1, factors: {budget: 100}}]
            solvers: [{id: RNDSRCH, sweep: {sample_size: [2, 5, 10]}}]
            """;

    @TempDir
    Path folder;

    private static class Events implements Listener {
        final List<RunId> started = new ArrayList<>();
        final List<RunId> finished = new ArrayList<>();
        final List<RunId> failed = new ArrayList<>();
        final Set<Thread> threads = new HashSet<>();
        int reused;

        @Override
        public void runStarted(RunId run) {
            started.add(run);
            threads.add(Thread.currentThread());
        }

        @Override
        public void runFinished(RunId run) {
            assertThat(started).contains(run);
            finished.add(run);
        }

        @Override
        public void runFailed(RunId run, String cause) {
            assertThat(cause).contains("broken");
            failed.add(run);
        }

        @Override
        public void progress(int done, int total, int stored) {
            reused = stored;
        }
    }

    private RunExperiment experiment(String out) throws IOException {
        return RunExperiment.of(ExperimentFile.read(Files.writeString(folder.resolve("e.yaml"), EXPERIMENT)))
                .into(folder.resolve(out))
                .withReport(false);
    }

    private RunExperiment inCode(NoisyFunction function) {
        Problem problem =
                Problem.minimize(Domain.box(1, -1, 1), function).named("Own").withBudget(50);
        return RunExperiment.of(ExperimentFile.of(
                        Experiment.of(problem).solvers(new RandomSearch()).macroreplications(3), Catalog.load()))
                .into(folder.resolve("own"))
                .withReport(false);
    }

    @Test
    void everyRunStartsAndEndsOnceOnTheGivenThreads() throws Exception {
        ExecutorService executor = Executors.newSingleThreadExecutor();
        Thread own = executor.submit(Thread::currentThread).get();
        Events events = new Events();
        ExperimentSummary summary = experiment("out").run(new Study(executor, 4, events));
        executor.shutdown();

        assertThat(events.started)
                .hasSize(RUNS)
                .doesNotHaveDuplicates()
                .contains(new RunId("EXAMPLE-1", "RNDSRCH (sample_size=5)", 3));
        assertThat(events.finished).containsExactlyInAnyOrderElementsOf(events.started);
        assertThat(events.threads).isSubsetOf(own, Thread.currentThread());
        assertThat(summary.succeeded()).isTrue();
        assertThat(Json.MAPPER
                        .readTree(summary.json())
                        .at("/pairs/1/objective/value")
                        .asDouble())
                .isEqualTo(
                        summary.analysis().pairs().get(1).summary().objective().value());
    }

    @Test
    void anOperationMayRunOnTheOnlyThreadOfItsOwnExecutor() throws Exception {
        ExecutorService executor = Executors.newSingleThreadExecutor();
        assertThat(executor.submit(() -> experiment("out").run(new Study(executor, 4, Listener.SILENT)))
                        .get()
                        .succeeded())
                .isTrue();
        executor.shutdown();
    }

    @Property(seed = "1", tries = 8)
    void aCancelledExperimentResumesToTheSameBytes(
            @ForAll @IntRange(min = 1, max = RUNS) int after, @ForAll @IntRange(min = 1, max = 3) int threads)
            throws IOException {
        folder = Files.createTempDirectory(Checkout.path("testbed-study/target"), "cancel");
        Study[] study = new Study[1];
        Events first = new Events() {
            @Override
            public void runFinished(RunId run) {
                super.runFinished(run);
                if (finished.size() == after) {
                    study[0].cancel();
                }
            }
        };
        study[0] = new Study(Workers.NEW_THREADS, threads, first);
        assertThatThrownBy(() -> experiment("cut").run(study[0])).isInstanceOf(CancellationException.class);
        assertThat(first.failed).isEmpty();
        assertThat(folder.resolve("cut/summary.csv")).doesNotExist();
        assertThatThrownBy(() -> experiment("cut").run(study[0])).isInstanceOf(CancellationException.class);

        Events second = new Events();
        experiment("cut").run(new Study(Workers.NEW_THREADS, 2, second));
        experiment("whole").run(new Study());
        assertThat(second.reused).isEqualTo(first.finished.size());
        assertThat(second.started).hasSize(RUNS - second.reused).noneMatch(first.finished::contains);
        for (String file : List.of("recommendations.csv", "summary.csv", "comparisons.csv", "experiment.json")) {
            assertThat(folder.resolve("cut").resolve(file))
                    .hasSameBinaryContentAs(folder.resolve("whole").resolve(file));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRunUnderWayIsGivenUpAndNotCountedAsFailed(boolean byInterrupt) {
        Events events = new Events();
        Study study = new Study(Workers.NEW_THREADS, 2, events);
        Thread caller = Thread.currentThread();
        CountDownLatch over = new CountDownLatch(1);
        RunExperiment endless = inCode((x, random) -> {
            (byInterrupt ? (Runnable) caller::interrupt : (Runnable) study::cancel).run();
            try {
                over.await();
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
            return 0;
        });
        assertThatThrownBy(() -> endless.run(study)).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isEqualTo(byInterrupt);
        assertThat(events.failed).isEmpty();
        assertThat(events.finished).isEmpty();
    }

    @Test
    void failedRunsAreEventsAndFailuresOfTheResult() {
        Events events = new Events();
        ExperimentSummary summary = inCode((x, random) -> {
                    throw new IllegalStateException("broken");
                })
                .run(new Study(Runnable::run, 2, events));
        assertThat(events.failed)
                .containsExactly(
                        new RunId("Own", "RNDSRCH", 0), new RunId("Own", "RNDSRCH", 1), new RunId("Own", "RNDSRCH", 2));
        assertThat(summary.succeeded()).isFalse();
        assertThat(summary.failures()).singleElement().asString().startsWith("3 runs of RNDSRCH on Own");
    }

    @Test
    void aCancelledReportLeavesNothingOfTheOldOneBesideNewTables() throws IOException {
        Path out = experiment("out").withReport(true).run(new Study()).folder();
        AtomicReference<Study> study = new AtomicReference<>();
        study.set(new Study(Runnable::run, 1, new Listener() {
            @Override
            public void status(String text) {
                study.get().cancel();
            }
        }));
        assertThatThrownBy(
                        () -> StoredExperiment.open(out).report(study.get(), List.of(new Setting("confidence", 0.6))))
                .isInstanceOf(CancellationException.class);

        assertThat(out.resolve("report.html")).doesNotExist();
        assertThat(out.resolve("figures")).isEmptyDirectory();
        assertThat(out.resolve("tables")).isEmptyDirectory();
    }

    @Test
    void shardsOfOneJvmShareAFolderWhichStaysLockedUntilTheLastEnds() throws IOException {
        RunExperiment experiment = experiment("shared");
        List<ShardSummary> inner = new ArrayList<>();
        ShardSummary outer = experiment.runShard(
                new Study(Runnable::run, 1, new Listener() {
                    @Override
                    public void runFinished(RunId run) {
                        if (inner.isEmpty()) {
                            inner.add(experiment.runShard(new Study(), 2, 2));
                        }
                        assertThatThrownBy(() -> experiment.run(new Study())).hasMessageContaining("is in use");
                    }
                }),
                1,
                2);
        MergeShards.of(List.of(outer.folder())).withReport(false).run(new Study());

        assertThat(outer.computed() + inner.get(0).computed()).isEqualTo(RUNS);
        assertThat(outer.folder().resolve("recommendations.csv"))
                .hasSameBinaryContentAs(
                        experiment("whole").run(new Study()).folder().resolve("recommendations.csv"));
    }

    @Test
    void aFarmSweepsAListAsItDoesItsText() {
        Function<Object, String> effects = values -> FarmModel.of(Catalog.load(), "MM1-1", List.of())
                .sweep(List.of(new Setting("x1", values)))
                .replications(5)
                .figures(List.of(), Size.SINGLE)
                .into(folder.resolve("farm"))
                .run(new Study())
                .json();
        assertThat(effects.apply(List.of(3, 4))).isEqualTo(effects.apply("3,4")).contains("x1");
    }

    @Test
    void aFaultInATableHasItsLineOrItsOption() throws IOException {
        Path log = Files.writeString(folder.resolve("log.csv"), "solver,run,budget,x1,x2\nA,0,0,2,2\nA,0,5000,1,1\n");
        assertThatThrownBy(() -> ImportLog.of(TableSource.of(log), Catalog.load())
                        .problem("EXAMPLE-1")
                        .read(new Study()))
                .isInstanceOfSatisfying(
                        InputException.class, e -> assertThat(e.line()).hasValue(3));
        Path table = Files.writeString(folder.resolve("table.csv"), "wait\n-1\n-2.5\n");
        assertThatThrownBy(() -> JudgeFeasibility.of(TableSource.of(table))
                        .columns(List.of("z"))
                        .run(new Study()))
                .isInstanceOfSatisfying(
                        InputException.class, e -> assertThat(e.keyPath()).containsExactly("columns"));
    }

    @Test
    void aStarterMakesItsFolder() {
        assertThat(Starter.solver("Walk", Starter.Language.PYTHON, folder.resolve("a/b"))
                        .file())
                .isNotEmptyFile();
    }

    @Test
    void aCancelledFarmWritesNothing() {
        Study[] study = new Study[1];
        study[0] = new Study(task -> study[0].cancel(), 2, Listener.SILENT);
        FarmModel farm = FarmModel.of(Catalog.load(), "MM1-1", List.of())
                .sweep(List.of(new Setting("lambda", "1,2")))
                .into(folder);
        assertThatThrownBy(() -> farm.run(study[0])).isInstanceOf(CancellationException.class);
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            seed: 1         | seed: -1            | INVALID      | 1  | seed
            seed: 1         | sede: 1             | UNKNOWN_NAME | 1  | sede
            seed: 1         | seed: 1: 2          | SYNTAX       | 1  | ''
            seed: 1         | seed:               | INVALID      | 1  | seed
            - EXAMPLE-1     | - EXAMPEL-1         | UNKNOWN_ID   | 3  | problems 0
            id: MM1-1       | id: MM2             | UNKNOWN_ID   | 4  | problems 1 id
            label: budget   | label: [a]          | INVALID      | 5  | problems 1 label
            budget: 50      | budget: label       | INVALID      | 8  | problems 1 factors budget
            budget: 50      | Initial-Solution: a | INVALID      | 8  | problems 1 factors Initial-Solution
            budget: 50      | lamda: 1            | UNKNOWN_NAME | 8  | problems 1 factors lamda
            people: 20      | people: 0           | INVALID      | 7  | problems 1 factors people
            [2, 5]          | [2, 0]              | INVALID      | 12 | solvers 0 sweep sample_size
            [2, 5]          | [2, 2]              | INVALID      | 12 | solvers 0 sweep sample_size
            levels: 3       | levels: 1           | INVALID      | 14 | solvers 0 design levels
            confidence: 0.9 | confidence: 2       | INVALID      | 16 | report confidence
            confidence: 0.9 | solvers: [none]     | UNKNOWN_NAME | 16 | report solvers
            x_scale: log    | x_scale: type       | UNKNOWN_NAME | 19 | report figures 0 x_scale
            """)
    void aFaultInAFileHasAKindALineAndAKeyPath(
            String sound, String damaged, InputException.Kind kind, int line, String path) throws IOException {
        Path file = Files.writeString(folder.resolve("e.yaml"), """
                seed: 1
                problems:
                  - EXAMPLE-1
                  - id: MM1-1
                    label: budget
                    factors:
                      people: 20
                      budget: 50
                solvers:
                  - id: RNDSRCH
                    sweep:
                      sample_size: [2, 5]
                    design:
                      levels: 3
                report:
                  confidence: 0.9
                  figures:
                    - type: progress
                      x_scale: log
                """.replace(sound, damaged));
        assertThatThrownBy(() -> ExperimentFile.read(file)).isInstanceOfSatisfying(InputException.class, e -> {
            assertThat(List.of(e.kind(), e.line().orElse(0), String.join(" ", e.keyPath())))
                    .as(e.getMessage())
                    .isEqualTo(List.of(kind, line, path));
            assertThat(e.getMessage()).contains("e.yaml: ", "line " + line + ": ");
        });
    }

    @Test
    void aFolderThatHoldsSomethingElseIsAFaultOfKindFile() throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("taken")).resolve("notes.txt"), "mine");
        assertThatThrownBy(() -> experiment("taken").run(new Study()))
                .isInstanceOfSatisfying(
                        InputException.class, e -> assertThat(e.kind()).isEqualTo(InputException.Kind.FILE));
    }
}
