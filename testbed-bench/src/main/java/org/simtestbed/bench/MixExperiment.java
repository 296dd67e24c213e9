package org.simtestbed.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.Results;
import org.simtestbed.experiment.Run;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.io.Json;

/** Runs, post-replicates and normalizes a mix of pairs in memory, which is what SimOpt is timed on. */
public final class MixExperiment {
    private MixExperiment() {}

    public static void main(String[] arguments) throws IOException {
        Results results = read(Path.of(arguments[0])).run();
        for (Manifest.Pair pair : results.manifest().pairs()) {
            String problem = pair.problem();
            double start = results.baseline(problem).start().orElseThrow().value();
            List<Run> runs = results.runs(problem, pair.solver());
            double total =
                    runs.stream().mapToDouble(run -> run.solution().mean()).reduce(0, Double::sum);
            System.out.println(pair.solver() + " on " + problem + ": from " + start + " to " + total / runs.size());
        }
    }

    static Experiment read(Path file) throws IOException {
        JsonNode mix = Json.MAPPER.readTree(file.toFile());
        String[] problems = Json.MAPPER.treeToValue(mix.required("problems"), String[].class);
        String[] solvers = Json.MAPPER.treeToValue(mix.required("solvers"), String[].class);
        return of(problems, solvers)
                .macroreplications(mix.required("macroreplications").asInt())
                .postreplications(mix.required("postreplications").asInt())
                .with(new Setting("protocol", mix.required("protocol").asText()));
    }

    static Experiment of(String[] problems, String[] solvers) {
        Catalog catalog = Catalog.load();
        Stream<ProblemEntry> problemEntries = Stream.of(problems).map(id -> catalog.problem(id, List.of()));
        Stream<SolverEntry> solverEntries = Stream.of(solvers).map(id -> catalog.solver(id, List.of()));
        return Experiment.of(problemEntries.toList()).solvers(solverEntries.toList());
    }
}
