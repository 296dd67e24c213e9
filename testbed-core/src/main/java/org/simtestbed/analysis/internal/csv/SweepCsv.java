package org.simtestbed.analysis.internal.csv;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.Assessment;
import org.simtestbed.analysis.PairAnalysis;
import org.simtestbed.analysis.ProblemAnalysis;
import org.simtestbed.analysis.Quantity;
import org.simtestbed.analysis.Trajectory;
import org.simtestbed.analysis.internal.effects.SweptFactors;
import org.simtestbed.internal.text.CsvWriter;

/** Writes {@code sweep.csv}: a row for each run, with a column for each swept factor. */
public record SweepCsv(
        Analysis analysis, Map<String, Map<String, String>> ofProblems, Map<String, Map<String, String>> ofSolvers) {
    private static final List<String> KEYS = List.of("problem", "solver", "macroreplication");
    private static final List<String> MEASURES =
            List.of("objective", "exact_objective", "normalized", "feasible", "area", "solve_time");

    public static SweepCsv of(Analysis analysis) {
        SweptFactors swept = new SweptFactors(analysis);
        return new SweepCsv(analysis, swept.ofProblems(), swept.ofSolvers());
    }

    public boolean hasFactors() {
        return !ofProblems.isEmpty() || !ofSolvers.isEmpty();
    }

    public void write(CsvWriter csv) {
        KEYS.forEach(csv::text);
        ofProblems.keySet().forEach(name -> csv.text(unique("problem_", name, ofSolvers.keySet())));
        ofSolvers.keySet().forEach(name -> csv.text(unique("solver_", name, ofProblems.keySet())));
        csv.row(MEASURES);
        for (ProblemAnalysis problem : analysis.problems()) {
            problem.pairs().forEach(pair -> write(problem, pair, csv));
        }
    }

    private void write(ProblemAnalysis problem, PairAnalysis pair, CsvWriter csv) {
        double[] objectives = pair.finals(Assessment::mean);
        double[] exact = pair.finals(Assessment::exactObjective);
        double[] gaps = pair.finals(solution -> problem.value(solution, Quantity.NORMALIZED));
        double[] areas = pair.areas();
        double[] times = pair.solveTimes();
        for (Trajectory run : pair.runs()) {
            int m = run.macroreplication();
            Optional<Boolean> feasible =
                    problem.isConstrained() ? run.solution().map(problem::isFeasible) : Optional.empty();
            csv.text(pair.problem()).text(pair.solver()).number(m);
            ofProblems.values().forEach(cells -> csv.value(cells.getOrDefault(pair.problem(), "")));
            ofSolvers.values().forEach(cells -> csv.value(cells.getOrDefault(pair.solver(), "")));
            csv.number(objectives[m]).number(exact[m]).number(gaps[m]);
            csv.text(feasible.map(String::valueOf).orElse(""));
            csv.number(areas[m]).number(times[m]).endRow();
        }
    }

    private static String unique(String prefix, String name, Set<String> others) {
        return others.contains(name) || KEYS.contains(name) || MEASURES.contains(name) ? prefix + name : name;
    }
}
