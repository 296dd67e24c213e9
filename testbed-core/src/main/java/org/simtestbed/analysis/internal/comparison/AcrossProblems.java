package org.simtestbed.analysis.internal.comparison;

import java.util.List;
import java.util.Optional;
import org.simtestbed.analysis.Comparison;
import org.simtestbed.analysis.Ranking;
import org.simtestbed.analysis.internal.runs.ProblemContext;
import org.simtestbed.analysis.internal.runs.RunMeasures;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.runtime.Workers;

/**
 * Compares each two solvers over several problems. Problems share their random streams, so a macroreplication is one
 * observation on all of them together.
 *
 * @param problems for each, the same solvers, the best-looking first
 */
public record AcrossProblems(List<List<RunMeasures>> problems, int threads) {
    public List<Ranking.Pair> pairs() {
        List<RunMeasures> solvers = problems.get(0);
        ProblemContext context = solvers.get(0).context();
        List<Contrast> contrasts = Contrast.among(solvers.size(), 0);
        List<List<Contender>> contenders = Workers.map(
                problems.size(),
                threads,
                p -> Lists.map(problems.get(p), pair -> new Contender(pair, Comparison.Measure.TERMINAL)));
        List<PairedTest> tests = Workers.map(contrasts.size(), threads, k -> {
            Contrast contrast = contrasts.get(k);
            return PairedTest.of(
                    Differences.pooled(
                            Lists.map(contenders, on -> on.get(contrast.first()).minus(on.get(contrast.second())))),
                    context);
        });
        TestFamily family = TestFamily.acrossProblems(context, solvers.size());
        double[] adjusted = family.adjusted(tests);
        return Lists.of(tests.size(), k -> {
            String first = solvers.get(contrasts.get(k).first()).runs().solver();
            String second = solvers.get(contrasts.get(k).second()).runs().solver();
            PairedTest test = tests.get(k);
            Optional<String> ahead =
                    family.rejects(adjusted[k]) ? Optional.of(test.firstIsBetter() ? first : second) : Optional.empty();
            return new Ranking.Pair(first, second, adjusted[k], ahead, ahead.isPresent() || family.canReject(test));
        });
    }
}
