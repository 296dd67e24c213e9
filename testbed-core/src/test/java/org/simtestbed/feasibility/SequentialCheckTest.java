package org.simtestbed.feasibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.simtestbed.feasibility.internal.SequentialCheck;
import org.simtestbed.math.Vectors;

class SequentialCheckTest {
    private static final List<Integer> LOOKS = SequentialCheck.doublingLooks(100, 3200);
    private static final List<FeasibilityCheck.Jump> UNITS = Collections.nCopies(4, FeasibilityCheck.Jump.UNIT);
    private static final SequentialCheck CHECK = new SequentialCheck(LOOKS, Score.DEFAULT, 0.95, 0);

    @Test
    void looksDoubleWithinTheLimit() {
        assertThat(LOOKS).containsExactly(100, 200, 400, 800, 1600, 3200);
        assertThat(SequentialCheck.doublingLooks(1, 199)).containsExactly(50, 100);
        assertThat(SequentialCheck.doublingLooks(100, 0)).containsExactly(100);
    }

    /** With six looks, Clopper and Pearson's bound after n rows without a violation is 1 − (0.025 / 6)^(1/n). */
    @Test
    void aChanceConstraintIsClearedAtTheFirstLookThatProvesIt() {
        assertThat(decide(Vectors.filled(3200, -0.01)))
                .isEqualTo(new FeasibilityCheck(FeasibilityVerdict.FEASIBLE, 800, 0.01, 0));
        FeasibilityCheck early = decide(Vectors.filled(400, -0.01));
        assertThat(early.verdict()).isEqualTo(FeasibilityVerdict.UNDECIDED);
        assertThat(early.unseenViolation()).isCloseTo(1 - Math.pow(0.025 / 6, 1 / 400.0) - 0.01, within(1e-10));
    }

    @Test
    void aValueThatIsNotFiniteIsInfeasibleHoweverLateItComes() {
        double[] column = Law.NORMAL.columns(1, 400, 0)[0];
        column[399] = Double.NaN;
        assertThat(decide(column).countsAsFeasible()).isFalse();
    }

    @Test
    void knownMeansOverruleTheReplications() {
        double[][] columns = {Vectors.filled(100, 5), Vectors.filled(100, -5)};
        assertThat(CHECK.decide(columns, new double[] {0, -1}, UNITS))
                .isEqualTo(new FeasibilityCheck(FeasibilityVerdict.FEASIBLE, 0, 0, 0));
        assertThat(CHECK.decide(columns, new double[] {-1, 1e-12}, UNITS).verdict())
                .isEqualTo(FeasibilityVerdict.INFEASIBLE);
        assertThat(CHECK.decide(columns, new double[] {-1, Double.NaN}, UNITS).verdict())
                .isEqualTo(FeasibilityVerdict.FEASIBLE);
    }

    @Test
    void aToleranceIsInTheUnitsOfTheScore() {
        double[][] column = {Vectors.of(100, i -> i % 5)};
        double[] unknown = {Double.NaN};
        Score scaled = Score.DEFAULT.withScales(10);
        assertThat(new SequentialCheck(LOOKS, scaled, 0.95, 0.3)
                        .decide(column, unknown, UNITS)
                        .verdict())
                .isEqualTo(FeasibilityVerdict.FEASIBLE);
        assertThat(new SequentialCheck(LOOKS, scaled, 0.95, 0.21)
                        .decide(column, unknown, UNITS)
                        .verdict())
                .isEqualTo(FeasibilityVerdict.UNDECIDED);
        assertThat(new SequentialCheck(LOOKS, scaled, 0.95, 0.19)
                        .decide(column, unknown, UNITS)
                        .verdict())
                .isEqualTo(FeasibilityVerdict.INFEASIBLE);
    }

    @ParameterizedTest
    @EnumSource(Law.class)
    void onTheBorderEachWrongVerdictIsRare(Law law) {
        int trials = 300;
        for (int constraints : new int[] {1, 4}) {
            List<FeasibilityVerdict> verdicts = IntStream.range(0, trials)
                    .parallel()
                    .mapToObj(trial ->
                            decide(law.columns(constraints, 3200, trial)).verdict())
                    .toList();
            for (FeasibilityVerdict wrong : List.of(FeasibilityVerdict.FEASIBLE, FeasibilityVerdict.INFEASIBLE)) {
                assertThat((double) Collections.frequency(verdicts, wrong) / trials)
                        .isLessThan(0.025 + 3 * Math.sqrt(0.025 * 0.975 / trials));
            }
        }
    }

    private static FeasibilityCheck decide(double[]... columns) {
        return CHECK.decide(columns, Vectors.filled(columns.length, Double.NaN), UNITS);
    }
}
