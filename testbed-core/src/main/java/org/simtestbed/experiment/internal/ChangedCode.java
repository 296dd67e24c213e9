package org.simtestbed.experiment.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.simtestbed.Numbers;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.engine.Plan;
import org.simtestbed.internal.io.Digest;
import org.simtestbed.math.Point;

/** Explains why a folder's runs are not reused though the experiment reads as before: their code has changed. */
public final class ChangedCode {
    private static final int MOST_NAMED = 6;

    private ChangedCode() {}

    /** Returns a notice of the pairs that have the same settings as in an earlier manifest but another key, if any do. */
    public static List<String> between(Manifest earlier, Plan plan) {
        Manifest current = plan.manifest();
        Function<Manifest.Pair, String> before = settings(earlier);
        Function<Manifest.Pair, String> now = settings(current);
        Map<String, String> keys = new HashMap<>();
        earlier.pairs().forEach(pair -> keys.put(before.apply(pair), pair.key()));
        List<Manifest.Pair> changed = Lists.filter(
                current.pairs(),
                pair -> !keys.getOrDefault(now.apply(pair), pair.key()).equals(pair.key()));
        if (changed.isEmpty()) {
            return List.of();
        }
        String named = changed.stream()
                .limit(MOST_NAMED)
                .map(pair -> pair.solver() + " on " + pair.problem())
                .collect(Collectors.joining(", "));
        return List.of("the code or the data behind " + named
                + (changed.size() > MOST_NAMED ? " and " + Numbers.count(changed.size() - MOST_NAMED, "more pair") : "")
                + " has changed, so the runs stored last are stale and are not used");
    }

    /** Describes a pair by all that its user has set. */
    private static Function<Manifest.Pair, String> settings(Manifest manifest) {
        Map<String, String> problems = manifest.problems().stream()
                .collect(Collectors.toMap(
                        Manifest.ProblemInfo::label,
                        info -> Digest.of(
                                info.id(),
                                info.factors(),
                                info.yardsticks().constraintScales().map(Point::of))));
        Map<String, String> solvers = manifest.solvers().stream()
                .collect(Collectors.toMap(Manifest.SolverInfo::label, info -> Digest.of(info.id(), info.factors())));
        Protocol protocol = manifest.protocol();
        String streams = Digest.of(
                protocol.seed(),
                protocol.postreplications(),
                protocol.crnAcrossBudget(),
                protocol.crnAcrossMacroreps(),
                protocol.kind(),
                protocol.checkEffort());
        return pair -> Digest.of(pair.problem(), pair.solver(), streams)
                + problems.get(pair.problem())
                + solvers.get(pair.solver());
    }
}
