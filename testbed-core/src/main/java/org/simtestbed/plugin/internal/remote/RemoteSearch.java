package org.simtestbed.plugin.internal.remote;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.io.Json;
import org.simtestbed.math.Point;
import org.simtestbed.math.Vectors;
import org.simtestbed.solver.Sample;
import org.simtestbed.solver.Search;

/** Serves one run's search to a solver in another process. The budget, the streams and the statistics stay here. */
final class RemoteSearch {
    private final Search search;
    private final PluginProcess process;
    private final boolean gradients;
    private final Map<Integer, Sample> samples = new HashMap<>();
    private final Map<Point, Set<Integer>> penalizedAt = new HashMap<>();
    private int opened;
    private @Nullable Error ending;

    RemoteSearch(Search search, PluginProcess process, boolean gradients) {
        this.search = search;
        this.process = process;
        this.gradients = gradients;
    }

    /** Runs the solver to its end, and returns what the search threw to end it, for the caller to throw again. */
    Optional<Error> serve(ObjectNode request) {
        Message call = process.ask(request);
        while (!call.type().equals("done")) {
            call = answer(call).map(process::ask).orElseGet(process::receive);
        }
        if (call.has("reason")) {
            search.stopping(call.text("reason"));
        }
        return Optional.ofNullable(ending);
    }

    private Optional<ObjectNode> answer(Message call) {
        switch (call.type()) {
            case "open" -> {
                Arrays.stream(call.indices("forget", opened - 1)).forEach(samples::remove);
                samples.put(opened++, search.open(call.numbers("x")));
            }
            case "recommend" -> search.recommend(call.numbers("x"));
            case "note" -> {
                if (call.text("topic").isBlank()) {
                    throw call.complain("a note needs a topic");
                }
                search.note(call.text("topic"), call.text("text"));
            }
            case "extend" -> {
                return Optional.of(extend(call));
            }
            case "random_solution" -> {
                return Optional.of(Message.of("solution").set("x", Json.exact(search.randomSolution())));
            }
            case "contains" -> {
                return Optional.of(Message.of("verdict")
                        .put("holds", search.domain().contains(call.numbers("x", search.dimension()))));
            }
            case "project" -> {
                ObjectNode reply = Message.of("projection");
                search.domain()
                        .project(call.numbers("x", search.dimension()))
                        .ifPresent(x -> reply.set("x", Json.exact(x)));
                return Optional.of(reply);
            }
            default -> throw call.complain("a solver cannot send a message of this type during a run");
        }
        return Optional.empty();
    }

    private ObjectNode extend(Message call) {
        int number = (int) call.whole("sample", 0, Integer.MAX_VALUE);
        Sample sample = samples.get(number);
        if (sample == null || ending != null) {
            throw call.complain(ending == null ? "it extended a sample that is not open" : "it went on after 'stop'");
        }
        int count = (int) call.whole("count", 0, Integer.MAX_VALUE);
        List<Double> objectives = new ArrayList<>();
        List<double[]> sides = new ArrayList<>();
        try {
            sample.extend(count, (objective, constraints) -> {
                objectives.add(objective);
                sides.add(constraints.clone());
            });
        } catch (Error spent) {
            // The solver is told first, so that it unwinds as a Java solver does and its process can serve again.
            ending = spent;
            return Message.of("stop");
        }
        int constraints = search.constraintCount();
        ObjectNode reply = Message.of("sample")
                .setAll(Json.object(new Messages.Sample(
                        objectives,
                        sides,
                        sample.mean(),
                        sample.variance(),
                        Vectors.of(constraints, sample::constraintMean),
                        Vectors.of(constraints, sample::constraintVariance))));
        if (gradients) {
            reply.setAll(Json.object(new Messages.Gradients(
                    sample.gradient(),
                    Vectors.of(search.dimension(), sample::gradientVariance),
                    Lists.of(constraints, sample::constraintGradient))));
        }
        if (search.isPenalized()) {
            reply.setAll(Json.object(penalties(number, sample, count)));
        }
        return reply;
    }

    private Messages.Penalties penalties(int number, Sample extended, int count) {
        Set<Integer> here = penalizedAt.computeIfAbsent(Point.of(extended.x()), point -> new TreeSet<>());
        here.add(number);
        here.retainAll(samples.keySet());
        int first = extended.count() - count;
        return new Messages.Penalties(
                Vectors.of(count, j -> extended.observationWithoutPenalty(first + j)), Lists.map(here, other -> {
                    Sample sample = Objects.requireNonNull(samples.get(other));
                    return new Messages.Penalized(other, sample.penalty(), sample.mean());
                }));
    }
}
