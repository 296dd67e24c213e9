package org.simtestbed.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.factor.Setting;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.random.RandomStream;

/** Checks the stated levels of intervals and tests, over 1,000 seeded experiments whose truth is known. */
@Tag("slow")
class CoverageTest {
    private static final int EXPERIMENTS = 1000;

    /** How a solver's solution, and so its normalized value, is distributed. Each has mean 0.4. */
    private enum Law {
        SYMMETRIC(random -> random.normal(0.4, 0.1)),
        SKEWED(random -> 0.3 + random.exponential(10));

        final ToDoubleFunction<RandomStream> draw;

        Law(ToDoubleFunction<RandomStream> draw) {
            this.draw = draw;
        }

        /** Stands at the start for a fifth of the budget, so that its mean area is 0.2 + 0.8 * 0.4. */
        SolverEntry solver(String label, int skipped) {
            return SolverEntry.of(search -> {
                        search.random().skip(skipped);
                        search.evaluate(search.initialSolution(), 2);
                        search.recommend(new double[] {draw.applyAsDouble(search.random())});
                    })
                    .labelled(label);
        }
    }

    /** With noise 1 the post-replications add as much variance as the solver does. */
    @ParameterizedTest
    @CsvSource({
        "SYMMETRIC, 20, 0.1, 0.93, 0.97",
        "SYMMETRIC, 20, 1, 0.93, 0.97",
        "SYMMETRIC, 10, 0.1, 0.92, 1",
        "SYMMETRIC, 10, 1, 0.92, 1",
        "SKEWED, 20, 0.1, 0.9, 1",
        "SKEWED, 10, 0.1, 0.88, 1"
    })
    void intervalsCoverTheTrueProgressAndArea(Law law, int runs, double noise, double least, double most) {
        List<PairAnalysis> pairs = experiments(noise, runs, law.solver("a", 0))
                .map(analysis -> analysis.pairs().get(0))
                .toList();
        double progress = share(
                pairs,
                pair -> pair.meanProgress(Quantity.NORMALIZED).at(10).interval().contains(0.4));
        double area = share(pairs, pair -> pair.summary().area().interval().contains(0.52));
        System.out.println("Coverage, " + law + ", " + runs + " runs, noise " + noise + ": progress " + progress
                + ", area " + area);
        assertThat(List.of(progress, area)).allMatch(coverage -> coverage >= least && coverage <= most);
    }

    private static Stream<Analysis> experiments(double noise, int runs, SolverEntry... solvers) {
        Problem line = Problem.minimize(Domain.unbounded(1), (x, random) -> x[0] + random.normal(0, noise))
                .startingAt(1)
                .withBudget(10);
        ProblemEntry entry = ProblemEntry.of(line)
                .measuredBy(List.of(new Setting("proxy_opt_x", 0), new Setting("proxy_opt_val", 0)));
        return IntStream.range(0, EXPERIMENTS)
                .parallel()
                .mapToObj(seed -> Analysis.of(
                        Experiment.of(List.of(entry))
                                .solvers(List.of(solvers))
                                .macroreplications(runs)
                                .seed(seed)
                                .threads(1)
                                .run(),
                        AnalysisOptions.DEFAULT,
                        1));
    }

    private static <T> double share(List<T> items, Predicate<T> holds) {
        return (double) items.parallelStream().filter(holds).count() / items.size();
    }
}
