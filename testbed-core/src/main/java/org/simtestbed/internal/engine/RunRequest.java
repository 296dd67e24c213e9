package org.simtestbed.internal.engine;

import java.util.ArrayList;
import java.util.List;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.experiment.Run;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.engine.PostReplicator.Request;
import org.simtestbed.random.StreamIndex;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Recommendation;

/** A run to be computed: one macroreplication with its post-replications. Its result depends on nothing else. */
public record RunRequest(Pairing pairing, int macroreplication) {
    /** Computes the run on this thread, without any limit. What the solver or the model throws passes through. */
    public Run compute() {
        return compute(new PostReplicator());
    }

    Run compute(PostReplicator shared) {
        ProblemEntry problem = pairing.problem();
        Protocol protocol = pairing.protocol();
        History history = pairing.solver().history(problem, protocol.seed(), macroreplication);
        List<Recommendation> recommendations = history.recommendations();
        List<Request> requests = new ArrayList<>();
        for (Recommendation recommendation : recommendations) {
            StreamIndex start =
                    protocol.postReplicationStart(problem.definition().sources(), macroreplication, requests.size());
            requests.add(new Request(problem, recommendation.x(), start, protocol.postreplications()));
        }
        long values = requests.stream().distinct().mapToLong(Request::values).sum();
        Limits.require("with its post-replications the run", values, "value", Limits.MOST_VALUES_PER_RUN);
        List<Evaluation> solutions = shared.evaluate(requests);
        List<Run.Step> steps = Lists.of(
                solutions.size(), k -> new Run.Step(recommendations.get(k).budget(), solutions.get(k)));
        return new Run(
                macroreplication,
                RunChecker.checked(problem, protocol, macroreplication, steps),
                history.used(),
                history.stopReason(),
                history.notes());
    }
}
