package org.simtestbed.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.io.CsvWriter;
import org.simtestbed.internal.runtime.Workers;

/** An experiment seen as a design: solvers or problems with one id, whose factors differ. */
record Variants(Analysis analysis) {
    private static final List<String> KEYS = List.of("problem", "solver", "macroreplication");
    private static final List<String> MEASURES =
            List.of("objective", "exact_objective", "normalized", "feasible", "area", "solve_time");

    private record Variant(String id, String label, List<Setting> factors) {}

    List<MainEffect> effects() {
        List<MainEffect> effects = new ArrayList<>();
        for (ProblemAnalysis problem : analysis.problems()) {
            effects.addAll(effects(problem.label(), problem.pairs(), this::solver));
        }
        Map<String, List<PairAnalysis>> bySolver =
                analysis.pairs().stream().collect(Collectors.groupingBy(PairAnalysis::solver));
        for (String solver : analysis.solvers()) {
            effects.addAll(effects(solver, bySolver.getOrDefault(solver, List.of()), this::problem));
        }
        return effects;
    }

    /** Says whether any factor is swept. */
    boolean exist() {
        return !columns(this::problem).isEmpty() || !columns(this::solver).isEmpty();
    }

    /** Writes a row for each run, with a column for each swept factor. */
    void write(CsvWriter csv) {
        Map<String, Map<String, String>> ofProblems = columns(this::problem);
        Map<String, Map<String, String>> ofSolvers = columns(this::solver);
        KEYS.forEach(csv::text);
        ofProblems.keySet().forEach(name -> csv.text(unique("problem_", name, ofSolvers.keySet())));
        ofSolvers.keySet().forEach(name -> csv.text(unique("solver_", name, ofProblems.keySet())));
        csv.row(MEASURES);
        for (ProblemAnalysis problem : analysis.problems()) {
            for (PairAnalysis pair : problem.pairs()) {
                double[] objectives = pair.finals(Assessment::mean);
                double[] exact = pair.finals(Assessment::exactObjective);
                double[] gaps = pair.finals(solution -> problem.value(solution, Quantity.NORMALIZED));
                double[] areas = pair.areas();
                double[] times = pair.solveTimes();
                for (Trajectory run : pair.runs()) {
                    int m = run.macroreplication();
                    csv.text(pair.problem()).text(pair.solver()).number(m);
                    ofProblems.values().forEach(cells -> csv.value(cells.getOrDefault(pair.problem(), "")));
                    ofSolvers.values().forEach(cells -> csv.value(cells.getOrDefault(pair.solver(), "")));
                    csv.number(objectives[m])
                            .number(exact[m])
                            .number(gaps[m])
                            .text(run.solution()
                                    .filter(solution -> problem.isConstrained())
                                    .map(solution -> Boolean.toString(problem.isFeasible(solution)))
                                    .orElse(""))
                            .number(areas[m])
                            .number(times[m])
                            .endRow();
                }
            }
        }
    }

    private List<MainEffect> effects(String subject, List<PairAnalysis> pairs, Function<PairAnalysis, Variant> side) {
        Bootstrap bootstrap = analysis.problems().get(0).gauge().bootstrap();
        List<MainEffect> effects = new ArrayList<>();
        byId(pairs, pair -> side.apply(pair).id()).forEach((id, same) -> {
            List<List<Setting>> points =
                    same.stream().map(side).map(Variant::factors).toList();
            if (FactorColumn.varying(points).isEmpty()) {
                return;
            }
            double confidence = analysis.options().confidence();
            List<double[]> resampled = Workers.map(
                    same.size(), analysis.threads(), k -> same.get(k).resampledObjectives());
            EffectEstimator.Noise noise = statistics -> bootstrap.estimates(
                    resample -> statistics.apply(resampled.stream()
                            .mapToDouble(means -> means[resample.position()])
                            .toArray()),
                    () -> MainEffect.studentNoise(
                                    same.stream().map(PairAnalysis::finalMeans).toArray(double[][]::new), confidence)
                            .of(statistics));
            double[] means = same.stream()
                    .mapToDouble(pair -> pair.summary().objective().value())
                    .toArray();
            effects.addAll(
                    new EffectEstimator(points, means, noise, confidence).effects(subject, id, "final objective"));
        });
        return effects;
    }

    /** Returns, for each swept factor, its value under each label. */
    private Map<String, Map<String, String>> columns(Function<PairAnalysis, Variant> side) {
        Map<String, Map<String, String>> columns = new LinkedHashMap<>();
        for (List<Variant> same : byId(
                        analysis.pairs().stream().map(side).distinct().toList(), Variant::id)
                .values()) {
            for (FactorColumn factor :
                    FactorColumn.varying(same.stream().map(Variant::factors).toList())) {
                Map<String, String> cells = columns.computeIfAbsent(factor.name(), name -> new HashMap<>());
                IntStream.range(0, same.size())
                        .forEach(k ->
                                cells.put(same.get(k).label(), factor.cells().get(k)));
            }
        }
        return columns;
    }

    private static <T> Map<String, List<T>> byId(List<T> items, Function<T, String> id) {
        return items.stream().collect(Collectors.groupingBy(id, LinkedHashMap::new, Collectors.toList()));
    }

    private static String unique(String prefix, String name, Set<String> others) {
        return others.contains(name) || KEYS.contains(name) || MEASURES.contains(name) ? prefix + name : name;
    }

    private Variant solver(PairAnalysis pair) {
        Manifest.SolverInfo info = analysis.manifest().solver(pair.solver());
        return new Variant(info.id(), info.label(), info.factors());
    }

    private Variant problem(PairAnalysis pair) {
        Manifest.ProblemInfo info = analysis.manifest().problem(pair.problem());
        return new Variant(info.id(), info.label(), info.factors());
    }
}
