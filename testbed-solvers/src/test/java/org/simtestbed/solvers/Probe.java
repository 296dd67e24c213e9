package org.simtestbed.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.simtestbed.factor.Factors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Simulation;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Note;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Trial;

/** A problem without noise that remembers the points at which samples were taken, and how often. */
public final class Probe implements Problem {
    private final List<double[]> points = new ArrayList<>();
    private final List<Integer> counts = new ArrayList<>();
    private final List<Long> substreams = new ArrayList<>();
    private final Definition definition;
    private final BiConsumer<double[], Outcome> model;

    /** Takes a model that fills in all that the definition declares. */
    public Probe(Definition definition, BiConsumer<double[], Outcome> model) {
        this.definition = definition;
        this.model = model;
    }

    /** Returns the problem of minimizing a function without gradients. */
    public static Probe of(Domain domain, ToDoubleFunction<double[]> objective, double... start) {
        return new Probe(
                Definition.minimize(domain).startingAt(start).withNonFiniteAllowed(),
                (x, outcome) -> outcome.setObjective(objective.applyAsDouble(x)));
    }

    /** Returns the problem of minimizing the sum of squares, with its gradient. */
    public static Probe bowlWithGradient(Domain domain, double... start) {
        return new Probe(Definition.minimize(domain).startingAt(start).withGradients(), (x, outcome) -> {
            outcome.setObjective(bowl(x));
            IntStream.range(0, x.length).forEach(i -> outcome.setGradient(i, 2 * x[i]));
        });
    }

    public static double bowl(double[] x) {
        return Arrays.stream(x).map(value -> value * value).sum();
    }

    /** Returns a history's notes and its reason for stopping, as one text. */
    public static String remarks(History history) {
        return history.notes().stream()
                .map(Note::text)
                .collect(Collectors.joining(" ", "", " " + history.stopReason()));
    }

    @Override
    public Definition definition() {
        return definition;
    }

    @Override
    public Simulation prepare(double[] x) {
        int number = points.size();
        points.add(x);
        counts.add(0);
        substreams.add(0L);
        return (random, outcome) -> {
            counts.set(number, counts.get(number) + 1);
            substreams.set(number, random.get(0).index().substream());
            model.accept(x, outcome);
        };
    }

    /** Runs a solver, with some factors changed. */
    public History run(Solver solver, long budget, String... factors) {
        return Trial.of(this, Factors.configure(solver, factors))
                .withBudget(budget)
                .run();
    }

    /** Asserts that the samples from a number on lie at these points, given one after another. */
    public void assertPointsFrom(int first, double... coordinates) {
        assertThat(points.stream()
                        .skip(first)
                        .flatMapToDouble(Arrays::stream)
                        .limit(coordinates.length)
                        .toArray())
                .containsExactly(coordinates, within(1e-6));
    }

    public List<double[]> points() {
        return points;
    }

    /** Returns the size of each sample. */
    public List<Integer> counts() {
        return counts;
    }

    /** Returns the substream that each sample read. */
    public List<Long> substreams() {
        return substreams;
    }
}
