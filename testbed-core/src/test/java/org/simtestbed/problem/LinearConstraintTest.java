package org.simtestbed.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.simtestbed.problem.LinearConstraint.atLeast;
import static org.simtestbed.problem.LinearConstraint.atMost;
import static org.simtestbed.problem.LinearConstraint.equalTo;

import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.simtestbed.InputException;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.experiment.TimeLimits;
import org.simtestbed.factor.Factors;
import org.simtestbed.internal.engine.Pairing;
import org.simtestbed.math.Vectors;
import org.simtestbed.random.RandomStream;
import org.simtestbed.solver.Solver;

class LinearConstraintTest {
    private static final double[] ONES = {1, 1, 1};
    private static final Domain CUBE = Domain.box(3, 0, 1);

    @Test
    void atLeastIsAtMostWithOppositeSigns() {
        LinearConstraint row = atLeast(new double[] {2, 0, -1}, 3);
        assertThat(row.coefficients()).containsExactly(-2, 0, 1);
        assertThat(row.bound()).isEqualTo(-3);
        assertThat(row).hasToString("-2 x1 + 1 x3 <= -3");
        assertThat(row.holds(new double[] {1.5, 9, 0})).isTrue();
        assertThat(row.holds(new double[] {Math.nextDown(1.5), 9, 0})).isFalse();
    }

    @Test
    void anEqualityForgivesRoundingInAnyUnit() {
        for (double unit : new double[] {1e-20, 1, 1e20}) {
            LinearConstraint row = equalTo(Vectors.filled(3, unit), 0);
            assertThat(row.holds(new double[] {0.1, 0.2, -0.3})).isTrue();
            assertThat(row.holds(new double[] {0.1, 0.2, -0.3 + 1e-10})).isFalse();
        }
    }

    @Test
    void badInputIsRefusedWithItsCause() {
        assertRefused(() -> atMost(new double[] {1, Double.NaN}, 0), "coefficient of x2");
        assertRefused(() -> atLeast(new double[2], 0), "a coefficient other than 0");
        assertRefused(() -> atMost(ONES, Double.POSITIVE_INFINITY), "the bound");
        assertRefused(() -> equalTo(ONES, 1, -1), "the tolerance");
        assertRefused(() -> Domain.box(2, 0, 1).subjectTo("it fits", atMost(ONES, 1)), "it fits has 3 coefficients");
        assertRefused(() -> CUBE.project(new double[2]), "expected 3 values");
    }

    @Test
    void aDomainKnowsWhichOfItsConstraintsAreLinear() {
        LinearConstraint low = atLeast(ONES, 1);
        LinearConstraint high = atMost(ONES, 2);
        Domain linear = CUBE.subjectTo("the sum is from 1 to 2", low, high);
        Domain both = linear.subjectTo("x1 is not 0", x -> x[0] != 0).withIntegers(0);
        assertThat(CUBE.isLinear()).isTrue();
        assertThat(linear.isLinear()).isTrue();
        assertThat(both.isLinear()).isFalse();
        assertThat(both.linearConstraints()).containsExactly(low, high);
        assertThat(both.linearForm(1)).isEmpty();
        assertThat(both.violation(ONES)).contains("it breaks the constraint that the sum is from 1 to 2");
    }

    @Test
    void drawsThatMeetTheConstraintsAreThoseOfThePredicate() {
        Domain lattice = Domain.integers(3, 0, 60);
        assertSameDraws(CUBE.subjectTo("c", atMost(ONES, 0.3)), CUBE.subjectTo("c", x -> Vectors.sum(x) <= 0.3));
        assertSameDraws(lattice.subjectTo("c", equalTo(ONES, 9)), lattice.subjectTo("c", x -> Vectors.sum(x) == 9));
        assertSameDraws(
                CUBE.subjectTo("c", equalTo(ONES, 1, 0.01)),
                CUBE.subjectTo("c", x -> Math.abs(Vectors.sum(x) - 1) <= 0.01));
    }

    @Test
    void aContinuousEqualityProjectsTheFirstDraw() {
        Domain simplex = CUBE.subjectTo("c", equalTo(ONES, 1));
        RandomStream random = RandomStream.at(0, 0, 0);
        RandomStream twin = random.copy();
        for (int draw = 0; draw < 20; draw++) {
            assertThat(simplex.project(CUBE.randomPoint(twin))).contains(simplex.randomPoint(random));
        }
    }

    @Test
    void aRandomPointIsFoundInATinyCornerButNotInAnEmptyDomain() {
        Domain corner = Domain.integers(3, 0, 1e6).subjectTo("c", atMost(ONES, 2));
        assertThat(corner.contains(corner.randomPoint(RandomStream.at(0, 0, 0))))
                .isTrue();
        assertThatThrownBy(() -> CUBE.subjectTo("c", equalTo(ONES, 4)).randomPoint(RandomStream.at(0, 0, 0)))
                .hasMessageContaining("no point was found");
    }

    @Test
    void storedRunsGoStaleWhenARowChanges() {
        Solver solver = search -> {};
        assertThat(key(atMost(ONES, 2), solver))
                .isEqualTo(key(atMost(ONES, 2), solver))
                .isNotEqualTo(key(atMost(ONES, Math.nextUp(2.0)), solver))
                .isNotEqualTo(key(atMost(new double[] {1, 0, 1}, 2), solver));
    }

    private static String key(LinearConstraint row, Solver solver) {
        Problem problem = Problem.minimize(CUBE.subjectTo("c", row), (x, random) -> 0);
        return Pairing.of(
                        ProblemEntry.of(problem),
                        SolverEntry.of(solver),
                        Factors.defaults(Protocol.class),
                        TimeLimits.DEFAULT)
                .key();
    }

    private static void assertSameDraws(Domain declared, Domain tested) {
        RandomStream random = RandomStream.at(0, 0, 0);
        RandomStream twin = random.copy();
        for (int draw = 0; draw < 20; draw++) {
            assertThat(declared.randomPoint(random)).containsExactly(tested.randomPoint(twin));
        }
    }

    private static void assertRefused(ThrowingCallable call, String cause) {
        assertThatThrownBy(call).isInstanceOf(InputException.class).hasMessageContaining(cause);
    }

    @Test
    void theDefaultStartIsTheCentreProjected() {
        Domain shares = Domain.box(4, 0, 1)
                .subjectTo("they add up to 1", LinearConstraint.equalTo(new double[] {1, 1, 1, 1}, 1));
        assertThat(Definition.minimize(shares).initialSolution()).containsOnly(0.25);
    }
}
