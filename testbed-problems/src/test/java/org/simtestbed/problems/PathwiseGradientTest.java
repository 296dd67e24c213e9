package org.simtestbed.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Problem;
import org.simtestbed.random.RandomStream;

/** On the same random numbers, a gradient is the slope of its replication. */
class PathwiseGradientTest {
    // Short enough that no kink lies within it, and long enough that rounding costs only about 1e-7.
    private static final double STEP = 1e-7;
    private static final int REPLICATIONS = 10;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "AMBULANCE-1",
                "CNTNEWS-1",
                "CONTAM-2",
                "ERM-EXAMPLE-1",
                "EXAMPLE-1",
                "FACSIZE-1",
                "FIXEDSAN-1",
                "MM1-1",
                "SAN-1",
                "SAN-2"
            })
    void ofTheObjectiveIsItsFiniteDifference(String id) {
        compare(Problems.named(id), Outcome::objective, Outcome::gradient);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void ofADeadlineIsItsFiniteDifference(int deadline) {
        compare(
                Problems.named("SAN-2", "constraint_nodes=[3, 6, 8]", "length_to_node_constraint=[1, 2, 3]"),
                outcome -> outcome.constraint(deadline),
                (outcome, i) -> outcome.constraintGradient(deadline, i));
    }

    private static void compare(
            Problem problem, ToDoubleFunction<Outcome> value, ToDoubleBiFunction<Outcome, Integer> slope) {
        RandomStream random = RandomStream.at(3, 0, 0);
        for (int point = 0; point < 5; point++) {
            double[] x = problem.randomSolution(random);
            Replications centre = new Replications(problem, REPLICATIONS, x);
            for (int i = 0; i < x.length; i++) {
                Replications above = moved(problem, x, i, STEP);
                Replications below = moved(problem, x, i, -STEP);
                for (int j = 0; j < REPLICATIONS; j++) {
                    double difference =
                            (value.applyAsDouble(above.get(j)) - value.applyAsDouble(below.get(j))) / (2 * STEP);
                    assertThat(slope.applyAsDouble(centre.get(j), i))
                            .as("x%d at %s", i + 1, Arrays.toString(x))
                            .isCloseTo(difference, within(1e-5 * Math.max(1, Math.abs(difference))));
                }
            }
        }
    }

    private static Replications moved(Problem problem, double[] x, int variable, double step) {
        double[] moved = x.clone();
        moved[variable] += step;
        return new Replications(problem, REPLICATIONS, moved);
    }
}
