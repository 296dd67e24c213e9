package org.simtestbed.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Task;
import org.simtestbed.study.experiment.ExperimentFile;
import org.simtestbed.study.experiment.RunExperiment;
import org.simtestbed.study.solve.Solve;

class SolverWarningTest {
    private static final SolverEntry SLOW = SolverEntry.of(new Slow()).labelled("Slow");
    private static final String WARNING = "Slow on budget 200: it takes long";
    private static final String STARTED = "started";

    @TempDir
    Path folder;

    private final List<String> heard = new ArrayList<>();
    private final Study study = new Study(Runnable::run, 1, new Listener() {
        @Override
        public void runStarted(RunId run) {
            heard.add(STARTED);
        }

        @Override
        public void warning(String text) {
            heard.add(text);
        }
    });

    private record Slow() implements Solver {
        @Override
        public void solve(Search search) {
            search.recommend(search.initialSolution());
        }

        @Override
        public Optional<String> objection(Task task) {
            return task.budget() > 200 ? Optional.of("it would never end") : Optional.empty();
        }

        @Override
        public Optional<String> warning(Task task) {
            return task.budget() > 100 ? Optional.of("it takes long") : Optional.empty();
        }
    }

    @Test
    void anExperimentWarnsOnceBeforeItsRunsAndNotOfASkippedPair() {
        experiment().run(study);
        assertThat(heard).containsExactly(WARNING, STARTED, STARTED, STARTED, STARTED);
    }

    @Test
    void aDryRunWarns() {
        experiment().dryRun(study, 1, 1);
        assertThat(heard).containsExactly(WARNING);
    }

    @Test
    void solvingWarnsFirst() {
        Solve.of(problem(200), SLOW).run(study);
        assertThat(heard).startsWith(WARNING).containsOnlyOnce(WARNING);
    }

    private RunExperiment experiment() {
        Experiment experiment = Experiment.of(List.of(problem(100), problem(200), problem(300)))
                .solvers(List.of(SLOW))
                .macroreplications(2);
        return RunExperiment.of(ExperimentFile.of(experiment, Catalog.load()))
                .into(folder.resolve("out"))
                .withReport(false);
    }

    private static ProblemEntry problem(int budget) {
        Problem line = Problem.minimize(Domain.box(1, -1, 1), (x, random) -> random.normal(x[0], 1));
        return ProblemEntry.of(line).withBudget(budget).labelled("budget " + budget);
    }
}
