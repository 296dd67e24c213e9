package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.Run;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.engine.Excerpt;
import org.simtestbed.internal.engine.Pairing;
import org.simtestbed.internal.engine.Runner;
import org.simtestbed.internal.engine.ThreadRunner;
import org.simtestbed.internal.store.Computation;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Trial;
import org.simtestbed.store.ResultsFolder;

/** Every built-in solver with its default factors, once on every built-in problem that it fits. */
@Tag("slow")
class EveryPairTest {

    private static final Set<String> OF_SIMOPT =
            Set.of("ADAM", "ALOE", "ASTRODF", "DASSO", "FCSA", "NELDMD", "RNDSRCH", "SPSA", "STRONG");
    private static final long LONG_ENOUGH = 20_000;

    static Stream<Arguments> pairsThatFit() {
        Catalog catalog = Catalog.load();
        return catalog.problems().stream()
                .flatMap(problem -> catalog.solvers().stream()
                        .filter(solver -> Trial.of(problem, solver).objection().isEmpty())
                        .map(solver -> Arguments.of(Named.of(solver.id(), solver), Named.of(problem.id(), problem))));
    }

    @ParameterizedTest(name = "{0} on {1}")
    @MethodSource("pairsThatFit")
    void theRunEndsAndSaysWhy(Solver solver, Problem problem) {
        long budget = budget(solver, problem);

        Run run = Experiment.of(List.of(ProblemEntry.of(problem, "budget=" + budget)))
                .solvers(solver)
                .macroreplications(1)
                .postreplications(2)
                .run()
                .runs(problem.id(), solver.id())
                .get(0);

        assertThat(run.hasFailed()).as(run.ending()).isFalse();
        assertThat(run.ending()).isNotBlank();
        assertThat(run.used()).isLessThanOrEqualTo(budget);
        if (!OF_SIMOPT.contains(solver.id())) {
            Domain domain = problem.definition().domain();
            assertThat(run.steps())
                    .allSatisfy(step ->
                            assertThat(domain.violation(step.solution().x())).isEmpty());
        }
    }

    /** Neither the start of a search nor all of it, nor the first post-replications, differ from what was stored. */
    @ParameterizedTest(name = "{0} on {1}")
    @MethodSource("pairsThatFit")
    void anUnchangedRunIsNeverFoundStale(Solver solver, Problem problem, @TempDir Path folder) {
        Catalog catalog = Catalog.load();
        long small = Math.min(2000, problem.definition().budget());
        long budget =
                Trial.of(problem, solver).withBudget(small).objection().isEmpty() ? small : budget(solver, problem);
        Experiment experiment = Experiment.of(
                        List.of(catalog.problem(problem.id(), List.of(new Setting("budget", budget)))))
                .solvers(List.of(catalog.solver(solver.id(), List.of())))
                .macroreplications(1)
                .postreplications(3)
                .with(new Setting("crn_across_budget", false));
        Run run = ResultsFolder.at(folder)
                .run(experiment)
                .runs(problem.id(), solver.id())
                .get(0);
        Pairing pairing = Computation.plan(experiment).pairings().get(0);

        try (Runner runner = new ThreadRunner()) {
            for (long limit : new long[] {0, run.used() / 7, run.used() / 2, run.used()}) {
                Excerpt excerpt = new Excerpt(List.of(), List.of(Excerpt.Start.of(run, limit)));
                assertThat(runner.compare(pairing, excerpt))
                        .as("up to %d", limit)
                        .isEqualTo(new Excerpt.Finding(Excerpt.Verdict.SAME, ""));
            }
        }
        ResultsFolder.at(folder).warning(Assertions::fail).run(experiment);
    }

    // DASSO is slow on the largest budgets, so they are cut unless the solver needs them to start.
    private static long budget(Solver solver, Problem problem) {
        long own = problem.definition().budget();
        long cut = Math.min(own, LONG_ENOUGH);
        return Trial.of(problem, solver).withBudget(cut).objection().isEmpty() ? cut : own;
    }
}
