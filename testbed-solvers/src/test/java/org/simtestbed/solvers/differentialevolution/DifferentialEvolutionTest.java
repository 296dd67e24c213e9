package org.simtestbed.solvers.differentialevolution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Domain;
import org.simtestbed.random.RandomStream;
import org.simtestbed.solver.support.SearchBox;
import org.simtestbed.solvers.Baselines;

class DifferentialEvolutionTest {
    private final RandomStream random = RandomStream.at(0, 0, 0);
    private final SearchBox box = Baselines.box(Domain.box(6, 0, 1), new double[6]);

    @ParameterizedTest
    @CsvSource({"0, 1", "1, 6"})
    void theCrossoverTakesOneVariableOrAll(String crossover, double taken) {
        DifferentialEvolution solver = Factors.configure(new DifferentialEvolution(), "crossover=" + crossover);
        assertThat(Vectors.sum(solver.cross(new double[6], Vectors.filled(6, 1), box, random)))
                .isEqualTo(taken);
    }

    @Test
    void aVariableOutsideTheBoxIsDrawnAnew() {
        DifferentialEvolution solver = Factors.configure(new DifferentialEvolution(), "crossover=1");
        assertThat(Arrays.stream(solver.cross(new double[6], Vectors.filled(6, 2), box, random)))
                .doesNotHaveDuplicates()
                .allMatch(x -> x > 0 && x < 1);
    }

    @Test
    void aMutantIsMadeOfThreeOtherMembers() {
        double[][] members = {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};
        for (int target = 0; target < members.length; target++) {
            double[] mutant = new DifferentialEvolution().mutant(members, target, random);
            assertThat(mutant).containsExactlyInAnyOrder(0, 1, 0.5, -0.5);
            assertThat(mutant[target]).isZero();
        }
    }
}
