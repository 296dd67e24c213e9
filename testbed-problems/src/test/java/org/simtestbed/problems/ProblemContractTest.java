package org.simtestbed.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.simtestbed.factor.About;
import org.simtestbed.factor.FactorInfo;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Sources;
import org.simtestbed.random.StreamIndex;

/** What every built-in problem must do, whatever it models. */
class ProblemContractTest {
    private static final Set<Outcome.Detail> EVERYTHING = EnumSet.allOf(Outcome.Detail.class);

    static Stream<Named<Problem>> problems() {
        return ServiceLoader.load(Problem.class).stream()
                .map(ServiceLoader.Provider::get)
                .map(problem -> Named.of(problem.id(), problem));
    }

    @ParameterizedTest
    @MethodSource("problems")
    void isDescribedAndTakesItsOwnFactorsBackAsText(Problem problem) {
        assertThat(problem.getClass().getAnnotation(About.class).summary()).isNotBlank();
        List<FactorInfo> factors = Factors.describe(problem.factors());
        assertThat(factors).extracting(FactorInfo::name).doesNotHaveDuplicates().doesNotContain("budget");
        Problem again = Factors.configure(
                problem,
                factors.stream()
                        .map(factor -> new Setting(factor.name(), factor.text()))
                        .toList());
        assertThat(Factors.describe(again.factors())).isEqualTo(factors);
    }

    @ParameterizedTest
    @MethodSource("problems")
    void startsInItsDomainAndFillsEveryOutput(Problem problem) {
        Definition definition = problem.definition();
        assertThat(definition.domain().violation(definition.initialSolution())).isEmpty();
        for (double[] x : points(problem)) {
            double[] meant = definition.allowsFractions()
                    ? Arrays.stream(x).map(Math::ceil).toArray()
                    : x;
            assertThat(definition.domain().violation(meant)).isEmpty();
            double[] outputs = replicate(problem, problem.prepare(x), 0, EVERYTHING);
            assertThat(Arrays.stream(outputs, 0, 1 + definition.constraints().size()))
                    .allMatch(Double::isFinite);
        }
        assertThat(Stream.of(List.of("objective"), definition.constraints(), definition.responses())
                        .flatMap(List::stream))
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @MethodSource("problems")
    void aReplicationDependsOnNothingButItsStreams(Problem problem) {
        List<double[]> points = points(problem);
        for (double[] x : points) {
            double[] fresh = replicate(problem, problem.prepare(x.clone()), 2, EVERYTHING);
            Simulation used = problem.prepare(x.clone());
            replicate(problem, used, 0, EVERYTHING);
            replicate(problem, problem.prepare(points.get(1).clone()), 1, EVERYTHING);
            assertThat(replicate(problem, used, 2, EVERYTHING)).isEqualTo(fresh);
            assertThat(replicate(problem, used, 2, Set.of()))
                    .startsWith(Arrays.copyOf(
                            fresh, 1 + problem.definition().constraints().size()));
        }
        assertThat(points(problem)).usingRecursiveComparison().isEqualTo(points);
    }

    @ParameterizedTest
    @MethodSource("problems")
    void threadsDoNotDisturbEachOther(Problem problem) {
        List<double[]> points = points(problem);
        IntFunction<double[]> work = j ->
                replicate(problem, problem.prepare(points.get(j % points.size()).clone()), j, EVERYTHING);
        assertThat(IntStream.range(0, 40).parallel().mapToObj(work).toArray())
                .isEqualTo(IntStream.range(0, 40).mapToObj(work).toArray());
    }

    @ParameterizedTest
    @MethodSource("problems")
    void aReplicationAllocatesNothing(Problem problem) {
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        Simulation simulation = problem.prepare(points(problem).get(1));
        Sources sources =
                Sources.at(new StreamIndex(0, 0, 0), problem.definition().sources());
        Outcome outcome = new Outcome(problem.definition(), EVERYTHING);
        int replications = 500;
        long bytes = 0;
        // The first round loads classes and lets scratch arrays grow.
        for (int round = 0; round < 2; round++) {
            bytes = -threads.getCurrentThreadAllocatedBytes();
            for (int j = 0; j < replications; j++) {
                outcome.replicate(simulation, sources);
            }
            bytes += threads.getCurrentThreadAllocatedBytes();
        }
        assertThat(bytes / replications)
                .as("bytes a replication, of which the smallest object takes 16")
                .isLessThan(16);
    }

    @ParameterizedTest
    @MethodSource("problems")
    void exactValuesAreTheMeansOfReplications(Problem problem) {
        for (double[] x : points(problem)) {
            problem.exact(x).ifPresent(exact -> {
                Simulation simulation = problem.prepare(x);
                List<double[]> rows = IntStream.range(0, 2000)
                        .mapToObj(j -> replicate(problem, simulation, j, Set.of()))
                        .toList();
                assertThat(exact.constraints())
                        .hasSize(problem.definition().constraints().size());
                for (int column = 0; column <= exact.constraints().length; column++) {
                    var statistics = new org.apache.commons.math3.stat.descriptive.SummaryStatistics();
                    for (double[] row : rows) {
                        statistics.addValue(row[column]);
                    }
                    double error = statistics.getStandardDeviation() / Math.sqrt(rows.size());
                    assertThat(statistics.getMean())
                            .isCloseTo(
                                    column == 0 ? exact.objective() : exact.constraints()[column - 1],
                                    within(4 * error + 1e-12));
                }
            });
        }
    }

    private static List<double[]> points(Problem problem) {
        RandomStream random = RandomStream.at(3, 7, 0);
        return List.of(
                problem.definition().initialSolution(), problem.randomSolution(random), problem.randomSolution(random));
    }

    private static double[] replicate(
            Problem problem, Simulation simulation, int replication, Set<Outcome.Detail> details) {
        Definition definition = problem.definition();
        Outcome outcome = new Outcome(definition, details);
        outcome.replicate(simulation, Sources.at(new StreamIndex(0, 0, replication), definition.sources()));
        return Stream.of(
                        DoubleStream.of(outcome.objective()),
                        IntStream.range(0, definition.constraints().size()).mapToDouble(outcome::constraint),
                        IntStream.range(0, definition.domain().dimension()).mapToDouble(outcome::gradient),
                        IntStream.range(0, definition.responses().size()).mapToDouble(outcome::response))
                .flatMapToDouble(part -> part)
                .toArray();
    }
}
