package org.simtestbed.experiment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.simtestbed.internal.Failures;
import org.simtestbed.random.StreamIndex;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Recommendation;

/** The unit of work: one macroreplication with its post-replications. Its result depends on nothing else. */
record Unit(Plan.Pairing pairing, Protocol protocol, int macroreplication) {
    Run execute(PostReplicator shared) {
        try {
            ProblemEntry problem = pairing.problem();
            History history = pairing.solver().run(problem, protocol.seed(), macroreplication);
            Map<PostReplicator.Request, Evaluation> seen = new HashMap<>();
            List<Run.Step> steps = new ArrayList<>();
            for (Recommendation recommendation : history.recommendations()) {
                StreamIndex start =
                        protocol.postReplicationStart(problem.definition().sources(), macroreplication, steps.size());
                var request = new PostReplicator.Request(problem, recommendation.x(), start);
                steps.add(new Run.Step(recommendation.budget(), seen.computeIfAbsent(request, shared::evaluate)));
            }
            return new Run(macroreplication, steps, history.used(), history.stopReason(), history.notes());
        } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError e) {
            return Run.failed(macroreplication, Failures.describe(e));
        }
    }
}
