package org.simtestbed.solvers.cmaes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.StandardNormal;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Task;
import org.simtestbed.solver.Trial;
import org.simtestbed.solvers.Baselines;
import org.simtestbed.solvers.Probe;
import org.simtestbed.solvers.Runs;
import org.simtestbed.testing.Checkout;

class CmaesTest {
    @Test
    void theConstantsInTwoDimensionsAreTheTutorials() {
        Constants constants = Constants.of(2, Constants.defaultPopulation(2));
        assertThat(new double[] {constants.muEff(), constants.cSigma(), constants.cC(), constants.c1(), constants.cMu()
                })
                .containsExactly(new double[] {2.028611, 0.446205, 0.624555, 0.154815, 0.057859}, within(1e-6));
    }

    @Test
    void theConstantsMatchTheReference() {
        for (JsonNode known : Baselines.exact("cmaes").get("constants")) {
            int d = known.get("d").asInt();
            int population = known.get("population").asInt();
            Constants constants = Constants.of(d, population);
            assertThat(population).isIn(40, Constants.defaultPopulation(d));
            Baselines.assertMatches(known.get("weights"), constants.weights());
            Baselines.assertMatches(known.get("mu_eff"), constants.muEff());
            Baselines.assertMatches(known.get("c_sigma"), constants.cSigma());
            Baselines.assertMatches(known.get("d_sigma"), constants.dSigma());
            Baselines.assertMatches(known.get("c_c"), constants.cC());
            Baselines.assertMatches(known.get("c_1"), constants.c1());
            Baselines.assertMatches(known.get("c_mu"), constants.cMu());
            Baselines.assertMatches(known.get("chi"), constants.chi());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void givenDrawsLeadToTheReferenceStates(int number) {
        JsonNode trace = Baselines.exact("cmaes").get("traces").get(number);
        Domain domain = Domain.box(Checkout.doubles(trace.get("lower")), Checkout.doubles(trace.get("upper")))
                .withIntegers(IntStream.range(0, 3)
                        .filter(i -> trace.get("integer").get(i).asBoolean())
                        .toArray());
        Strategy strategy = new Strategy(
                domain,
                Baselines.box(domain, Checkout.doubles(trace.get("start"))),
                Constants.of(3, 7),
                trace.get("step").asDouble());
        for (JsonNode generation : trace.get("generations")) {
            strategy.update(generation
                    .get("draws_best_first")
                    .valueStream()
                    .map(Checkout::doubles)
                    .toList());
            Baselines.assertMatches(generation.get("mean"), strategy.mean);
            Baselines.assertMatches(generation.get("sigma"), strategy.sigma);
            Baselines.assertMatches(generation.get("p_sigma"), strategy.stepPath);
            Baselines.assertMatches(generation.get("p_c"), strategy.covariancePath);
            Baselines.assertMatches(generation.get("A"), strategy.stretches);
            for (int i = 0; i < 3; i++) {
                Baselines.assertMatches(generation.get("C").get(i), strategy.covariance.matrix[i]);
            }
        }
    }

    @Test
    void variablesOfVeryDifferentSizesAreSolvedAlike() {
        double[] sizes = {1e-9, 1, 1e9};
        Domain domain = Domain.box(Vectors.of(3, i -> -sizes[i]), sizes);
        ToDoubleFunction<double[]> scaled = x -> Probe.bowl(Vectors.of(3, i -> x[i] / sizes[i] - 0.25));
        History run = Probe.of(domain, scaled, 0, 0, 0).run(new Cmaes(), 10_000, "sample_size=1");
        assertThat(scaled.applyAsDouble(run.solution())).isLessThan(1e-20);
        assertThat(run.stopReason()).contains("shrunk");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e3, 1e10, 1e14})
    void itFindsAMinimumHoweverWideTheIntegerRangeIs(double bound) {
        double[] best = Vectors.filled(2, -0.3 * bound);
        Problem bowl = Problem.minimize(
                        Domain.integers(2, -bound, bound), (x, random) -> Probe.bowl(Vectors.minus(x, best)))
                .startingAt(bound / 2, bound / 2);
        assertThat(Runs.of(
                        Trial.of(bowl, Factors.configure(new Cmaes(), "sample_size=1"))
                                .withBudget(2000),
                        10))
                .allSatisfy(run -> assertThat(run.solution()).containsExactly(best, within(1 + 1e-9 * bound)));
    }

    @Test
    void anObjectiveWithoutAMinimumEndsTheRunWithAReason() {
        History run = Probe.of(Domain.unbounded(1), x -> x[0], 0).run(new Cmaes(), 100_000, "sample_size=1");
        assertThat(run.stopReason()).contains("without bound");
    }

    @Property(seed = "1", tries = 300)
    void afterTheMarginAnotherIntegerKeepsItsChance(
            @ForAll @IntRange(min = -200, max = 600) int hundredths, @ForAll @IntRange(min = -40, max = 3) int power) {
        Margin.Law law = new Margin(0.05).apply(new Margin.Law(hundredths / 100.0, Math.scalb(1.0, power)), 0, 4);
        double value = Math.max(0, Math.min(4, Math.floor(hundredths / 100.0 + 0.5)));
        double below = value == 0 ? 0 : StandardNormal.cdf((value - 0.5 - law.mean()) / law.deviation());
        double above = value == 4 ? 0 : StandardNormal.cdf((law.mean() - value - 0.5) / law.deviation());
        // At the smallest deviations the mean's last bit is a thousandth of one.
        assertThat(below + above).isGreaterThan(0.05 - 2e-4);
    }

    @Test
    void itWarnsOfManyGenerationsInManyDimensions() {
        Definition large = Definition.minimize(Domain.box(400, 0, 1));
        assertThat(new Cmaes().warning(Task.of(large))).isEmpty();
        assertThat(new Cmaes().warning(Task.of(large.withBudget(1_000_000))).orElseThrow())
                .contains("minutes a run");
    }
}
