package org.simtestbed.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.Run;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.PortableMath;
import org.simtestbed.solver.Recommendation;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Trial;
import org.simtestbed.testing.Checkout;

/** The solvers take SimOpt's recorded paths, but for the exceptions that docs/methods/simopt-agreement.md explains. */
@Tag("slow")
class RecordedPathsTest {
    /** For each macroreplication that parts from its recording, the number of steps that agree before it does. */
    private static final Map<String, Map<Integer, Integer>> PARTINGS = Map.of(
            "AMBULANCE-1_ASTRODF", Map.of(9, 1),
            "CHESS-1_FCSA", Map.of(7, 1),
            "FIXEDSAN-1_ASTRODF", Map.of(1, 306),
            "IRONORECONT-1_ASTRODF", Map.of(0, 4, 2, 8, 3, 4, 4, 5, 8, 8),
            "PARAMESTI-1_ASTRODF", Map.of(0, 4, 1, 11, 2, 6, 3, 2, 5, 2, 6, 4, 7, 6, 9, 2),
            "SAN-1_ASTRODF", Map.of(1, 384, 3, 60, 8, 85),
            "SSCONT-1_ASTRODF", Map.of(1, 8, 2, 4, 5, 9, 6, 6, 7, 4, 8, 6, 9, 5));

    /** Student's t with 9 degrees of freedom, two-sided at 5%. */
    private static final double CRITICAL_T = 2.262;

    @Test
    void allEightyEightAreCompared() throws IOException {
        assertThat(Recording.names()).hasSize(88).containsAll(PARTINGS.keySet());
    }

    @ParameterizedTest
    @MethodSource("org.simtestbed.solvers.Recording#names")
    void budgetsAndPointsAreSimOpts(String name) {
        Recording recording = Recording.named(name);
        assertThat(partings(recording)).isEqualTo(PARTINGS.getOrDefault(name, Map.of()));
    }

    static Stream<String> exceptions() {
        return PARTINGS.keySet().stream().sorted();
    }

    @ParameterizedTest
    @MethodSource("exceptions")
    void pathsThatPartEndEquallyWell(String name) {
        Recording recording = Recording.named(name);
        Problem problem = recording.problem();
        Solver solver = recording.solver();
        DescriptiveStatistics gaps = new DescriptiveStatistics();
        DescriptiveStatistics recorded = new DescriptiveStatistics();
        for (Run run : Experiment.of(problem).solvers(solver).run().runs(problem.id(), solver.id())) {
            double[] estimates = Checkout.doubles(
                    recording.macroreplication(run.macroreplication()).get("objective"));
            recorded.addValue(estimates[estimates.length - 1]);
            gaps.addValue(run.solution().mean() - estimates[estimates.length - 1]);
        }
        // A paired test; the recordings keep 13 digits, so smaller gaps are not real.
        double standardError = gaps.getStandardDeviation() / Math.sqrt(Recording.MACROREPLICATIONS);
        assertThat(Math.abs(gaps.getMean()))
                .isLessThan(CRITICAL_T * standardError + 1e-12 * Math.abs(recorded.getMean()));
    }

    @Test
    void chessMatchesIfTheFirstDifferencesAreCutToWholeNumbers() {
        Recording recording = Recording.named("CHESS-1_FCSA");
        for (int m = 0; m < Recording.MACROREPLICATIONS; m++) {
            Problem chess = recording.problem();
            AtomicInteger samples = new AtomicInteger();
            Problem cutting = new Problem() {
                @Override
                public Definition definition() {
                    return chess.definition();
                }

                @Override
                public Simulation prepare(double[] x) {
                    return chess.prepare(samples.getAndIncrement() < 3 ? new double[] {Math.floor(x[0])} : x);
                }
            };
            assertThat(recording.matches(m, history(recording, cutting, m))).isTrue();
        }
    }

    @Test
    void theAmbulancePathPartsAtALogarithmThatWeRoundCorrectly() {
        // The true value, to 20 digits; SimOpt's C library returns the double above ours.
        double nearest = new BigDecimal("1.4457550545167966449").doubleValue();
        assertThat(PortableMath.log(4.245056181900324)).isEqualTo(nearest).isEqualTo(Math.nextDown(1.4457550545167968));

        // One call then goes to another, equally near base, which changes one replication's gradient of 36.
        Recording recording = Recording.named("AMBULANCE-1_ASTRODF");
        double[] ours = history(recording, recording.problem(), 9).get(1).x();
        assertThat(Vectors.along(ours, -1.0 / (36 * 153), new double[] {17, 1, -1, -9}))
                .containsExactly(recording.history(9).get(1).x(), within(1e-12));
    }

    private static Map<Integer, Integer> partings(Recording recording) {
        Problem problem = recording.problem();
        Map<Integer, Integer> partings = new ConcurrentHashMap<>();
        IntStream.range(0, Recording.MACROREPLICATIONS).parallel().forEach(m -> {
            List<Recommendation> ours = history(recording, problem, m);
            if (!recording.matches(m, ours)) {
                partings.put(m, recording.agreeingSteps(m, ours));
            }
        });
        return partings;
    }

    private static List<Recommendation> history(Recording recording, Problem problem, int macroreplication) {
        return Trial.of(problem, recording.solver())
                .onStreams(0, macroreplication)
                .run()
                .recommendations();
    }
}
