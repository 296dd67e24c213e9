package org.simtestbed.solvers;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Problem;
import org.simtestbed.random.StreamLayout;
import org.simtestbed.solver.Recommendation;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Solver;
import org.simtestbed.testing.Checkout;

/** One of SimOpt's recorded experiments, from the outside reference data. */
record Recording(String name, JsonNode data) {
    static final int MACROREPLICATIONS = 10;

    private static final String FOLDER = "simopt/runs";

    /** Returns the names of all, such as {@code MM1-1_ADAM}. */
    static List<String> names() throws IOException {
        try (Stream<Path> files = Files.list(Checkout.reference(FOLDER))) {
            return files.map(file -> file.getFileName().toString())
                    .filter(file -> file.endsWith(".json"))
                    .map(file -> file.replace(".json", ""))
                    .sorted()
                    .toList();
        }
    }

    static Recording named(String name) {
        return new Recording(name, Checkout.referenceJson(FOLDER + "/" + name + ".json"));
    }

    Problem problem() {
        return Factors.configure(
                BuiltIn.problem(data.get("problem").asText()),
                data.path("factors")
                        .propertyStream()
                        .map(factor ->
                                new Setting(factor.getKey(), factor.getValue().toString()))
                        .toList());
    }

    Solver solver() {
        return BuiltIn.solver(data.get("solver").asText());
    }

    JsonNode macroreplication(int number) {
        return data.get("macroreplications").get(number);
    }

    List<Recommendation> history(int macroreplication) {
        JsonNode run = macroreplication(macroreplication);
        return IntStream.range(0, run.get("budget").size())
                .mapToObj(step -> new Recommendation(
                        run.get("budget").get(step).asLong(),
                        Checkout.doubles(run.get("x").get(step))))
                .toList();
    }

    /** Returns how many leading steps of a history have the recorded budget and point. */
    int agreeingSteps(int macroreplication, List<Recommendation> ours) {
        List<Recommendation> theirs = history(macroreplication);
        // SimOpt projects FCSA's steps by a numerical solver, whose errors add up.
        double tolerance = name.endsWith("FCSA") ? 1e-5 : 1e-6;
        return (int) IntStream.range(0, Math.min(ours.size(), theirs.size()))
                .takeWhile(step -> ours.get(step).budget() == theirs.get(step).budget()
                        && Arrays.stream(Vectors.minus(
                                        ours.get(step).x(), theirs.get(step).x()))
                                .allMatch(gap -> Math.abs(gap) <= tolerance))
                .count();
    }

    /** Says whether a whole history is the recorded one. */
    boolean matches(int macroreplication, List<Recommendation> ours) {
        return ours.size() == history(macroreplication).size() && agreeingSteps(macroreplication, ours) == ours.size();
    }

    /** Returns a solver that gives the recorded recommendations, though all at budget 0. */
    Solver replay() {
        return search -> history(macroreplicationOf(search)).forEach(step -> search.recommend(step.x()));
    }

    private static int macroreplicationOf(Search search) {
        return (int) (search.random().index().stream() - new StreamLayout(0).commonSample(0).stream());
    }
}
