package org.simtestbed.problems;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Constraints;
import org.simtestbed.problem.Domain;
import org.simtestbed.random.RandomStream;

class LinearDomainsTest {
    record Case(Predicate<double[]> formula, double size, String id, List<String> factors) {}

    static List<Case> cases() {
        return List.of(
                new Case(x -> Math.abs(Vectors.sum(x) - 1) <= 5e-11, 0.2, "NETWORK-1", List.of()),
                new Case(x -> Vectors.sum(x) <= 350, 150, "AMUSEMENTPARK-1", List.of()),
                new Case(
                        x -> 0.1 * x[0] + 0 * x[1] + 2.7 * x[2] <= 500,
                        900,
                        "FACSIZE-2",
                        List.of("installation_costs=[0.1, 0, 2.7]")),
                new Case(x -> 2 * x[0] + 4 * x[1] + 6 * x[2] + 8 * x[3] <= 80, 15, "TABLEALLOCATION-1", List.of()),
                new Case(x -> x[0] >= x[1] && x[1] >= x[2], 100, "RMITD-1", List.of()));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theRowsAgreeWithTheFormulaToTheLastBit(Case given) {
        Domain domain = domain(given.id(), given.factors().toArray(String[]::new));
        Domain relaxed = domain.withoutIntegers();
        assertThat(domain.isLinear()).isTrue();
        RandomStream random = RandomStream.at(0, 0, 0);
        for (int trial = 0; trial < 200; trial++) {
            double[] x = Vectors.of(domain.dimension(), i -> random.uniform(0, given.size()));
            assertThat(domain.project(x).orElseThrow()).matches(given.formula());
            double[] inside = relaxed.project(x).orElseThrow();
            double[] outside = x;
            // Bisection ends at neighbouring numbers on the two sides of the boundary.
            for (int step = 0; step < 80; step++) {
                double[] middle = relaxed.clip(Vectors.along(inside, 0.5, Vectors.minus(outside, inside)));
                boolean holds = given.formula().test(middle);
                assertThat(relaxed.contains(middle)).isEqualTo(holds);
                inside = holds ? middle : inside;
                outside = holds ? outside : middle;
            }
        }
    }

    @Test
    void aConstraintThatAlwaysHoldsKeepsItsWordsAndClass() {
        List<Domain> domains = List.of(
                domain("FACSIZE-2", "installation_costs=[0, 0, 0]"),
                domain("RMITD-1", "time_horizon=1", "prices=[100]", "demand_means=[50]"));
        assertThat(domains).allSatisfy(domain -> {
            assertThat(domain.constraints()).isEqualTo(Constraints.DETERMINISTIC);
            assertThat(domain.deterministicConstraints()).hasSize(1);
            assertThat(domain.contains(Vectors.filled(domain.dimension(), 1e9))).isTrue();
        });
    }

    private static Domain domain(String id, String... factors) {
        return Problems.named(id, factors).definition().domain();
    }
}
