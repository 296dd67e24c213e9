package org.simtestbed.internal.store;

import static org.simtestbed.internal.store.RecordReader.require;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.Evaluation.Placement;
import org.simtestbed.feasibility.FeasibilityCheck.Jump;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.io.JsonStreams;
import org.simtestbed.internal.text.Names;
import org.simtestbed.math.Moments;
import org.simtestbed.problem.ExactValues;

/** Turns a solution into JSON and back. One that is read must have from so many to so many post-replications. */
record SolutionFormat(int fewest, int most, int constraints) {
    static void write(Evaluation solution, JsonGenerator json) throws IOException {
        json.writeStartObject();
        JsonStreams.writeField("x", solution.x(), json);
        json.writeStringField("placement", Names.of(solution.placement()));
        if (solution.exact().isPresent()) {
            ExactValues exact = solution.exact().get();
            JsonStreams.writeField("exact_objective", exact.objective(), json);
            JsonStreams.writeField("exact_constraints", exact.constraints(), json);
        }
        JsonStreams.writeField("objective", solution.objectives(), json);
        writeColumns("constraints", solution, 0, solution.count(), json);
        if (solution.constraintCount() > 0) {
            JsonStreams.writeField(
                    "without_noise",
                    Arrays.stream(solution.exactConstraints()).asDoubleStream().toArray(),
                    json);
            JsonStreams.writeField(
                    "looks", solution.looks().stream().mapToDouble(look -> look).toArray(), json);
        }
        if (!solution.jumps().stream().allMatch(Jump.UNIT::equals)) {
            json.writeArrayFieldStart("jumps");
            for (Jump jump : solution.jumps()) {
                JsonStreams.write(new double[] {jump.up(), jump.extent()}, json);
            }
            json.writeEndArray();
        }
        if (solution.checkedCount() > solution.count()) {
            writeColumns("further_constraints", solution, solution.count(), solution.checkedCount(), json);
        }
        if (!solution.responses().isEmpty()) {
            json.writeArrayFieldStart("responses");
            for (Moments response : solution.responses()) {
                JsonStreams.write(new double[] {response.count(), response.mean(), response.deviation()}, json);
            }
            json.writeEndArray();
        }
        json.writeEndObject();
    }

    private static void writeColumns(String name, Evaluation solution, int from, int to, JsonGenerator json)
            throws IOException {
        json.writeArrayFieldStart(name);
        for (int j = 0; j < solution.constraintCount(); j++) {
            JsonStreams.write(Arrays.copyOfRange(solution.checkedConstraint(j), from, to), json);
        }
        json.writeEndArray();
    }

    Evaluation read(RecordReader json) throws IOException {
        RecordReader.Fields fields = json.fields();
        RecordReader.Value<double[]> column = () -> json.numbers(fewest, most);
        int mostFurther = Limits.MOST_VALUES_PER_SOLUTION / (constraints + 1);
        Supplier<double[]> x = fields.required("x", () -> json.numbers(1, Limits.MOST_VARIABLES));
        Supplier<Placement> placement = fields.required("placement", () -> json.constant(Placement.values()));
        Supplier<Optional<Double>> exact = fields.optional("exact_objective", json::number);
        Supplier<Optional<double[]>> exactSides =
                fields.optional("exact_constraints", () -> json.numbers(constraints, constraints));
        Supplier<double[]> objectives = fields.required("objective", column);
        Supplier<List<double[]>> sides = fields.required("constraints", () -> json.list(column));
        Supplier<Optional<List<Integer>>> withoutNoise =
                fields.optional("without_noise", () -> json.list(() -> (int) json.whole(constraints - 1L)));
        Supplier<Optional<List<Integer>>> looks = fields.optional("looks", () -> readLooks(json));
        Supplier<Optional<List<double[]>>> further =
                fields.optional("further_constraints", () -> json.list(() -> json.numbers(0, mostFurther)));
        Supplier<Optional<List<Moments>>> responses =
                fields.optional("responses", () -> json.list(() -> readResponse(json)));
        Supplier<Optional<List<Jump>>> jumps = fields.optional("jumps", () -> readJumps(json));
        fields.read();
        double[][] columns = columns(sides.get());
        double[][] added = further.get().isPresent() ? columns(further.get().get()) : new double[constraints][0];
        require(exact.get().isPresent() == exactSides.get().isPresent(), "its exact values are incomplete");
        require(constraints == 0 || columns[0].length == objectives.get().length, "its lists differ in length");
        Optional<ExactValues> known =
                exact.get().map(value -> new ExactValues(value, exactSides.get().orElseThrow()));
        Evaluation solution = new Evaluation(x.get(), placement.get(), known, objectives.get(), columns);
        solution = jumps.get().map(solution::withJumps).orElse(solution);
        solution = responses.get().map(solution::withResponses).orElse(solution);
        int[] declared = withoutNoise.get().orElse(List.of()).stream()
                .mapToInt(Integer::intValue)
                .toArray();
        return constraints == 0
                ? solution
                : solution.withExactConstraints(declared).withCheck(looks.get().orElse(solution.looks()), added);
    }

    private double[][] columns(List<double[]> lists) throws IOException {
        require(lists.size() == constraints, "a solution has other constraints than the problem");
        require(lists.stream().allMatch(list -> list.length == lists.get(0).length), "its lists differ in length");
        return lists.toArray(double[][]::new);
    }

    private static List<Integer> readLooks(RecordReader json) throws IOException {
        List<Integer> looks = json.list(() -> (int) json.whole(Integer.MAX_VALUE));
        for (int k = 0; k < looks.size(); k++) {
            require(looks.get(k) >= (k == 0 ? 2 : looks.get(k - 1)), "its looks are out of order");
        }
        return looks;
    }

    private List<Jump> readJumps(RecordReader json) throws IOException {
        List<double[]> pairs = json.list(() -> json.numbers(2, 2));
        boolean sound =
                pairs.stream().allMatch(pair -> pair[0] > 0 && pair[1] > 0 && Double.isFinite(pair[0] + pair[1]));
        require(sound && pairs.size() == constraints, "its jumps are not those of its constraints");
        return Lists.map(pairs, pair -> new Jump(pair[0], pair[1]));
    }

    private static Moments readResponse(RecordReader json) throws IOException {
        double[] figures = json.numbers(3, 3);
        return new Moments((int) figures[0], figures[1], figures[2]);
    }
}
