package org.simtestbed.experiment;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.simtestbed.InputException;
import org.simtestbed.internal.io.Digest;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Solver;

/** What a solver recommended elsewhere: for the label of a problem, a history by macroreplication. */
record Recordings(Map<String, Map<Integer, History>> histories) implements Solver {
    static Recordings of(List<ImportedRun> runs) {
        Map<String, Map<Integer, History>> histories = new HashMap<>();
        for (ImportedRun run : runs) {
            Map<Integer, History> own = histories.computeIfAbsent(run.problem(), problem -> new HashMap<>());
            if (own.put(run.macroreplication(), run.history()) != null) {
                throw new InputException("run " + run.macroreplication() + " on " + run.problem() + " is given twice");
            }
        }
        return new Recordings(histories);
    }

    @Override
    public void solve(Search search) {
        throw new InputException("imported histories can be replayed in an experiment, but not run");
    }

    @Override
    public String id() {
        return SolverEntry.IMPORTED;
    }

    @Override
    public String revision() {
        return Digest.of(histories.entrySet().stream()
                .map(problem -> Digest.of(problem.getKey(), new TreeMap<>(problem.getValue())))
                .sorted()
                .toArray());
    }

    Optional<String> objection(ProblemEntry problem) {
        return histories.containsKey(problem.label()) ? Optional.empty() : Optional.of("it has no history there");
    }

    History history(ProblemEntry problem, int macroreplication) {
        History history = histories.getOrDefault(problem.label(), Map.of()).get(macroreplication);
        if (history == null) {
            throw new InputException("the imported histories lack this run");
        }
        return history;
    }
}
