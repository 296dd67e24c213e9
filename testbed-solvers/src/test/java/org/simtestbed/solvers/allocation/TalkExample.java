package org.simtestbed.solvers.allocation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.simtestbed.problem.ExactValues;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Sense;
import org.simtestbed.problems.selection.Selection;

/** SELECTION-1 as the allocation library and the solver see it. */
final class TalkExample {
    private TalkExample() {}

    static Problem problem(int systems, int constraints) {
        return new Selection(new Selection.Options(systems, constraints));
    }

    static Rates rates(int systems, int constraints) {
        Problem problem = problem(systems, constraints);
        double[] variances = new double[1 + constraints];
        Arrays.fill(variances, Selection.VARIANCE);
        List<NormalSystem> list = IntStream.rangeClosed(1, systems)
                .mapToObj(i -> new NormalSystem(
                        "s" + i, means(problem.exact(new double[] {i}).orElseThrow()), variances))
                .toList();
        return Rates.normal(
                list,
                problem.definition().constraints().stream()
                        .map(name -> Threshold.atMost(name, 0))
                        .toList(),
                Sense.MINIMIZE);
    }

    private static double[] means(ExactValues exact) {
        return DoubleStream.concat(DoubleStream.of(exact.objective()), Arrays.stream(exact.constraints()))
                .toArray();
    }
}
