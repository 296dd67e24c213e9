package org.simtestbed.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.factor.Setting;
import org.simtestbed.math.Moments;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.FunctionProblem;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Sample;
import org.simtestbed.solver.Task;
import org.simtestbed.solver.Trial;
import org.simtestbed.solver.support.SearchBox;
import org.simtestbed.testing.Checkout;

/** The small problems on which the baseline solvers have reference values. */
public final class Baselines {
    private Baselines() {}

    /** A problem with the means of its objective and of its largest constraint. */
    public record Known(
            ProblemEntry entry, ToDoubleFunction<double[]> objective, ToDoubleFunction<double[]> constraint) {
        public Trial trial(String solver, long budget, String... factors) {
            return entry.trial(SolverEntry.of(BuiltIn.solver(solver), factors)).withBudget(budget);
        }
    }

    public static Known named(String name, List<Setting> factors) {
        return switch (name) {
            case "corner" -> noisy(Domain.integers(2, 0, 20), Probe::bowl, 5, x -> 10 - x[0] - x[1], 15, 18);
            case "ellipsoid" ->
                noisy(
                        Domain.box(3, -5, 5),
                        x -> square(x[0] - 1) + 10 * square(x[1] - 1) + 100 * square(x[2] - 1),
                        1,
                        null,
                        -3,
                        4,
                        -2);
            case "slippage" -> systems(new double[] {0, 1, 1, 1, 1}, null);
            case "slippage-constrained" -> systems(new double[] {0, 1, 1, -1, -1}, new double[] {-1, -1, -1, 1, 1});
            default -> {
                ProblemEntry entry = Catalog.load().problem(name, factors);
                Problem problem = entry.problem();

                yield new Known(
                        entry,
                        x -> Runs.exact(problem, x),
                        x -> Arrays.stream(problem.exact(x).orElseThrow().constraints())
                                .max()
                                .orElse(0));
            }
        };
    }

    /** Returns systems 0, 1, … with noise of deviation 2, which start at the last. The constraint may be null. */
    public static Known systems(double[] objectives, double[] constraints) {
        return noisy(
                Domain.integers(1, 0, objectives.length - 1),
                x -> objectives[(int) x[0]],
                2,
                constraints == null ? null : x -> constraints[(int) x[0]],
                objectives.length - 1);
    }

    /** Returns the share of runs whose solution has a property. */
    public static double share(List<History> runs, Predicate<double[]> property) {
        return runs.stream().map(History::solution).filter(property).count() / (double) runs.size();
    }

    private static Known noisy(
            Domain domain,
            ToDoubleFunction<double[]> objective,
            double noise,
            ToDoubleFunction<double[]> constraint,
            double... start) {
        FunctionProblem problem = Problem.minimize(
                        domain, (x, random) -> random.normal(objective.applyAsDouble(x), noise))
                .startingAt(start);
        return constraint == null
                ? new Known(ProblemEntry.of(problem), objective, x -> 0)
                : new Known(
                        ProblemEntry.of(
                                problem.subjectTo("g", (x, random) -> random.normal(constraint.applyAsDouble(x), 2))),
                        objective,
                        constraint);
    }

    private static double square(double x) {
        return x * x;
    }

    /** Returns a section of the exact reference values. */
    public static JsonNode exact(String section) {
        return Checkout.referenceJson("baselines/exact.json").get(section);
    }

    /** Asserts agreement with a reference number, or list of numbers, to 1e-6, relative or absolute. */
    public static void assertMatches(JsonNode expected, double... actual) {
        double[] wanted = expected.isArray() ? Checkout.doubles(expected) : new double[] {expected.doubleValue()};
        assertThat(actual).hasSameSizeAs(wanted);
        for (int i = 0; i < wanted.length; i++) {
            assertThat(actual[i])
                    .as("entry %d of %s", i, expected)
                    .isCloseTo(wanted[i], within(1e-6 * Math.max(1, Math.abs(wanted[i]))));
        }
    }

    /** Returns the search box of a domain around a start. */
    public static SearchBox box(Domain domain, double... start) {
        return SearchBox.of(Task.of(Definition.minimize(domain).startingAt(start)));
    }

    /** Returns a sample whose one constraint has exactly a given mean and standard deviation. */
    public static Sample sampleWith(int count, double mean, double deviation) {
        double[] values = Vectors.of(count, j -> j);
        Moments moments = Moments.of(values);
        AtomicInteger next = new AtomicInteger();
        Problem problem = Problem.minimize(Domain.box(1, 0, 1), (x, random) -> 0)
                .subjectTo(
                        "g",
                        (x, random) -> mean
                                + deviation * (values[next.getAndIncrement()] - moments.mean()) / moments.deviation());
        AtomicReference<Sample> sample = new AtomicReference<>();
        Trial.of(problem, search -> sample.set(search.evaluate(search.initialSolution(), count)))
                .run();
        return sample.get();
    }
}
