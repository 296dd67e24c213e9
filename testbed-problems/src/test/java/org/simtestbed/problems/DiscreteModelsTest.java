package org.simtestbed.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simtestbed.factor.Factors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Problem;
import org.simtestbed.problems.buffers.BufferAllocation;
import org.simtestbed.problems.mm1discrete.DiscreteQueue;
import org.simtestbed.problems.weighted.WeightedBowl;

class DiscreteModelsTest {
    @ParameterizedTest
    @CsvSource({"1, 1.508421", "6, 1.098080", "11, 2.142668", "28, 0.671716", "38, 0.901202"})
    void theQueuesExactValuesMatchAnIndependentCalculation(double x, double expected) {
        assertThat(exact(new DiscreteQueue(), x)).isCloseTo(expected, within(5e-7));
        new Replications(new DiscreteQueue(), 4000, x).hasMean("objective", expected);
    }

    @Test
    void theQueuesOptimumIsTheBestOfItsFiftyPoints() {
        Problem queue = new DiscreteQueue();
        assertThat(queue.definition().optimalSolution().orElseThrow()).containsExactly(28);
        assertThat(queue.definition().optimalValue())
                .hasValue(IntStream.rangeClosed(1, 50)
                        .mapToDouble(x -> exact(queue, x))
                        .min()
                        .orElseThrow());
    }

    @Property(seed = "1")
    void theSecondCustomerWaitsOnlyIfTheFirstIsStillThere(
            @ForAll @DoubleRange(min = 0.1, max = 9) double arrival,
            @ForAll @DoubleRange(min = 0.1, max = 9) double service) {
        Problem queue = Factors.configure(
                new DiscreteQueue(),
                "customers=2",
                "arrival_rate=" + arrival,
                "knots=0,2",
                "service_rates=" + service / 2 + "," + 1.5 * service);
        assertThat(exact(queue, 1)).isCloseTo((1 + arrival / (arrival + service) / 2) / service, within(1e-12));
    }

    @Test
    void aLongQueueReachesItsSteadyState() {
        assertThat(exact(Factors.configure(new DiscreteQueue(), "customers=100000"), 27))
                .isCloseTo(1 / (2.0 - 1), within(1e-4));
    }

    @Test
    void theBowlIsItsFormula() {
        Problem bowl = new WeightedBowl();
        assertThat(exact(bowl, bowl.definition().initialSolution())).isEqualTo(18 + 72 + 16 + 64 + 64 + 4.5);
        assertThat(bowl.definition().optimalSolution().orElseThrow()).containsExactly(2, 4, 5, 1, 3, 2);
        assertThat(bowl.definition().optimalValue()).hasValue(0);
    }

    @Test
    void aCentreOffTheLatticeHasTheNearestPointAsOptimum() {
        Definition definition = Factors.configure(new WeightedBowl(), "weights=1,2", "center=2.25,9", "levels=4")
                .definition();
        assertThat(definition.optimalSolution().orElseThrow()).containsExactly(2, 4);
        assertThat(definition.optimalValue()).hasValue(0.0625 + 50);
        assertThat(definition.initialSolution()).containsExactly(4, 1);
    }

    /** The jobs past the first machine's service form an M/M/1 queue with room for the buffer and two more. */
    @ParameterizedTest
    @CsvSource({"1, 1, 0", "1, 1, 4", "1, 1.5, 1", "2, 0.8, 3"})
    void twoMachinesFollowTheirFormula(double first, double second, int buffer) {
        double states = IntStream.rangeClosed(0, buffer + 2)
                .mapToDouble(n -> Math.pow(first / second, n))
                .sum();
        double throughput = second * (1 - 1 / states);
        Problem line = Factors.configure(new BufferAllocation(), "service_rates=" + first + "," + second);
        new Replications(line, 4000, buffer)
                .hasMean("throughput", throughput)
                .hasMean("objective", 100 * throughput - buffer);
    }

    @Test
    void threeEqualMachinesWithoutBuffersFinish22JobsIn39() {
        Problem line = Factors.configure(new BufferAllocation(), "service_rates=1,1,1");
        new Replications(line, 4000, 0, 0).hasMean("throughput", 22.0 / 39);
    }

    @Test
    void aLineRunsAsFastBackwards() {
        Problem forwards = Factors.configure(new BufferAllocation(), "service_rates=2,1,0.8,1.3");
        Problem backwards = Factors.configure(new BufferAllocation(), "service_rates=1.3,0.8,1,2");
        double[] there = new Replications(forwards, 3000, 0, 3, 1).values("throughput");
        double[] back = new Replications(backwards, 3000, 1, 3, 0).values("throughput");
        double[] differences = IntStream.range(0, there.length)
                .mapToDouble(j -> there[j] - back[j])
                .toArray();
        Replications.assertMean("difference", differences, 0);
    }

    @Test
    void factorsThatDoNotAgreeAreNamed() {
        assertThatThrownBy(() -> Factors.configure(new DiscreteQueue(), "knots=1,5"))
                .hasMessageContaining("service_rates: expected 2 entries");
        assertThatThrownBy(() -> Factors.configure(new DiscreteQueue(), "knots=5,5", "service_rates=1,2"))
                .hasMessageContaining("knots: must rise");
        assertThatThrownBy(() -> Factors.configure(new WeightedBowl(), "weights=1,2"))
                .hasMessageContaining("center: expected 2 entries");
        assertThatThrownBy(() -> Factors.configure(new BufferAllocation(), "service_rates=1"))
                .hasMessageContaining("at least two machines");
        assertThatThrownBy(() -> Factors.configure(new BufferAllocation(), "run_length=1e12"))
                .hasMessageContaining("run_length");
    }

    private static double exact(Problem problem, double... x) {
        return problem.exact(x).orElseThrow().objective();
    }
}
