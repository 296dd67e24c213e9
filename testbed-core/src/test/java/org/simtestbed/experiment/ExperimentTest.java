package org.simtestbed.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simtestbed.factor.Setting;
import org.simtestbed.problem.Constraints;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.FunctionProblem;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Variables;
import org.simtestbed.random.RandomStream;
import org.simtestbed.solver.Scope;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Solver;

class ExperimentTest {
    private static final FunctionProblem SLOPE = Problem.minimize(
                    Domain.box(1, 0, 10), (x, random) -> x[0] + random.uniform())
            .startingAt(10)
            .withBudget(100);

    /** Recommends the points in turn, a replication apart. */
    private static SolverEntry visiting(String label, double... points) {
        return SolverEntry.of(search -> Arrays.stream(points).forEach(point -> {
                    search.recommend(new double[] {point});
                    search.evaluate(new double[] {point}, 1);
                }))
                .labelled(label);
    }

    @Test
    void aSolutionThatRecursOnTheSameStreamsIsPostReplicatedOnce() {
        AtomicLong replications = new AtomicLong();
        Problem counted = Problem.minimize(
                        Domain.box(1, 0, 10), (x, random) -> replications.incrementAndGet() * 0 + x[0])
                .startingAt(10);
        Experiment.of(counted)
                .solvers(List.of(visiting("a", 10, 4, 10, 4), visiting("b", 10, 4, 2)))
                .macroreplications(3)
                .postreplications(50)
                .threads(1)
                .run();
        assertThat(replications)
                .as("seven for the solvers and three solutions in each macroreplication, and the baseline")
                .hasValue(3 * (7 + 3 * 50) + 2 * 50);
    }

    @ParameterizedTest
    @CsvSource({"true, false, 3, 0", "true, true, 1, 0", "false, false, 3, 5", "false, true, 1, 5"})
    void postReplicationsReadTheStreamsOfTheProtocol(
            boolean acrossBudget, boolean acrossRuns, int substream, int subsubstream) {
        Results results = Experiment.of(SLOPE)
                .solvers(List.of(visiting("a", 10, 0)))
                .postreplications(5)
                .with(new Setting("crn_across_budget", acrossBudget))
                .with(new Setting("crn_across_macroreps", acrossRuns))
                .run();
        assertThat(results.runs("problem", "a").get(2).steps().get(1).solution().objectives()[3])
                .isEqualTo(RandomStream.at(0, substream, subsubstream + 3).uniform());
    }

    @Test
    void theReferenceIsTheBestFeasibleRecommendationInTheDomain() {
        Problem floored = SLOPE.subjectTo("floor", (x, random) -> x[0] < 0 ? -1 : 3 - x[0]);
        Results results = Experiment.of(floored)
                .solvers(List.of(visiting("a", 10, 1, 5), visiting("b", 4, -2)))
                .run();
        Baseline baseline = results.baseline("problem");
        assertThat(baseline.optimum().orElseThrow().x()).containsExactly(4);
        assertThat(baseline.start().orElseThrow().value()
                        - baseline.optimum().orElseThrow().value())
                .as("common random numbers")
                .isCloseTo(6, within(1e-12));
        assertThat(results.runs("problem", "b").get(0).solution().placement()).isEqualTo(Evaluation.Placement.OUTSIDE);
    }

    @Test
    void givenYardsticksComeFirst() {
        ProblemEntry entry = ProblemEntry.of(SLOPE)
                .measuredBy(List.of(
                        new Setting("proxy_opt_x", 0),
                        new Setting("proxy_opt_val", 0.5),
                        new Setting("proxy_init_val", 10.5)));
        Baseline baseline = Experiment.of(List.of(entry))
                .solvers(List.of(visiting("a", 3)))
                .run()
                .baseline("problem");
        assertThat(List.of(
                        baseline.start().orElseThrow().value(),
                        baseline.optimum().orElseThrow().value()))
                .containsExactly(10.5, 0.5);
    }

    @Test
    void aFailingRunSparesTheOthers() {
        Solver unlucky = search -> {
            if (search.random().uniform() < 0.5) {
                throw new IllegalStateException("out of luck");
            }
        };
        List<Run> runs = Experiment.of(SLOPE).solvers(unlucky).run().runs("problem", "custom");
        assertThat(runs)
                .allMatch(run -> run.hasFailed()
                        == RandomStream.at(3 + run.macroreplication(), 3, 0).uniform() < 0.5);
        assertThat(runs)
                .filteredOn(Run::hasFailed)
                .isNotEmpty()
                .allMatch(run -> run.ending().startsWith("IllegalStateException: out of luck (ExperimentTest.java"));
    }

    @Test
    void pairsThatDoNotFitAreListedAndAnExperimentOfNothingElseIsRefused() {
        Solver integral = new Solver() {
            @Override
            public void solve(Search search) {}

            @Override
            public Scope scope() {
                return new Scope(Variables.INTEGER, Constraints.BOX);
            }
        };
        String reason = "it needs integer variables, and the problem's are continuous";
        assertThat(Experiment.of(SLOPE)
                        .solvers(List.of(SolverEntry.of(integral), visiting("a", 1)))
                        .plan()
                        .skipped())
                .containsExactly(new Manifest.Skipped("problem", "custom", reason));
        assertThatThrownBy(() -> Experiment.of(SLOPE).solvers(integral).run())
                .hasMessageContainingAll("no solver fits any problem", reason);
    }
}
