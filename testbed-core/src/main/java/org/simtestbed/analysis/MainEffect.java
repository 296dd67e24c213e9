package org.simtestbed.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.factor.Setting;
import org.simtestbed.numeric.Moments;

/**
 * The mean final objective at each value of a factor that differs between variants of one solver or problem.
 *
 * @param subject the solver or problem that is held fixed, by label
 * @param swept the id of the one whose factor varies
 * @param values the factor's values as users write them, in the experiment's order
 * @param objectives for each value, the mean over the variants that have it
 */
public record MainEffect(String subject, String swept, String factor, List<String> values, List<Estimate> objectives) {
    private record Variant(String id, List<Setting> factors, PairAnalysis pair) {}

    /** Returns the effects of all solver factors on each problem, and of all problem factors under each solver. */
    public static List<MainEffect> of(Analysis analysis) {
        Manifest manifest = analysis.manifest();
        Bootstrap bootstrap = analysis.problems().get(0).gauge().bootstrap();
        List<MainEffect> effects = new ArrayList<>();
        for (ProblemAnalysis problem : analysis.problems()) {
            effects.addAll(of(
                    problem.label(),
                    bootstrap,
                    problem.pairs().stream()
                            .map(pair -> new Variant(
                                    manifest.solver(pair.solver()).id(),
                                    manifest.solver(pair.solver()).factors(),
                                    pair))));
        }
        for (String solver : analysis.solvers()) {
            effects.addAll(of(
                    solver,
                    bootstrap,
                    analysis.pairs().stream()
                            .filter(pair -> pair.solver().equals(solver))
                            .map(pair -> new Variant(
                                    manifest.problem(pair.problem()).id(),
                                    manifest.problem(pair.problem()).factors(),
                                    pair))));
        }
        return effects;
    }

    private static List<MainEffect> of(String subject, Bootstrap bootstrap, Stream<Variant> variants) {
        List<MainEffect> effects = new ArrayList<>();
        variants.collect(Collectors.groupingBy(Variant::id, LinkedHashMap::new, Collectors.toList()))
                .forEach((id, same) -> {
                    Map<String, Map<String, List<PairAnalysis>>> byFactor = new LinkedHashMap<>();
                    same.forEach(variant -> variant.factors()
                            .forEach(setting -> byFactor.computeIfAbsent(setting.name(), name -> new LinkedHashMap<>())
                                    .computeIfAbsent(setting.text(), value -> new ArrayList<>())
                                    .add(variant.pair())));
                    byFactor.forEach((factor, levels) -> {
                        if (levels.size() > 1) {
                            effects.add(new MainEffect(
                                    subject,
                                    id,
                                    factor,
                                    List.copyOf(levels.keySet()),
                                    levels.values().stream()
                                            .map(pairs -> mean(pairs, bootstrap))
                                            .toList()));
                        }
                    });
                });
        return effects;
    }

    private static Estimate mean(List<PairAnalysis> pairs, Bootstrap bootstrap) {
        return bootstrap.estimate(resample -> Moments.of(pairs.stream()
                        .mapToDouble(pair -> resample.mean(pair.finals(solution -> solution.mean(resample.number()))))
                        .toArray())
                .mean());
    }
}
