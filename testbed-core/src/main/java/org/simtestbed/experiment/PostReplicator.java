package org.simtestbed.experiment;

import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.simtestbed.internal.Workers;
import org.simtestbed.random.StreamIndex;

/**
 * Estimates solutions afresh. It remembers its latest answers, so that a solution that several runs recommend on the
 * same streams, as all do the start, is simulated once.
 */
final class PostReplicator {
    private static final long REMEMBERED_VALUES = 4_000_000;
    private static final int OVERHEAD_VALUES = 64;

    /** A solution and the streams on which it is wanted. */
    record Request(ProblemEntry problem, List<Double> x, StreamIndex start) {
        Request(ProblemEntry problem, double[] x, StreamIndex start) {
            this(problem, Arrays.stream(x).map(value -> value + 0.0).boxed().toList(), start);
        }
    }

    private final int replications;
    private final Map<Request, FutureTask<Evaluation>> recent = new LinkedHashMap<>(16, 0.75f, true);
    private long values;

    PostReplicator(int replications) {
        this.replications = replications;
    }

    Evaluation evaluate(Request request) {
        FutureTask<Evaluation> task = taskFor(request);
        task.run();
        return Workers.await(task);
    }

    private synchronized FutureTask<Evaluation> taskFor(Request request) {
        FutureTask<Evaluation> task = recent.get(request);
        if (task == null) {
            for (Iterator<Request> oldest = recent.keySet().iterator(); values > REMEMBERED_VALUES; oldest.remove()) {
                values -= size(oldest.next());
            }
            double[] x = request.x().stream().mapToDouble(Double::doubleValue).toArray();
            task = new FutureTask<>(
                    () -> Evaluation.simulate(request.problem().problem(), x, request.start(), replications));
            recent.put(request, task);
            values += size(request);
        }
        return task;
    }

    private long size(Request request) {
        return (request.problem().definition().constraints().size() + 1L) * replications
                + 4L * request.x().size()
                + OVERHEAD_VALUES;
    }
}
