package org.simtestbed.internal.store;

import static org.simtestbed.internal.store.RecordReader.require;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Baseline.Anchor;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.Run;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.engine.Pairing;
import org.simtestbed.internal.io.JsonStreams;
import org.simtestbed.internal.text.Names;
import org.simtestbed.solver.Note;

/**
 * Turns runs and baselines into JSON and back, without a tree in between.
 *
 * @param key what the record is stored under; a record of anything else is refused
 * @param postreplications how many values of its objective a run's solution has, and a baseline's at least
 */
public record RunFormat(String key, int postreplications, int constraints) {
    /** Reads a run or a baseline. */
    public interface Decoder<T> {
        T read(InputStream in) throws IOException;
    }

    public static RunFormat of(Pairing pairing) {
        int constraints = pairing.problem().definition().constraints().size();
        return new RunFormat(pairing.key(), pairing.protocol().postreplications(), constraints);
    }

    public void write(Run run, OutputStream out) throws IOException {
        try (JsonGenerator json = RecordReader.FACTORY.createGenerator(out)) {
            json.writeStartObject();
            json.writeStringField("key", key);
            json.writeNumberField("macroreplication", run.macroreplication());
            json.writeBooleanField("failed", run.hasFailed());
            json.writeNumberField("used", run.used());
            json.writeStringField("ending", run.ending());
            json.writeArrayFieldStart("notes");
            for (Note note : run.notes()) {
                json.writeStartObject();
                json.writeStringField("topic", note.topic());
                json.writeStringField("text", note.text());
                json.writeEndObject();
            }
            json.writeEndArray();
            Map<Evaluation, Integer> positions = new LinkedHashMap<>();
            json.writeArrayFieldStart("steps");
            for (Run.Step step : run.steps()) {
                json.writeStartObject();
                json.writeNumberField("budget", step.budget());
                json.writeNumberField(
                        "solution", positions.computeIfAbsent(step.solution(), first -> positions.size()));
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeArrayFieldStart("solutions");
            for (Evaluation solution : positions.keySet()) {
                SolutionFormat.write(solution, json);
            }
            json.writeEndArray();
            json.writeEndObject();
        }
    }

    public void write(Baseline baseline, OutputStream out) throws IOException {
        try (JsonGenerator json = RecordReader.FACTORY.createGenerator(out)) {
            json.writeStartObject();
            json.writeStringField("key", key);
            write("start", baseline.start(), json);
            write("optimum", baseline.optimum(), json);
            if (baseline.failure().isPresent()) {
                json.writeStringField("failure", baseline.failure().get());
            }
            json.writeEndObject();
        }
    }

    /** Reads a stream to its end, and fails unless it is a whole run of this key. */
    public Run readRun(InputStream in) throws IOException {
        try (RecordReader json = new RecordReader(in)) {
            RecordReader.Fields fields = json.fields();
            Supplier<String> storedKey = fields.required("key", json::text);
            Supplier<Long> macroreplication = fields.required("macroreplication", () -> json.whole(Integer.MAX_VALUE));
            Supplier<Long> used = fields.required("used", () -> json.whole(Long.MAX_VALUE));
            Supplier<String> ending = fields.required("ending", json::text);
            Supplier<List<Note>> notes = fields.required("notes", () -> json.list(() -> readNote(json)));
            Supplier<List<StoredStep>> steps = fields.required("steps", () -> json.list(() -> readStep(json)));
            Supplier<List<Evaluation>> solutions = fields.required(
                    "solutions",
                    () -> json.list(
                            () -> new SolutionFormat(postreplications, postreplications, constraints).read(json)));
            fields.read();
            json.end();
            require(storedKey.get().equals(key), "it belongs to something else");
            List<Run.Step> linked = link(steps.get(), solutions.get());
            return new Run(macroreplication.get().intValue(), linked, used.get(), ending.get(), notes.get());
        }
    }

    /** Like {@link #readRun}, for a baseline. */
    public Baseline readBaseline(InputStream in) throws IOException {
        try (RecordReader json = new RecordReader(in)) {
            RecordReader.Fields fields = json.fields();
            Supplier<String> storedKey = fields.required("key", json::text);
            Supplier<Optional<Anchor>> start = fields.optional("start", () -> readAnchor(json));
            Supplier<Optional<Anchor>> optimum = fields.optional("optimum", () -> readAnchor(json));
            Supplier<Optional<String>> failure = fields.optional("failure", json::text);
            fields.read();
            json.end();
            require(storedKey.get().equals(key), "it belongs to something else");
            boolean simulated = start.get().flatMap(Anchor::evaluation).isPresent();
            require(simulated != failure.get().isPresent(), "it needs either a simulated start or a failure");
            return new Baseline(start.get(), optimum.get(), failure.get());
        }
    }

    private static void write(String name, Optional<Anchor> anchor, JsonGenerator json) throws IOException {
        if (anchor.isEmpty()) {
            return;
        }
        json.writeObjectFieldStart(name);
        json.writeStringField("origin", Names.of(anchor.get().origin()));
        JsonStreams.writeField("x", anchor.get().x(), json);
        JsonStreams.writeField("value", anchor.get().value(), json);
        if (anchor.get().evaluation().isPresent()) {
            json.writeFieldName("solution");
            SolutionFormat.write(anchor.get().evaluation().get(), json);
        }
        json.writeEndObject();
    }

    private record StoredStep(long budget, long solution) {}

    private static List<Run.Step> link(List<StoredStep> stored, List<Evaluation> solutions) throws IOException {
        List<Run.Step> steps = new ArrayList<>();
        long before = 0;
        for (StoredStep step : stored) {
            require(step.solution() < solutions.size() && step.budget() >= before, "its steps are out of order");
            steps.add(new Run.Step(step.budget(), solutions.get((int) step.solution())));
            before = step.budget();
        }
        return steps;
    }

    private static Note readNote(RecordReader json) throws IOException {
        RecordReader.Fields fields = json.fields();
        Supplier<String> topic = fields.required("topic", json::text);
        Supplier<String> text = fields.required("text", json::text);
        fields.read();
        require(!topic.get().isBlank(), "a note has no topic");
        return new Note(topic.get(), text.get());
    }

    private static StoredStep readStep(RecordReader json) throws IOException {
        RecordReader.Fields fields = json.fields();
        Supplier<Long> budget = fields.required("budget", () -> json.whole(Long.MAX_VALUE));
        Supplier<Long> solution = fields.required("solution", () -> json.whole(Integer.MAX_VALUE));
        fields.read();
        return new StoredStep(budget.get(), solution.get());
    }

    private Anchor readAnchor(RecordReader json) throws IOException {
        RecordReader.Fields fields = json.fields();
        Supplier<Baseline.Origin> origin = fields.required("origin", () -> json.constant(Baseline.Origin.values()));
        Supplier<double[]> x = fields.required("x", () -> json.numbers(0, Limits.MOST_VARIABLES));
        Supplier<Double> value = fields.required("value", json::number);
        Supplier<Optional<Evaluation>> solution = fields.optional(
                "solution",
                () -> new SolutionFormat(
                                postreplications, Limits.MOST_VALUES_PER_SOLUTION / (constraints + 1), constraints)
                        .read(json));
        fields.read();
        return new Anchor(x.get(), value.get(), origin.get(), solution.get());
    }
}
