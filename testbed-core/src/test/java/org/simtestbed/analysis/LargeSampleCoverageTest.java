package org.simtestbed.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.experiment.Results;
import org.simtestbed.experiment.Run;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.factor.Setting;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.random.RandomStream;

/**
 * Checks the levels of the large-sample intervals and test over seeded experiments. Two equal solvers stand at the start,
 * 1, for a fifth of the budget and then at 0.3 plus an exponential with mean 0.1. The optimum is 0.
 */
@Tag("slow")
class LargeSampleCoverageTest {
    private static final int EXPERIMENTS = 500;
    private static final int RUNS = 2000;
    private static final int POSTREPLICATIONS = 20;
    private static final double NOISE = 0.02;

    @ParameterizedTest
    @CsvSource({"CHECKED, false", "CHECKED, true", "SIMOPT, true"})
    void theyCoverTheTruth(Protocol.Kind protocol, boolean commonStreams) {
        List<Map<String, Boolean>> outcomes = IntStream.range(0, EXPERIMENTS)
                .parallel()
                .mapToObj(seed -> covered(new Made(seed, protocol, commonStreams), commonStreams))
                .toList();
        for (String statistic : outcomes.get(0).keySet()) {
            double share = (double) outcomes.stream()
                            .filter(outcome -> outcome.get(statistic))
                            .count()
                    / EXPERIMENTS;
            System.out.println("# Large-sample coverage, " + protocol + ", common streams " + commonStreams + ", "
                    + statistic + ": " + share);
            // The test of the final solutions shares its level with that of the areas.
            assertThat(share)
                    .as(statistic)
                    .isCloseTo(
                            statistic.equals("no verdict") ? 0.975 : 0.95,
                            within(3 * Math.sqrt(0.05 * 0.95 / EXPERIMENTS)));
        }
    }

    private static Map<String, Boolean> covered(Results results, boolean commonStreams) {
        Analysis analysis = Analysis.of(results, AnalysisOptions.DEFAULT.with("resamples=400", "tolerance=0.4"), 1);
        PairAnalysis pair = analysis.pairs().get(0);
        Comparison comparison =
                analysis.problems().get(0).verdict().comparisons().get(0);
        Map<String, Boolean> covered = new LinkedHashMap<>();
        covered.put("objective", pair.summary().objective().interval().contains(0.4));
        covered.put("area", pair.summary().area().interval().contains(0.52));
        covered.put("difference", comparison.difference().interval().contains(0));
        covered.put("no verdict", comparison.ahead().isEmpty());
        // A run's own noise is part of its estimate. It adds to the variance, and moves an exponential tail by σ² λ /
        // 2.
        double ownVariance = commonStreams ? 0 : NOISE * NOISE / POSTREPLICATIONS;
        double origin = 0.3 + 5 * ownVariance;
        covered.put(
                "deviation", pair.summary().areaDeviation().interval().contains(0.8 * Math.sqrt(0.01 + ownVariance)));
        covered.put(
                "median",
                pair.quantileProgress(Quantity.NORMALIZED)
                        .at(10)
                        .interval()
                        .contains(origin + 0.1 * StrictMath.log(2)));
        covered.put(
                "profile",
                analysis.profiles()
                        .orElseThrow()
                        .of("a", Profiles.Kind.CDF)
                        .at(1)
                        .interval()
                        .contains(1 - StrictMath.exp(-10 * (0.4 - origin))));
        return covered;
    }

    /** The runs of one experiment, made without the engine, which would take most of the time. */
    private static final class Made implements Results {
        private final Manifest manifest;
        private final Run[][] runs = new Run[2][RUNS];
        private final Baseline baseline;

        Made(int seed, Protocol.Kind protocol, boolean commonStreams) {
            manifest = Experiment.of(Problem.minimize(Domain.unbounded(1), (x, random) -> x[0])
                            .startingAt(1)
                            .withBudget(10))
                    .solvers(List.of(
                            SolverEntry.of(search -> {}).labelled("a"),
                            SolverEntry.of(search -> {}).labelled("b")))
                    .macroreplications(RUNS)
                    .postreplications(POSTREPLICATIONS)
                    .with(new Setting("crn_across_macroreps", commonStreams))
                    .with(new Setting("protocol", protocol))
                    .seed(seed)
                    .plan();
            RandomStream random = RandomStream.at(0, seed, 0);
            double[] shared = noise(random);
            // Under the checked protocol the start has streams of its own.
            Evaluation start = evaluation(1, protocol == Protocol.Kind.CHECKED ? noise(random) : shared);
            baseline = new Baseline(
                    Optional.of(
                            new Baseline.Anchor(start.x(), start.mean(), Baseline.Origin.PROBLEM, Optional.of(start))),
                    Optional.of(new Baseline.Anchor(new double[] {0}, 0, Baseline.Origin.PROBLEM, Optional.empty())),
                    Optional.empty());
            for (int m = 0; m < RUNS; m++) {
                double[] noise = commonStreams || m == 0 ? shared : noise(random);
                for (Run[] ofSolver : runs) {
                    Evaluation end = evaluation(0.3 + random.exponential(10), noise);
                    ofSolver[m] = new Run(
                            m,
                            List.of(new Run.Step(0, start), new Run.Step(2, end), new Run.Step(10, end)),
                            10,
                            "done",
                            List.of());
                }
            }
        }

        @Override
        public Manifest manifest() {
            return manifest;
        }

        @Override
        public Run run(Manifest.Pair pair, int macroreplication) {
            return runs[manifest.pairs().indexOf(pair)][macroreplication];
        }

        @Override
        public Baseline baseline(String problem) {
            return baseline;
        }

        private static double[] noise(RandomStream random) {
            double[] noise = new double[POSTREPLICATIONS];
            random.standardNormals(noise);
            return noise;
        }

        private static Evaluation evaluation(double x, double[] noise) {
            double[] objectives = new double[noise.length];
            Arrays.setAll(objectives, j -> x + NOISE * noise[j]);
            return new Evaluation(
                    new double[] {x}, Evaluation.Placement.INSIDE, Optional.empty(), objectives, new double[0][]);
        }
    }
}
