package org.simtestbed.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.internal.io.Json;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.Replay;
import org.simtestbed.random.Sources;
import org.simtestbed.random.StreamIndex;

/**
 * The testbed's half of the comparison with SimOpt per replication. It reads the points that SimOpt was timed at, and
 * prints as JSON the CPU seconds of one replication at each. Like SimOpt it computes all gradients and responses.
 */
public final class ReplicationTimer {
    private static final StreamIndex START = new StreamIndex(0, 0, 0);
    private static final int SAMPLE_SIZE = 100;
    private static final int ROUNDS = 3;
    private static final double ROUND_SECONDS = 0.02;
    private static final double WARM_UP_SECONDS = 0.1;

    private final Simulation simulation;
    private final Outcome outcome;
    private final int sources;

    private ReplicationTimer(Problem problem, double[] x) {
        simulation = problem.prepare(x);
        outcome = new Outcome(problem.definition(), EnumSet.allOf(Outcome.Detail.class));
        sources = problem.definition().sources();
    }

    public static void main(String[] arguments) throws IOException {
        Catalog catalog = Catalog.load();
        Map<String, List<ReplicationTimer>> timers = new LinkedHashMap<>();
        JsonNode points = Json.MAPPER.readTree(new File(arguments[0]));
        for (Map.Entry<String, JsonNode> entry : points.properties()) {
            Problem problem = catalog.problem(entry.getKey(), List.of()).problem();
            Stream<double[]> xs = Json.items(entry.getValue()).stream().map(at -> Json.toDoubles(at.required("x")));
            timers.put(
                    entry.getKey(),
                    xs.map(x -> new ReplicationTimer(problem, x)).toList());
        }
        // The compiler lags by seconds, so a problem that is timed right after its first warm-up may still be cold.
        timers.values().stream().flatMap(List::stream).forEach(ReplicationTimer::warmUp);
        ObjectNode timings = Json.object();
        timers.forEach((id, own) -> {
            own.forEach(ReplicationTimer::warmUp);
            timings.putArray(id).addAll(own.stream().map(ReplicationTimer::time).toList());
        });
        System.out.println(timings);
    }

    private void warmUp() {
        seconds(1, WARM_UP_SECONDS, this::fresh);
        seconds(1, WARM_UP_SECONDS / 2, new Replay(START, sources)::sources);
    }

    private ObjectNode time() {
        outcome.replicate(simulation, fresh());
        return Json.object()
                .put("objective", outcome.objective())
                .put("seconds", seconds(ROUNDS, ROUND_SECONDS, this::fresh))
                .put("replayed", seconds(ROUNDS, ROUND_SECONDS, new Replay(START, sources)::sources));
    }

    private Sources fresh() {
        return Sources.at(START, sources);
    }

    private double seconds(int rounds, double roundSeconds, Supplier<Sources> start) {
        int samples = (int) Math.ceil(roundSeconds / Stopwatch.seconds(1, () -> simulate(1, start)));
        return Stopwatch.seconds(rounds, () -> simulate(samples, start)) / samples / SAMPLE_SIZE;
    }

    private double simulate(int samples, Supplier<Sources> start) {
        double total = 0;
        for (int sample = 0; sample < samples; sample++) {
            Sources random = start.get();
            for (int j = 0; j < SAMPLE_SIZE; j++) {
                outcome.replicate(simulation, random);
                total += outcome.objective();
            }
        }
        return total;
    }
}
