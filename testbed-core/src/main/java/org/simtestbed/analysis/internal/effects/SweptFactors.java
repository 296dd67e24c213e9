package org.simtestbed.analysis.internal.effects;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.MainEffect;
import org.simtestbed.analysis.PairAnalysis;
import org.simtestbed.analysis.ProblemAnalysis;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Lists;
import org.simtestbed.math.Vectors;

/** An experiment seen as a design: solvers or problems with one id, whose factors differ. */
public record SweptFactors(Analysis analysis) {
    private record Variant(String id, String label, List<Setting> factors) {}

    /** Returns the effects, given how to get the sampling error of some pairs' mean final objectives. */
    public List<MainEffect> effects(Function<List<PairAnalysis>, SamplingError> errors) {
        List<MainEffect> effects = new ArrayList<>();
        for (ProblemAnalysis problem : analysis.problems()) {
            effects.addAll(effects(problem.label(), problem.pairs(), this::solver, errors));
        }
        Map<String, List<PairAnalysis>> bySolver =
                analysis.pairs().stream().collect(Collectors.groupingBy(PairAnalysis::solver));
        for (String solver : analysis.solvers()) {
            effects.addAll(effects(solver, bySolver.getOrDefault(solver, List.of()), this::problem, errors));
        }
        return effects;
    }

    /** Returns, for each swept factor of a problem, its value under each label. */
    public Map<String, Map<String, String>> ofProblems() {
        return columns(this::problem);
    }

    /** Like {@link #ofProblems}, for the solvers. */
    public Map<String, Map<String, String>> ofSolvers() {
        return columns(this::solver);
    }

    private List<MainEffect> effects(
            String subject,
            List<PairAnalysis> pairs,
            Function<PairAnalysis, Variant> side,
            Function<List<PairAnalysis>, SamplingError> errors) {
        List<MainEffect> effects = new ArrayList<>();
        byId(pairs, pair -> side.apply(pair).id()).forEach((id, same) -> {
            List<List<Setting>> points =
                    same.stream().map(side).map(Variant::factors).toList();
            if (FactorColumn.varying(points).isEmpty()) {
                return;
            }
            double confidence = analysis.options().confidence();
            SamplingError samplingError = errors.apply(same);
            double[] means = Vectors.of(
                    same.size(), k -> same.get(k).summary().objective().value());
            effects.addAll(new EffectEstimator(points, means, samplingError, confidence)
                    .effects(subject, id, "final objective"));
        });
        return effects;
    }

    private Map<String, Map<String, String>> columns(Function<PairAnalysis, Variant> side) {
        Map<String, Map<String, String>> columns = new LinkedHashMap<>();
        List<Variant> variants = analysis.pairs().stream().map(side).distinct().toList();
        for (List<Variant> same : byId(variants, Variant::id).values()) {
            List<List<Setting>> points = Lists.map(same, Variant::factors);
            for (FactorColumn factor : FactorColumn.varying(points)) {
                Map<String, String> cells = columns.computeIfAbsent(factor.name(), name -> new HashMap<>());
                for (int k = 0; k < same.size(); k++) {
                    cells.put(same.get(k).label(), factor.cells().get(k));
                }
            }
        }
        return columns;
    }

    private static <T> Map<String, List<T>> byId(List<T> items, Function<T, String> id) {
        return items.stream().collect(Collectors.groupingBy(id, LinkedHashMap::new, Collectors.toList()));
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
