package org.simtestbed.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.engine.Noise;
import org.simtestbed.internal.io.CsvWriter;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.Sources;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code simulate}. */
@Command(
        description = {
            "Simulate one solution, and print a CSV row for each replication.",
            "It reads the post-replication streams of macroreplication 0."
        })
final class SimulateCommand implements Action {
    private static final int ROWS_PER_CHECK = 1024;

    private record Point(
            @Factor(value = "[]", name = "--x", doc = "The solution")
            double[] x) {}

    private record Output(String name, ToDoubleFunction<Outcome> value) {}

    @Mixin
    private OneProblem problem = new OneProblem();

    @Option(names = "--x", paramLabel = "X1,X2,...", description = "The solution; by default the initial one.")
    private @Nullable String solution;

    @Option(names = "--replications", paramLabel = "N", description = "The number of rows (100).")
    private int replications = 100;

    @Option(names = "--responses", description = "Add the model's further outputs.")
    private boolean responses;

    @Option(names = "--gradients", description = "Add the gradients of the objective and the constraints.")
    private boolean gradients;

    @Mixin
    private Plugins plugins = new Plugins();

    @Override
    public int run(Terminal terminal) {
        ProblemEntry entry = problem.entry(plugins.catalog(), List.of());
        Definition definition = entry.definition();
        Action.atLeast(1, "--replications", replications);
        double[] x = solution == null
                ? definition.initialSolution()
                : Factors.change(Factors.defaults(Point.class), List.of(new Setting("--x", solution)))
                        .x();
        Domain domain = definition.allowsFractions() ? definition.domain().withoutIntegers() : definition.domain();
        domain.violation(x).ifPresent(cause -> {
            throw new InputException("--x is not a solution of " + entry.label() + ": " + cause);
        });
        if (gradients && !definition.hasGradients()) {
            terminal.tell("note: " + entry.label() + " has no gradients");
        }
        Sources sources =
                Sources.at(problem.layout().postReplication(0, definition.sources(), 0), definition.sources());
        List<Output> outputs = outputs(definition);
        try {
            return print(entry, x, sources, outputs, terminal);
        } catch (IllegalArgumentException | IllegalStateException e) {
            throw new InputException(entry.label() + " cannot be simulated there: " + e.getMessage(), e);
        }
    }

    private int print(ProblemEntry entry, double[] x, Sources sources, List<Output> outputs, Terminal terminal) {
        Definition definition = entry.definition();
        Outcome outcome = new Outcome(definition, EnumSet.allOf(Outcome.Detail.class));
        Simulation simulation = entry.problem().prepare(x.clone());
        simulation.expect(replications);
        CsvWriter csv = new CsvWriter(terminal.out())
                .row(outputs.stream().map(Output::name).toList());
        int undefined = 0;
        double[] first = new double[0];
        boolean noisy = false;
        // Once no one reads any more, as after "| head", the rest is not simulated.
        for (int j = 0;
                j < replications && (j % ROWS_PER_CHECK != 0 || !terminal.out().checkError());
                j++) {
            outcome.replicate(simulation, sources);
            try {
                outcome.requireFinite(x);
            } catch (IllegalArgumentException e) {
                terminal.tell("failed: replication " + j + ": " + e.getMessage());
                return Main.FAILED;
            }
            double[] row = outputs.stream()
                    .mapToDouble(output -> output.value().applyAsDouble(outcome))
                    .toArray();
            writeRow(row, csv);
            undefined += Arrays.stream(row).allMatch(Double::isFinite) ? 0 : 1;
            first = j == 0 ? row : first;
            noisy |= !Arrays.equals(row, first);
        }
        if (Noise.isExpected(entry.problem(), replications) && !noisy) {
            terminal.warn(Noise.warning(entry.label()));
        }
        if (undefined > 0) {
            terminal.tell("note: a value is NaN or infinite in " + Numbers.count(undefined, "replication"));
        }
        return Main.DONE;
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
        IntStream.range(0, constraints.size())
                .forEach(j -> IntStream.range(0, derivatives)
                        .forEach(i -> outputs.add(new Output(
                                constraints.get(j) + "_gradient_" + (i + 1),
                                outcome -> outcome.constraintGradient(j, i)))));
        return outputs;
    }
}
