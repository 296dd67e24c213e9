package org.simtestbed.analysis.internal.comparison;

import java.util.List;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.AnalysisOptions;
import org.simtestbed.experiment.Results;
import org.simtestbed.experiment.internal.StoppingRule;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.text.Names;

/** Stops an experiment when, on every problem, each comparison with the leader is decided or equivalent, or all runs fail. */
public final class LeaderRule implements StoppingRule {
    @Override
    public boolean isSettled(Results results, List<Setting> options, int threads) {
        AnalysisOptions defaults = AnalysisOptions.defaultsOf(results.manifest().protocol());
        List<String> names = Lists.map(Factors.settings(defaults), Setting::name);
        List<Setting> own =
                Lists.filter(options, option -> names.stream().anyMatch(name -> Names.same(name, option.name())));
        return Analysis.of(results, Factors.change(defaults, own), threads).problems().stream()
                .allMatch(problem -> problem.verdict().isSettled()
                        || problem.pairs().stream()
                                .allMatch(pair ->
                                        pair.failures().size() == pair.runs().size()));
    }
}
