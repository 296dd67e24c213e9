package org.simtestbed.study.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simtestbed.Numbers;
import org.simtestbed.analysis.MainEffect;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.engine.Noise;
import org.simtestbed.internal.runtime.Failures;
import org.simtestbed.internal.runtime.Workers;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.Sources;
import org.simtestbed.random.StreamIndex;
import org.simtestbed.random.StreamLayout;
import org.simtestbed.study.internal.Options;
import org.simtestbed.study.internal.design.Design;

/** A model simulated at every point of a design. */
record Farm(Design design, List<String> responses, List<Observed> observed, int replications) {
    /** A design point, checked and ready to be simulated. */
    record Point(ProblemEntry problem, double[] x) {
        /** Returns the names of the objective, the constraints and the further outputs. */
        List<String> responses() {
            Definition definition = problem.definition();
            return Stream.of(List.of("objective"), definition.constraints(), definition.responses())
                    .flatMap(List::stream)
                    .toList();
        }
    }

    /** The replications of each response at one point; none if simulating it failed. */
    record Observed(Map<String, double[]> values, Optional<String> failure) {}

    /** Returns the responses that any of some points has. */
    static List<String> responses(List<Point> points) {
        return points.stream()
                .flatMap(point -> point.responses().stream())
                .distinct()
                .toList();
    }

    /**
     * Simulates all points on the post-replication streams of macroreplication 0.
     *
     * @param common whether replication j reads the same random numbers at every point
     */
    static Farm run(
            Design design, List<Point> points, StreamLayout layout, int replications, boolean common, int threads) {
        List<String> responses = responses(points);
        long values = (long) points.size() * responses.size() * replications;
        if (values > Limits.MOST_FARM_VALUES) {
            String product = "points, responses and replications multiply to " + Numbers.count(values, "value");
            throw Options.wrong(
                    "replications", product + "; the limit is " + Numbers.count(Limits.MOST_FARM_VALUES, "value"));
        }
        List<Observed> observed = Workers.map(points.size(), threads, p -> {
            int sources = points.get(p).problem().definition().sources();
            StreamIndex start = layout.postReplication(0, sources, common ? 0 : (long) p * replications);
            return simulate(points.get(p), Sources.at(start, sources), replications);
        });
        return new Farm(design, responses, observed, replications);
    }

    /** Returns the replications of a response at each point; NaN where there are none. */
    double[][] values(String response) {
        double[] none = none();
        return observed.stream()
                .map(observations -> observations.values().getOrDefault(response, none))
                .toArray(double[][]::new);
    }

    /** Returns {@link #values}, but none at a point where any is NaN: a mean of the others would be biased. */
    double[][] definedValues(String response) {
        return Arrays.stream(values(response))
                .map(values -> Arrays.stream(values).anyMatch(Double::isNaN) ? none() : values)
                .toArray(double[][]::new);
    }

    /** Returns the main effect of each factor on each response. */
    List<MainEffect> effects(String problem, double confidence, int threads) {
        IntFunction<List<MainEffect>> onResponse = k ->
                MainEffect.of(problem, responses.get(k), design.points(), definedValues(responses.get(k)), confidence);
        return Workers.map(responses.size(), threads, onResponse).stream()
                .flatMap(List::stream)
                .toList();
    }

    /** Returns the points at which a response has no finite mean, so that its effects leave them out. */
    List<Integer> pointsWithoutMean(String response) {
        double[][] values = values(response);
        return IntStream.range(0, values.length)
                .filter(p -> !Arrays.stream(values[p]).allMatch(Double::isFinite))
                .boxed()
                .toList();
    }

    /** Says whether some point has been simulated, and at each the replications are all equal. */
    boolean showsNoNoise() {
        return failures().size() < observed.size()
                && observed.stream()
                        .flatMap(point -> point.values().values().stream())
                        .noneMatch(Noise::showsIn);
    }

    List<String> failures() {
        return IntStream.range(0, observed.size())
                .mapToObj(p -> observed.get(p).failure().map(cause -> "point " + p + ": " + cause))
                .flatMap(Optional::stream)
                .toList();
    }

    private double[] none() {
        double[] none = new double[replications];
        Arrays.fill(none, Double.NaN);
        return none;
    }

    private static Observed simulate(Point point, Sources sources, int replications) {
        Definition definition = point.problem().definition();
        int constraints = definition.constraints().size();
        List<String> names = point.responses();
        double[][] values = new double[names.size()][replications];
        try {
            Simulation simulation = point.problem().problem().prepare(point.x().clone());
            simulation.expect(replications);
            Outcome outcome = new Outcome(definition, Set.of(Outcome.Detail.RESPONSES));
            for (int j = 0; j < replications; j++) {
                Workers.requireNotCancelled();
                outcome.replicate(simulation, sources);
                outcome.requireFinite(point.x());
                values[0][j] = outcome.objective();
                for (int k = 0; k < values.length - 1; k++) {
                    values[k + 1][j] = k < constraints ? outcome.constraint(k) : outcome.response(k - constraints);
                }
            }
        } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError e) {
            // A cancellation is no failure of the model.
            Workers.requireNotCancelled();
            return new Observed(Map.of(), Optional.of(Failures.describe(e)));
        }
        Map<String, double[]> byName = new HashMap<>();
        IntStream.range(0, values.length).forEach(k -> byName.putIfAbsent(names.get(k), values[k]));
        return new Observed(byName, Optional.empty());
    }
}
