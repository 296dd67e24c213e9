package org.simtestbed.solvers.dasso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Task;
import org.simtestbed.solvers.Probe;

class DassoTest {
    private static final BigInteger SEED = BigInteger.TWO.pow(158).add(new BigInteger("12345678901234567890123"));

    @Test
    void theGeneratorGivesNumPysNumbers() {
        Pcg64 generator = Pcg64.seeded(SEED);
        assertThat(Vectors.of(2, i -> generator.nextReal())).containsExactly(0.8890802483478958, 0.267365684907502);
        assertThat(generator.permutation(10)).containsExactly(2, 8, 0, 3, 9, 5, 6, 4, 7, 1);
    }

    @Test
    void theSobolPointsAreSciPys() {
        List<double[]> points = ScrambledSobol.points(3, 4, Pcg64.spawned(SEED));
        assertThat(points.get(0)).containsExactly(0.6352544873952866, 0.9328885180875659, 0.01828758977353573);
        assertThat(points.get(3)).containsExactly(0.8560852790251374, 0.4867332438006997, 0.6191409407183528);
    }

    @Test
    void aFieldsCovarianceIsTheInverseOfItsPrecision() {
        Lattice lattice = new Lattice(Domain.integers(new double[] {0, 5}, new double[] {2, 6}), new int[] {1, 0});
        RealMatrix precision = MatrixUtils.createRealIdentityMatrix(6);
        for (int one = 0; one < 6; one++) {
            for (int other = 0; other < 6; other++) {
                double[] gap = Vectors.minus(lattice.with(new double[2], one), lattice.with(new double[2], other));
                if (Vectors.norm(gap) == 1) {
                    precision.setEntry(one, other, gap[0] == 0 ? -0.1 : -0.3);
                }
            }
        }
        RealMatrix covariance = new Field(lattice, 4, new double[] {0.1, 0.3}, 1)
                .covariance(IntStream.range(0, 6).toArray());
        assertThat(covariance
                        .multiply(precision.scalarMultiply(4))
                        .subtract(MatrixUtils.createRealIdentityMatrix(6))
                        .getNorm())
                .isLessThan(1e-12);
    }

    @Test
    void theExpectedImprovementIsTheMeanOfThePositivePart() {
        assertThat(new Improvement(0, 4).expectedImprovement()).isCloseTo(2 / Math.sqrt(2 * Math.PI), within(1e-15));
        assertThat(new Improvement(1, 1).expectedImprovement() - new Improvement(-1, 1).expectedImprovement())
                .isCloseTo(1, within(1e-14));
        assertThat(new Improvement(3, 0).expectedImprovement()).isEqualTo(3);
        assertThat(new Improvement(0, 0).expectedImprovement()).isZero();
    }

    @Property(seed = "1")
    void droppingDominatedImprovementsKeepsTheMostPromising(
            @ForAll @Size(min = 1, max = 12) List<@IntRange(max = 24) Integer> cells) {
        List<Improvement> all = cells.stream()
                .map(cell -> new Improvement(cell / 5 - 2, 1 + cell % 5))
                .toList();
        List<Improvement> kept = Improvement.undominated(all, improvement -> improvement);
        assertThat(kept.get(Improvement.mostPromising(kept))).isSameAs(all.get(Improvement.mostPromising(all)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"[]", "[[0, 1, 2]]", "[[2, 0], [1]]", "[[0], [1], [2]]"})
    void withoutNoiseEveryDecompositionFindsTheMinimum(String groups) {
        Probe probe = Probe.of(Domain.integers(3, -2, 2), Probe::bowl, 2, 2, 2);
        assertThat(probe.run(new Dasso(), 300, "sample_size=1", "decomposition=" + groups)
                        .solution())
                .containsExactly(0, 0, 0);
    }

    @Test
    void oneVariableFormsOneGroup() {
        assertThat(Probe.of(Domain.integers(1, -20, 40), Probe::bowl, 9)
                        .run(new Dasso(), 1000)
                        .solution())
                .containsExactly(0);
    }

    @Test
    void aBudgetThatEndsInTheDesignStillGetsItsLeader() {
        Probe probe = Probe.of(Domain.integers(4, -4, 4), Probe::bowl, 4, 4, 4, 4);
        History history = probe.run(new Dasso(), 155);
        assertThat(history.stopReason()).contains("initial design");
        assertThat(Probe.bowl(history.solution()))
                .isEqualTo(
                        probe.points().stream().mapToDouble(Probe::bowl).min().orElseThrow());
    }

    @Test
    void groupsMustCoverTheVariablesAndTheseMustVary() {
        Dasso partial = Factors.configure(new Dasso(), "decomposition=[[0], [2]]");
        assertThat(partial.objection(Task.of(Definition.minimize(Domain.integers(3, 0, 1))))
                        .orElseThrow())
                .contains("variables 0 to 2");
        assertThat(new Dasso()
                        .objection(Task.of(Definition.minimize(Domain.integers(3, 1, 1))))
                        .orElseThrow())
                .contains("two values");
    }
}
