package org.simtestbed.study.model;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.engine.Noise;
import org.simtestbed.internal.runtime.Workers;
import org.simtestbed.internal.text.CsvWriter;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.Sources;
import org.simtestbed.random.StreamLayout;
import org.simtestbed.study.Listener;
import org.simtestbed.study.Study;
import org.simtestbed.study.internal.Options;

/** Simulates one solution, on the post-replication streams of macroreplication 0: {@code testbed simulate}. */
public final class Simulate {
    private static final int ROWS_PER_CHECK = 1024;

    private record Output(String name, ToDoubleFunction<Outcome> value) {}

    private final ProblemEntry problem;
    private double[] x;
    private int replications = 100;
    private int seed;
    private boolean responses;
    private boolean gradients;

    private Simulate(ProblemEntry problem) {
        this.problem = problem;
        x = problem.definition().initialSolution();
    }

    /** Takes a problem. */
    public static Simulate of(ProblemEntry problem) {
        return new Simulate(problem);
    }

    /** Sets the solution; by default the initial one. */
    public Simulate at(double... solution) {
        x = solution.clone();
        return this;
    }

    /** Sets the number of rows; 100 by default. */
    public Simulate replications(int count) {
        replications = Options.atLeast(1, "replications", count);
        return this;
    }

    /** Chooses the random streams; 0 by default. */
    public Simulate seed(int number) {
        seed = Options.atLeast(0, "seed", number);
        return this;
    }

    /** Says whether to add the model's further outputs. */
    public Simulate withResponses(boolean wanted) {
        responses = wanted;
        return this;
    }

    /** Says whether to add the gradients of the objective and the constraints. */
    public Simulate withGradients(boolean wanted) {
        gradients = wanted;
        return this;
    }

    /** Writes a CSV row for each replication as it ends, so their number is not limited by memory. */
    public SimulationSummary run(Study study, Appendable csv) {
        Definition definition = problem.definition();
        Domain domain = definition.allowsFractions() ? definition.domain().withoutIntegers() : definition.domain();
        domain.violation(x).ifPresent(cause -> {
            throw new InputException("--x is not a solution of " + problem.label() + ": " + cause).under(List.of("x"));
        });
        if (gradients && !definition.hasGradients()) {
            study.listener().note(problem.label() + " has no gradients");
        }
        List<Output> outputs = outputs(definition);
        return study.call(() -> {
            try {
                return replicate(outputs, csv, study.listener());
            } catch (IllegalArgumentException | IllegalStateException e) {
                throw new InputException(problem.label() + " cannot be simulated there: " + e.getMessage(), e);
            }
        });
    }

    private SimulationSummary replicate(List<Output> outputs, Appendable out, Listener listener) {
        Definition definition = problem.definition();
        Sources sources =
                Sources.at(new StreamLayout(seed).postReplication(0, definition.sources(), 0), definition.sources());
        Outcome outcome = new Outcome(definition, EnumSet.allOf(Outcome.Detail.class));
        Simulation simulation = problem.problem().prepare(x.clone());
        simulation.expect(replications);
        List<String> columns = Lists.map(outputs, Output::name);
        CsvWriter csv = new CsvWriter(out).row(columns);
        int undefined = 0;
        double[] first = new double[0];
        boolean noisy = false;
        int done = 0;
        for (; done < replications && (done % ROWS_PER_CHECK != 0 || isRead(out)); done++) {
            Workers.requireNotCancelled();
            outcome.replicate(simulation, sources);
            try {
                outcome.requireFinite(x);
            } catch (IllegalArgumentException e) {
                return new SimulationSummary(columns, done, List.of("replication " + done + ": " + e.getMessage()));
            }
            double[] row = outputs.stream()
                    .mapToDouble(output -> output.value().applyAsDouble(outcome))
                    .toArray();
            writeRow(row, csv);
            undefined += Arrays.stream(row).allMatch(Double::isFinite) ? 0 : 1;
            first = done == 0 ? row : first;
            noisy |= !Arrays.equals(row, first);
        }
        if (Noise.isExpected(problem.problem(), done) && !noisy) {
            listener.warning(Noise.warning(problem.label()));
        }
        if (undefined > 0) {
            listener.note("a value is NaN or infinite in " + Numbers.count(undefined, "replication"));
        }
        return new SimulationSummary(columns, done, List.of());
    }

    // Once no one reads any more, as after "| head", the rest is not simulated.
    private static boolean isRead(Appendable out) {
        return !(out instanceof PrintWriter writer && writer.checkError());
    }

    private static void writeRow(double[] row, CsvWriter csv) {
        for (double value : row) {
            // A lone empty cell is an empty line, which readers skip.
            if (Double.isNaN(value) && row.length == 1) {
                csv.text("NaN");
            } else {
                csv.number(value);
            }
        }
        csv.endRow();
    }

    private List<Output> outputs(Definition definition) {
        List<Output> outputs = new ArrayList<>(List.of(new Output("objective", Outcome::objective)));
        List<String> constraints = definition.constraints();
        IntStream.range(0, constraints.size())
                .forEach(j -> outputs.add(new Output(constraints.get(j), outcome -> outcome.constraint(j))));
        IntStream.range(0, responses ? definition.responses().size() : 0)
                .forEach(k -> outputs.add(new Output(definition.responses().get(k), outcome -> outcome.response(k))));
        int derivatives =
                gradients && definition.hasGradients() ? definition.domain().dimension() : 0;
        Limits.require(
                "--gradients: a row", (1L + constraints.size()) * derivatives, "derivative", Limits.MOST_RESPONSES);
        IntStream.range(0, derivatives)
                .forEach(i -> outputs.add(new Output("gradient_" + (i + 1), outcome -> outcome.gradient(i))));
        IntStream.range(0, constraints.size()).forEach(j -> {
            String name = constraints.get(j) + "_gradient_";
            outputs.addAll(Lists.of(derivatives, i -> new Output(name + (i + 1), out -> out.constraintGradient(j, i))));
        });
        return outputs;
    }
}
