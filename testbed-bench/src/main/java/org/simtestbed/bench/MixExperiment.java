package org.simtestbed.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Results;
import org.simtestbed.experiment.Run;
import org.simtestbed.internal.io.Json;

/** Runs, post-replicates and normalizes a mix of pairs in memory, which is what SimOpt is timed on. */
public final class MixExperiment {
    private MixExperiment() {}

    public static void main(String[] arguments) throws IOException {
        Results results = read(Path.of(arguments[0])).run();
        for (Manifest.Pair pair : results.manifest().pairs()) {
            double start =
                    results.baseline(pair.problem()).start().orElseThrow().value();
            double total = 0;
            List<Run> runs = results.runs(pair.problem(), pair.solver());
            for (Run run : runs) {
                total += run.solution().mean();
            }
            System.out.println(
                    pair.solver() + " on " + pair.problem() + ": from " + start + " to " + total / runs.size());
        }
    }

    static Experiment read(Path file) throws IOException {
        JsonNode mix = Json.MAPPER.readTree(file.toFile());
        Catalog catalog = Catalog.load();
        return Experiment.of(Json.items(mix.required("problems")).stream()
                        .map(id -> catalog.problem(id.asText(), List.of()))
                        .toList())
                .solvers(Json.items(mix.required("solvers")).stream()
                        .map(id -> catalog.solver(id.asText(), List.of()))
                        .toList())
                .macroreplications(mix.required("macroreplications").asInt())
                .postreplications(mix.required("postreplications").asInt());
    }
}
