package org.simtestbed.feasibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.simtestbed.math.Vectors;
import org.simtestbed.testing.Checkout;

class ScoreIntervalTest {
    private static final FeasibilityOptions QUICK = FeasibilityOptions.DEFAULT.withResamples(999);

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "-3 -2.5 -2 -1.8 -1.5 -1 -0.7 0 1 4; -2.21225904; 2.47377546",
                "97*-0.05 3*0.95; -0.04377003; 0.03517605",
                "100*-0.01; -0.04621669; 0.02621669",
                "17*-6 2*-5 -2; -6.13215538; -4.43948529"
            })
    void oneConstraintHasTheBoundsOfAnIndependentComputation(String values, double lower, double upper) {
        Feasibility judged = Feasibility.of(Replications.ofColumns(column(values)));
        assertThat(judged.scoreInterval().lower()).isCloseTo(-upper, within(1e-8));
        assertThat(judged.scoreInterval().upper()).isCloseTo(-lower, within(1e-8));
        assertThat(judged.constraints().get(0).interval().upper()).isCloseTo(upper, within(1e-8));
    }

    @Test
    void theIntervalsMatchTheReferenceToTwoPercentOfTheirWidth() throws IOException {
        JsonNode all = Checkout.referenceJson("feasibility/intervals.json");
        assertThat(all.size()).isEqualTo(11);
        for (Map.Entry<String, JsonNode> table : all.properties()) {
            Replications data =
                    Replications.ofRows(Files.readAllLines(Checkout.reference("feasibility/" + table.getKey())).stream()
                            .skip(1)
                            .map(line -> Arrays.stream(line.split(","))
                                    .mapToDouble(Double::parseDouble)
                                    .toArray())
                            .toArray(double[][]::new));
            for (Map.Entry<String, JsonNode> norm : table.getValue().properties()) {
                double[] ends = Checkout.doubles(norm.getValue());
                Interval interval = Feasibility.of(
                                data, FeasibilityOptions.DEFAULT.withScore(Score.DEFAULT.withNorm(norm.getKey())))
                        .scoreInterval();
                assertThat(new double[] {interval.lower(), interval.upper()})
                        .as(table.getKey() + " " + norm.getKey())
                        .containsExactly(ends, within(0.02 * (ends[1] - ends[0])));
            }
        }
    }

    /** Clopper and Pearson's bound after n rows without a violation is 1 − 0.025^(1/n). */
    @ParameterizedTest
    @CsvSource({"0.05, 72", "0.01, 368"})
    void rowsWithoutAViolationProveALimitOnlyOnceTheyAreEnough(double limit, int needed) {
        assertThat(noViolation(limit, needed).verdict(0)).isEqualTo(FeasibilityVerdict.FEASIBLE);
        assertThat(noViolation(limit, needed - 1).verdict(0)).isEqualTo(FeasibilityVerdict.UNDECIDED);
        assertThat(noViolation(limit, 20).replicationsToDecide()).hasValue(needed);
        assertThat(noViolation(limit, needed).replicationsToDecide()).isEmpty();
    }

    @Test
    void anEstimateOnTheBorderIsNeverDecided() {
        assertThat(Feasibility.of(Replications.ofColumns(column("-2 -1 0 1 2"))).replicationsToDecide())
                .isEmpty();
    }

    @Test
    void theRowsSaidToDecideDoSoIfTheyRepeatTheSample() {
        double[] values = column("-2 -1 0.5 1 2");
        long needed = Feasibility.of(Replications.ofColumns(values))
                .replicationsToDecide()
                .orElseThrow();
        IntFunction<FeasibilityVerdict> after =
                copies -> Feasibility.of(Replications.ofColumns(Vectors.of(5 * copies, i -> values[i % 5])))
                        .verdict(0);
        assertThat(after.apply((int) needed / 5 + 1)).isEqualTo(FeasibilityVerdict.INFEASIBLE);
        assertThat(after.apply((int) needed / 5 - 1)).isEqualTo(FeasibilityVerdict.UNDECIDED);
    }

    @Test
    void anExactConstraintHasNoWidthAndMustNotVary() {
        Replications data = Replications.ofColumns(column("5*0"), column("-9 -8 -10 -9.5 -8.5"));
        assertThat(Feasibility.of(data).verdict(0)).isEqualTo(FeasibilityVerdict.UNDECIDED);
        assertThat(Feasibility.of(data.withExact(0)).scoreInterval()).isEqualTo(new Interval(0, 0));
        assertThat(Feasibility.of(data.withExact(0)).verdict(0)).isEqualTo(FeasibilityVerdict.FEASIBLE);
        assertThat(Feasibility.of(Replications.ofColumns(column("1e-9")).withExact(0))
                        .verdict(0))
                .isEqualTo(FeasibilityVerdict.INFEASIBLE);
        assertThatThrownBy(() -> data.withExact(1))
                .hasMessage("constraint 2 is declared exact, but its replications differ");
    }

    @Property(seed = "1", tries = 300)
    void theIntervalHoldsItsEstimateAndGrowsWithTheConfidence(
            @ForAll Law law,
            @ForAll @IntRange(min = 1, max = 9) int constraints,
            @ForAll @IntRange(min = 2, max = 40) int rows,
            @ForAll @IntRange(min = -3, max = 3) int shift,
            @ForAll @IntRange(min = 0, max = 2) int norm) {
        double[][] columns = law.columns(constraints, rows, 0);
        Arrays.stream(columns).forEach(column -> Arrays.setAll(column, i -> column[i] + shift / 2.0));
        FeasibilityOptions options =
                QUICK.withScore(Score.DEFAULT.withNorm(norm == 0 ? Double.POSITIVE_INFINITY : norm));
        Feasibility usual = Feasibility.of(Replications.ofColumns(columns), options);
        Interval sure =
                Feasibility.of(usual.data(), options.withConfidence(0.999999)).scoreInterval();
        assertThat(List.of(
                        sure.lower(),
                        usual.scoreInterval().lower(),
                        usual.score(),
                        usual.scoreInterval().upper(),
                        sure.upper()))
                .allMatch(Double::isFinite)
                .isSorted();
    }

    @Property(seed = "2", tries = 60)
    void unitsScaleTheIntervalAndNothingElse(
            @ForAll @IntRange(min = -900, max = 900) int exponent, @ForAll @IntRange(min = 0, max = 1000) int trial) {
        double[][] columns = Law.LOGNORMAL.columns(5, 30, trial);
        Interval plain = Feasibility.of(Replications.ofColumns(columns), QUICK).scoreInterval();
        Arrays.stream(columns).forEach(column -> Arrays.setAll(column, i -> Math.scalb(column[i], exponent)));
        assertThat(Feasibility.of(Replications.ofColumns(columns), QUICK).scoreInterval())
                .isEqualTo(new Interval(Math.scalb(plain.lower(), exponent), Math.scalb(plain.upper(), exponent)));
    }

    @ParameterizedTest
    @EnumSource(Law.class)
    void withEightBindingConstraintsItCovers(Law law) {
        assertThat(coverage(law, 8, 100, QUICK, 400)).isGreaterThanOrEqualTo(0.93);
    }

    /** The docs state these figures. */
    @Tag("slow")
    @ParameterizedTest
    @EnumSource(Law.class)
    void itCoversWithAnyNumberOfBindingConstraints(Law law) {
        for (int constraints : new int[] {1, 8, 32, 200}) {
            int trials = constraints > 32 ? 500 : 2000;
            double usual = coverage(law, constraints, 100, QUICK, trials);
            double few = coverage(law, constraints, 20, QUICK, trials);
            double summed = coverage(law, constraints, 100, QUICK.withScore(Score.DEFAULT.withNorm(1)), trials);
            double paper = coverage(law, constraints, 100, QUICK.withInterval(IntervalMethod.PERCENTILE), trials);
            System.out.println("# Coverage, " + law + ", " + constraints + " binding: " + usual + ", 20 rows " + few
                    + ", L1 " + summed + ", percentile " + paper);
            assertThat(List.of(usual, few, summed)).allMatch(share -> share >= 0.93);
        }
    }

    private static double coverage(Law law, int constraints, int rows, FeasibilityOptions options, int trials) {
        return (double) IntStream.range(0, trials)
                        .parallel()
                        .filter(trial -> Feasibility.of(
                                        Replications.ofColumns(law.columns(constraints, rows, trial)),
                                        options.withSeed(trial % 20, 0))
                                .scoreInterval()
                                .contains(0))
                        .count()
                / trials;
    }

    private static Feasibility noViolation(double limit, int rows) {
        return Feasibility.of(Replications.ofColumns(Vectors.filled(rows, -limit)));
    }

    /** Reads values such as "1 3*2", which are 1, 2, 2 and 2. */
    private static double[] column(String text) {
        return Arrays.stream(text.split(" "))
                .map(item -> (item.contains("*") ? item : "1*" + item).split("\\*"))
                .flatMapToDouble(
                        item -> Arrays.stream(Vectors.filled(Integer.parseInt(item[0]), Double.parseDouble(item[1]))))
                .toArray();
    }
}
