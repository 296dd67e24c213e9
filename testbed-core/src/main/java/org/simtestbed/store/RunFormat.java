package org.simtestbed.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.Run;
import org.simtestbed.internal.Json;
import org.simtestbed.internal.Names;
import org.simtestbed.problem.ExactValues;
import org.simtestbed.solver.Note;

/** Turns runs and baselines into JSON and back. A reader throws IllegalArgumentException at what it cannot take. */
final class RunFormat {
    private RunFormat() {}

    static ObjectNode write(Run run) {
        ObjectNode root = Json.object()
                .put("macroreplication", run.macroreplication())
                .put("failed", run.hasFailed())
                .put("used", run.used())
                .put("ending", run.ending());
        ArrayNode notes = root.putArray("notes");
        run.notes().forEach(note -> notes.addObject().put("topic", note.topic()).put("text", note.text()));
        ArrayNode steps = root.putArray("steps");
        ArrayNode solutions = root.putArray("solutions");
        Map<Evaluation, Integer> positions = new HashMap<>();
        for (Run.Step step : run.steps()) {
            if (positions.putIfAbsent(step.solution(), solutions.size()) == null) {
                solutions.add(write(step.solution()));
            }
            steps.addObject().put("budget", step.budget()).put("solution", positions.get(step.solution()));
        }
        return root;
    }

    static ObjectNode write(Baseline baseline) {
        ObjectNode root = Json.object();
        baseline.start().ifPresent(anchor -> root.set("start", write(anchor)));
        baseline.optimum().ifPresent(anchor -> root.set("optimum", write(anchor)));
        baseline.failure().ifPresent(cause -> root.put("failure", cause));
        return root;
    }

    private static ObjectNode write(Baseline.Anchor anchor) {
        ObjectNode node = Json.object().put("origin", Names.of(anchor.origin()));
        node.set("x", Json.numbers(anchor.x()));
        node.set("value", Json.number(anchor.value()));
        anchor.evaluation().ifPresent(evaluation -> node.set("solution", write(evaluation)));
        return node;
    }

    private static ObjectNode write(Evaluation solution) {
        ObjectNode node = Json.object();
        node.set("x", Json.numbers(solution.x()));
        node.put("placement", Names.of(solution.placement()));
        solution.exact().ifPresent(exact -> {
            node.set("exact_objective", Json.number(exact.objective()));
            node.set("exact_constraints", Json.numbers(exact.constraints()));
        });
        node.set("objective", Json.numbers(solution.objectives()));
        ArrayNode constraints = node.putArray("constraints");
        for (int j = 0; j < solution.constraintCount(); j++) {
            constraints.add(Json.numbers(solution.constraint(j)));
        }
        return node;
    }

    static Run readRun(JsonNode root) {
        List<Evaluation> solutions = Json.items(root.required("solutions")).stream()
                .map(RunFormat::readSolution)
                .toList();
        List<Run.Step> steps = new ArrayList<>();
        for (JsonNode step : Json.items(root.required("steps"))) {
            int position = step.required("solution").asInt(-1);
            long budget = step.required("budget").asLong(-1);
            if (position < 0
                    || position >= solutions.size()
                    || budget
                            < (steps.isEmpty() ? 0 : steps.get(steps.size() - 1).budget())) {
                throw new IllegalArgumentException("step " + steps.size() + " is out of order");
            }
            steps.add(new Run.Step(budget, solutions.get(position)));
        }
        List<Note> notes = Json.items(root.required("notes")).stream()
                .map(note -> new Note(
                        note.required("topic").asText(), note.required("text").asText()))
                .toList();
        return new Run(
                root.required("macroreplication").asInt(),
                steps,
                root.required("used").asLong(),
                root.required("ending").asText(),
                notes);
    }

    static Baseline readBaseline(JsonNode root) {
        return new Baseline(
                root.optional("start").map(RunFormat::readAnchor),
                root.optional("optimum").map(RunFormat::readAnchor),
                root.optional("failure").map(JsonNode::asText));
    }

    private static Baseline.Anchor readAnchor(JsonNode node) {
        return new Baseline.Anchor(
                Json.toDoubles(node.required("x")),
                Json.toDouble(node.required("value")),
                Names.constant("origin", node.required("origin").asText(), Baseline.Origin.class),
                node.optional("solution").map(RunFormat::readSolution));
    }

    private static Evaluation readSolution(JsonNode node) {
        return new Evaluation(
                Json.toDoubles(node.required("x")),
                Names.constant("placement", node.required("placement").asText(), Evaluation.Placement.class),
                node.optional("exact_objective")
                        .map(exact -> new ExactValues(
                                Json.toDouble(exact), Json.toDoubles(node.required("exact_constraints")))),
                Json.toDoubles(node.required("objective")),
                Json.items(node.required("constraints")).stream()
                        .map(Json::toDoubles)
                        .toArray(double[][]::new));
    }
}
