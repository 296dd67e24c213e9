package org.simtestbed.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.factor.Setting;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.FunctionProblem;
import org.simtestbed.problem.NoisyFunction;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.Sample;
import org.simtestbed.solver.Solver;

/** Each test spoils the second of three runs, and looks at all three. */
class IsolationTest {
    private static final Problem PLAIN = Problem.minimize(Domain.box(1, 0, 1), (x, random) -> random.uniform());
    private static final double[] X = {0.5};

    private final AtomicBoolean over = new AtomicBoolean();

    @AfterEach
    void endAbandonedThreads() {
        over.set(true);
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                fault("IllegalStateException: boom (IsolationTest.java", search -> {
                    throw new IllegalStateException("boom");
                }),
                fault(
                        "IOException: checked",
                        search -> IsolationTest.<RuntimeException>sneak(new IOException("checked"))),
                fault("Error: plain", search -> sneak(new Error("plain"))),
                fault("StackOverflowError (IsolationTest.java", search -> recurse(0)),
                fault("ran out of memory", search -> search.recommend(new double[Integer.MAX_VALUE])),
                fault("which is not finite", search -> search.recommend(new double[] {Double.NaN})),
                fault("a point with 2 values", search -> search.recommend(new double[2])),
                fault("(IsolationTest.java", search -> search.recommend(null)),
                fault("asked for -1 replications", search -> search.evaluate(X, -1)),
                fault("a note needs a topic", search -> search.note(" ", "text")),
                fault("loops without spending budget", search -> {
                    while (search.remaining() > 0) {
                        Thread.onSpinWait();
                    }
                }),
                fault("loops without spending budget", search -> forever(() -> search.recommend(X))),
                fault("loops without spending budget", search -> forever(() -> search.evaluate(X, 0))),
                fault("loops without spending budget", search -> {
                    Sample sample = search.open(X);
                    forever(() -> sample.extend(0));
                }));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("faults")
    void aFaultOfTheSolverFailsThatRunAlone(String cause, Solver fault) {
        assertOnlyTheSecondFails(Experiment.of(PLAIN).solvers(inSecondRun(fault)), cause);
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
    void aModelThatGivesNonsenseFailsTheRunUnlessItsDefinitionAllowsThat(double nonsense) {
        NoisyFunction odd = (x, random) -> x[0] == 1 ? nonsense : 0;
        FunctionProblem objective = Problem.minimize(Domain.box(1, 0, 1), odd);
        FunctionProblem constraint =
                Problem.minimize(Domain.box(1, 0, 1), (x, random) -> 0).subjectTo("late", odd);
        double[] there = {1};
        assertOnlyTheSecondFails(
                Experiment.of(objective).solvers(inSecondRun(search -> search.evaluate(there, 1))),
                "for the objective at the point (1)");
        assertOnlyTheSecondFails(
                Experiment.of(constraint).solvers(inSecondRun(search -> search.recommend(there))),
                "for the constraint late at the point (1)");
        assertThat(Experiment.of(objective.withNonFiniteAllowed())
                        .solvers(search -> search.recommend(there))
                        .run()
                        .runs("problem", "custom"))
                .noneMatch(Run::hasFailed);
    }

    @Test
    void aSolverThatIgnoresEverythingIsLeftBehindAtTheStallLimit() {
        Experiment experiment =
                Experiment.of(PLAIN).solvers(inSecondRun(search -> spin())).with(new Setting("stall_limit", 1));
        assertOnlyTheSecondFails(experiment, "it finished no replication for 1 s");
    }

    @Test
    void aRunThatKeepsSimulatingIsEndedAtTheTimeLimitAndNotAtTheStallLimit() throws InterruptedException {
        CountDownLatch unwound = new CountDownLatch(1);
        Solver endless = search -> {
            try {
                forever(() -> search.evaluate(X, 1000));
            } finally {
                unwound.countDown();
            }
        };
        Experiment experiment = Experiment.of(List.of(ProblemEntry.of(PLAIN).withBudget(1L << 50)))
                .solvers(inSecondRun(endless))
                .timeLimit(2)
                .with(new Setting("stall_limit", 1));
        assertOnlyTheSecondFails(experiment, "it passed its time_limit of 2 s");
        assertThat(unwound.await(1, TimeUnit.MINUTES)).isTrue();
    }

    @Test
    void aModelThatHangsInAPostReplicationFailsOnlyTheRunThatWentThere() {
        Problem trap = Problem.minimize(Domain.box(1, 0, 1), (x, random) -> x[0] == 1 ? spin() : 0);
        Solver visitor = search -> Stream.of(0.1, 0.2, 1.0).forEach(x -> search.recommend(new double[] {x}));
        Results results = Experiment.of(trap)
                .solvers(List.of(
                        SolverEntry.of(visitor).labelled("visitor"),
                        SolverEntry.of(search -> search.recommend(new double[] {0.2}))
                                .labelled("other")))
                .macroreplications(1)
                .threads(4)
                .with(new Setting("stall_limit", 1))
                .run();
        assertThat(results.runs("problem", "visitor").get(0).ending()).contains("finished no replication");
        assertThat(results.runs("problem", "other").get(0).hasFailed()).isFalse();
        assertThat(results.baseline("problem").failure()).isEmpty();
    }

    @Test
    void aFailedEstimateIsNotHandedToTheNextRunThatWantsIt() {
        AtomicInteger calls = new AtomicInteger();
        Problem once = Problem.minimize(Domain.box(1, 0, 1), (x, random) -> 1 / (calls.incrementAndGet() - 2));
        assertOnlyTheSecondFails(
                Experiment.of(once).solvers(search -> {}).postreplications(1), "ArithmeticException: / by zero");
        calls.set(1);
        List<Run> sharing = Experiment.of(once)
                .solvers(search -> {})
                .with(new Setting("crn_across_macroreps", true))
                .macroreplications(2)
                .threads(1)
                .run()
                .runs("problem", "custom");
        assertThat(sharing).extracting(Run::hasFailed).containsExactly(true, false);
    }

    private static void assertOnlyTheSecondFails(Experiment experiment, String cause) {
        List<Run> runs = experiment.macroreplications(3).threads(1).run().runs("problem", "custom");
        assertThat(runs).extracting(Run::hasFailed).containsExactly(false, true, false);
        assertThat(runs.get(1).ending()).contains(cause);
    }

    private static Solver inSecondRun(Solver fault) {
        AtomicInteger runs = new AtomicInteger();
        return search -> {
            if (runs.getAndIncrement() == 1) {
                fault.solve(search);
            }
        };
    }

    private static Arguments fault(String cause, Solver solver) {
        return Arguments.of(cause, solver);
    }

    // It sleeps to spare the other tests, and ignores interrupts as a busy loop does.
    private double spin() {
        while (!over.get()) {
            Thread.interrupted();
            LockSupport.parkNanos(10_000_000);
        }
        return 0;
    }

    private static void forever(Runnable step) {
        while (true) {
            step.run();
        }
    }

    private static int recurse(int depth) {
        return recurse(depth + 1) + 1;
    }

    @SuppressWarnings("unchecked")
    private static <T extends Throwable> void sneak(Throwable thrown) throws T {
        throw (T) thrown;
    }
}
