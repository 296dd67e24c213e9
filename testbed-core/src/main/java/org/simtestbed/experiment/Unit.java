package org.simtestbed.experiment;

import java.util.ArrayList;
import java.util.List;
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
            List<Recommendation> recommendations = history.recommendations();
            List<PostReplicator.Request> requests = new ArrayList<>();
            for (Recommendation recommendation : recommendations) {
                StreamIndex start = protocol.postReplicationStart(
                        problem.definition().sources(), macroreplication, requests.size());
                requests.add(new PostReplicator.Request(problem, recommendation.x(), start));
            }
            List<Run.Step> steps = new ArrayList<>();
            for (Evaluation evaluation : shared.evaluate(requests)) {
                steps.add(new Run.Step(recommendations.get(steps.size()).budget(), evaluation));
            }
            return new Run(macroreplication, steps, history.used(), history.stopReason(), history.notes());
        } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError e) {
            return Run.failed(macroreplication, Failures.describe(e));
        }
    }
}
