package org.simtestbed.solvers.ocba;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.ExactValues;
import org.simtestbed.problem.Problem;
import org.simtestbed.random.RandomStream;
import org.simtestbed.solver.History;
import org.simtestbed.solvers.Baselines;
import org.simtestbed.solvers.BuiltIn;
import org.simtestbed.solvers.Probe;
import org.simtestbed.solvers.Runs;
import org.simtestbed.testing.Checkout;

class OcbaTest {
    private static final double SIGMA = 3;

    @Test
    void theClassicRatiosComeOut() {
        double[] deviations = {1, 1, 3, 3, 2};
        Estimate[] systems = IntStream.range(0, 5)
                .mapToObj(i -> estimate(i + 1, deviations[i], new double[0], new double[0]))
                .toArray(Estimate[]::new);
        double[] shares = Shares.of(systems, 0);
        assertThat(shares)
                .containsExactly(new double[] {0.224099, 0.172423, 0.387951, 0.172423, 0.043106}, within(1e-6));
        assertThat(Ocba.handOut(shares, systems, 20)).containsExactly(4, 0, 16, 0, 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"unconstrained", "constrained"})
    void sharesAndBatchesMatchTheReference(String section) {
        for (JsonNode known : Baselines.exact("ocba").get(section)) {
            Estimate[] systems = IntStream.range(0, known.get("means").size())
                    .mapToObj(i -> estimate(
                            known.get("means").get(i).asDouble(),
                            known.get("sds").get(i).asDouble(),
                            Checkout.doubles(known.path("constraint_means").path(i)),
                            Checkout.doubles(known.path("constraint_sds").path(i))))
                    .toArray(Estimate[]::new);
            int leader = Shares.leader(systems);
            double[] shares = Shares.of(systems, leader);
            Baselines.assertMatches(known.get("shares"), shares);
            if (known.has("recommended")) {
                assertThat(leader + 1).isEqualTo(known.get("recommended").asInt());
            } else {
                Baselines.assertMatches(
                        known.get("batch_of_20"),
                        Arrays.stream(Ocba.handOut(shares, systems, 20))
                                .asDoubleStream()
                                .toArray());
            }
        }
    }

    @Test
    void atTheTrueMeansOfSelection1SharesAndRateMatchTheReference() {
        Problem problem = BuiltIn.problem("SELECTION-1");
        List<ExactValues> means = IntStream.rangeClosed(1, 26)
                .mapToObj(i -> problem.exact(new double[] {i}).orElseThrow())
                .toList();
        Estimate[] systems = means.stream()
                .map(exact -> estimate(exact.objective(), SIGMA, exact.constraints(), new double[] {SIGMA}))
                .toArray(Estimate[]::new);
        double[] shares = Shares.of(systems, Shares.leader(systems));
        JsonNode known = Baselines.exact("ocba").get("selection_1");
        Baselines.assertMatches(known.get("shares"), shares);
        // The rate of the slowest way to go wrong: the best looks infeasible, or a rival looks feasible and better.
        double variance = SIGMA * SIGMA;
        double rate = shares[0] * square(means.get(0).constraints()[0]) / (2 * variance);
        for (int i = 1; i < shares.length; i++) {
            double gap = Math.max(0, means.get(i).objective() - means.get(0).objective());
            rate = Math.min(
                    rate,
                    square(gap) / (2 * variance * (1 / shares[0] + 1 / shares[i]))
                            + shares[i] * square(Math.max(0, means.get(i).constraints()[0])) / (2 * variance));
        }
        Baselines.assertMatches(known.get("rate"), rate);
    }

    @Property(seed = "1", tries = 300)
    void withTiesAndWithoutNoiseSharesStillAddUpToOne(@ForAll @IntRange(max = 100_000) int stream) {
        RandomStream random = RandomStream.at(stream, 0, 0);
        Estimate[] systems = Stream.generate(() ->
                        estimate(random.below(2), random.below(2), new double[] {random.below(3) - 1}, new double[] {
                            random.below(2)
                        }))
                .limit(1 + random.below(4))
                .toArray(Estimate[]::new);
        double[] shares = Shares.of(systems, Shares.leader(systems));
        assertThat(Vectors.sum(shares)).isCloseTo(1, within(1e-12));
        assertThat(Arrays.stream(shares).min().orElseThrow()).isNotNegative();
        assertThat(Arrays.stream(Ocba.handOut(shares, systems, 7)).sum()).isEqualTo(7);
    }

    @Test
    void itSpendsTheWholeBudgetAndPromisesNothing() {
        History run =
                Baselines.named("SELECTION-1", List.of()).trial("OCBA", 777).run();
        assertThat(run.used()).isEqualTo(777);
        assertThat(Runs.note(run, "guarantee")).startsWith("none");
    }

    /** Returns the estimate from ten replications that have exactly these means and deviations. */
    private static Estimate estimate(
            double mean, double deviation, double[] constraintMeans, double[] constraintDeviations) {
        AtomicInteger next = new AtomicInteger();
        Definition definition = Definition.minimize(Domain.box(1, 0, 1))
                .withConstraints(Definition.numbered("g", constraintMeans.length));
        Probe probe = new Probe(definition, (x, outcome) -> {
            double z = (next.getAndIncrement() % 2 == 0 ? 1 : -1) * Math.sqrt(0.9);
            outcome.setObjective(mean + deviation * z);
            IntStream.range(0, constraintMeans.length)
                    .forEach(l -> outcome.setConstraint(l, constraintMeans[l] + constraintDeviations[l] * z));
        });
        AtomicReference<Estimate> estimate = new AtomicReference<>();
        probe.run(
                search -> estimate.set(
                        Estimate.of(search.evaluate(search.initialSolution(), 10), constraintMeans.length)),
                10);
        return estimate.get();
    }

    private static double square(double x) {
        return x * x;
    }
}
