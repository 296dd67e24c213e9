package org.simtestbed.study.internal.histories;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.simtestbed.InputException;
import org.simtestbed.experiment.ImportedRun;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.table.TableReader;
import org.simtestbed.problem.Sense;
import org.simtestbed.study.internal.logs.ImportOptions;
import org.simtestbed.study.internal.logs.Log;
import org.simtestbed.study.internal.logs.LogFormats;
import org.simtestbed.study.internal.logs.Problems;
import org.simtestbed.study.internal.logs.Remarks;

/** What a log says that solvers recommended, as problems and solvers that an experiment can take. */
public record Histories(List<ProblemEntry> problems, List<SolverEntry> solvers, int macroreplications) {
    /**
     * Reads a log in any of the known formats, and checks every row. The stream is left open.
     *
     * @param notes is told what was changed, assumed or passed over, which may also explain a refusal
     * @throws InputException that starts with the place in the file
     */
    public static Histories read(
            InputStream in, TableReader reader, Problems problems, ImportOptions options, Consumer<String> notes)
            throws IOException {
        Remarks remarks = new Remarks();
        try {
            return of(LogFormats.read(in, reader, problems, options, remarks), options, remarks);
        } finally {
            remarks.sentences().forEach(notes);
        }
    }

    private static Histories of(Log log, ImportOptions options, Remarks remarks) {
        if (log.objective().isEmpty() && options.evaluations().orElse(false)) {
            throw new InputException("--rows evaluations: there is no objective to take the best by");
        }
        if (log.objective().isEmpty() && options.direction().isPresent()) {
            throw new InputException(
                    "--direction: the rows are read as recommendations; to take the best, add --rows evaluations");
        }
        if (log.rows().stream().noneMatch(Log.Row::hasSolution)) {
            throw new InputException("it has no finished evaluation with a finite objective");
        }
        RunNumbers numbers = RunNumbers.of(runs(log, options), options.macroreplications(), remarks);
        Map<String, ProblemEntry> entries = new LinkedHashMap<>();
        log.rows().forEach(row -> entries.putIfAbsent(row.problem().label(), row.problem()));
        Map<String, List<ImportedRun>> bySolver = new LinkedHashMap<>();
        numbers.runs().forEach((pair, runs) -> {
            Function<List<Log.Row>, List<Log.Row>> recommended = recommended(log, runs.values(), options, remarks);
            String solver = options.label().orElse(pair.solver());
            List<ImportedRun> imported = bySolver.computeIfAbsent(solver, first -> new ArrayList<>());
            runs.forEach((number, run) -> {
                if (number < numbers.count()) {
                    imported.add(new ImportedRun(
                            pair.problem(), number.intValue(), run.history(recommended, options.truncate(), remarks)));
                } else {
                    remarks.add("run", "past --macroreplications, left out", run.line());
                }
            });
        });
        List<SolverEntry> solvers = new ArrayList<>();
        bySolver.forEach((solver, runs) -> solvers.add(SolverEntry.imported(solver, runs)));
        return new Histories(List.copyOf(entries.values()), List.copyOf(solvers), numbers.count());
    }

    private static Map<RunNumbers.Pair, Map<String, RecordedRun>> runs(Log log, ImportOptions options) {
        Map<RunNumbers.Pair, Map<String, RecordedRun>> runs = new LinkedHashMap<>();
        Set<String> solvers = new HashSet<>();
        for (Log.Row row : log.rows()) {
            try {
                if (solvers.add(row.solver()) && solvers.size() > Limits.MOST_ENTRIES) {
                    throw Limits.passed("the table", Limits.MOST_ENTRIES, "solver");
                }
                if (solvers.size() > 1 && options.label().isPresent()) {
                    throw new InputException("--label names one solver, but here starts a second, " + row.solver());
                }
                long budget = Log.whole("the budget", (double) row.budget() * options.replicationsPerEvaluation());
                RunNumbers.Pair pair = new RunNumbers.Pair(row.problem().label(), row.solver());
                runs.computeIfAbsent(pair, first -> new LinkedHashMap<>())
                        .computeIfAbsent(row.run(), run -> new RecordedRun(new ArrayList<>()))
                        .rows()
                        .add(budget == row.budget() ? row : row.at(budget));
            } catch (InputException e) {
                throw e.at("row " + row.line()).onLine(row.line());
            }
        }
        return runs;
    }

    /** Returns what picks the recommendations from the rows of a run, for the runs of one solver on one problem. */
    private static Function<List<Log.Row>, List<Log.Row>> recommended(
            Log log, Collection<RecordedRun> runs, ImportOptions options, Remarks remarks) {
        if (log.objective().isEmpty()) {
            return rows -> Lists.filter(rows, Log.Row::hasSolution);
        }
        Log.Objective objective = log.objective().get();
        List<Log.Row> all = runs.stream().flatMap(run -> run.rows().stream()).toList();
        Sense direction = options.direction().orElseGet(() -> Direction.of(objective.name(), all, remarks));
        remarks.say(
                "took the rows for evaluations, and recommended the best so far, where " + Direction.better(direction)
                        + " '" + objective.name() + "' is better; --direction and --rows recommendations change that");
        ProblemEntry problem = all.get(0).problem();
        if (!problem.definition().constraints().isEmpty()) {
            remarks.say(problem.label() + " has stochastic constraints, so the best by '" + objective.name()
                    + "' may be infeasible");
        }
        return rows -> BestSoFar.of(rows, direction, objective.averagesRepeats(), remarks);
    }
}
