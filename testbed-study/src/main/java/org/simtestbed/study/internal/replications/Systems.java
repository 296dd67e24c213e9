package org.simtestbed.study.internal.replications;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.simtestbed.problem.Sense;
import org.simtestbed.solvers.allocation.BernoulliSystem;
import org.simtestbed.solvers.allocation.Family;
import org.simtestbed.solvers.allocation.NormalSystem;
import org.simtestbed.solvers.allocation.Rates;
import org.simtestbed.solvers.allocation.Threshold;

/**
 * A user's systems. Output 0 is the objective, and the constraints follow.
 *
 * @param means a row for each system
 * @param variances likewise; only the normal family reads them
 */
public record Systems(List<String> names, List<String> constraints, double[][] means, double[][] variances) {
    public Rates rates(Family family, List<Threshold> thresholds, Sense sense) {
        IntStream systems = IntStream.range(0, names.size());
        IntFunction<NormalSystem> normal = i -> new NormalSystem(names.get(i), means[i], variances[i]);
        IntFunction<BernoulliSystem> bernoulli = i -> new BernoulliSystem(names.get(i), means[i]);
        return switch (family) {
            case NORMAL -> Rates.normal(systems.mapToObj(normal).toList(), thresholds, sense);
            case BERNOULLI -> Rates.bernoulli(systems.mapToObj(bernoulli).toList(), thresholds, sense);
        };
    }
}
