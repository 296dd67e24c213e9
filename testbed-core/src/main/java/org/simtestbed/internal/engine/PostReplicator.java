package org.simtestbed.internal.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.internal.runtime.Watch;
import org.simtestbed.internal.runtime.Workers;
import org.simtestbed.math.Point;
import org.simtestbed.random.Replay;
import org.simtestbed.random.Sources;
import org.simtestbed.random.StreamIndex;

/**
 * Estimates solutions afresh. It remembers its latest answers, so that a solution that several runs recommend on the
 * same streams, as all do the start, is simulated once. Threads that have no run left can take over estimates. Only
 * finished estimates are shared, so no run ever waits for another or inherits its failure.
 */
final class PostReplicator {
    private static final long REMEMBERED_VALUES = 1_000_000;
    private static final int OVERHEAD_VALUES = 64;

    /** A solution and the streams on which it is wanted. */
    record Request(ProblemEntry problem, Point x, StreamIndex start, int replications) {
        Request(ProblemEntry problem, double[] x, StreamIndex start, int replications) {
            this(problem, Point.of(x), start, replications);
        }

        long values() {
            return (problem.definition().constraints().size() + 1L) * replications
                    + 2L * problem.definition().domain().dimension()
                    + 4L * problem.definition().responses().size()
                    + OVERHEAD_VALUES;
        }
    }

    private final Map<Request, Evaluation> recent = new LinkedHashMap<>(16, 0.75f, true);
    private final List<Deque<FutureTask<Evaluation>>> backlogs = new ArrayList<>();
    private long values;
    private boolean dismissed;

    /** Returns the estimates in order, with the same instance for equal requests. They must be of one problem. */
    List<Evaluation> evaluate(List<Request> requests) {
        Request first = requests.get(0);
        int count = first.problem().definition().sources();
        Replay replay = new Replay(first.start(), count);
        boolean common = requests.stream().allMatch(request -> request.start().equals(first.start()));
        Watch watch = Watch.current();
        Map<Request, FutureTask<Evaluation>> tasks = new LinkedHashMap<>();
        for (Request request : requests) {
            Supplier<Sources> sources = () -> common ? replay.sources() : Sources.at(request.start(), count);
            tasks.putIfAbsent(request, new FutureTask<>(() -> watch.over(() -> estimate(request, sources))));
        }
        Deque<FutureTask<Evaluation>> backlog = new ArrayDeque<>(tasks.values());
        offer(backlog);
        try {
            List<Evaluation> evaluations = new ArrayList<>();
            for (Request request : requests) {
                FutureTask<Evaluation> task = Objects.requireNonNull(tasks.get(request));
                task.run();
                evaluations.add(Workers.await(task));
            }
            return evaluations;
        } finally {
            withdraw(backlog);
        }
    }

    /** Works on what other threads have asked for, until {@link #dismissAssistants}. */
    void assist() {
        for (Runnable task = spareTask(); task != null; task = spareTask()) {
            task.run();
        }
    }

    synchronized void dismissAssistants() {
        dismissed = true;
        notifyAll();
    }

    private Evaluation estimate(Request request, Supplier<Sources> sources) {
        Evaluation evaluation = recall(request);
        if (evaluation == null) {
            evaluation = Evaluation.simulate(
                    request.problem().problem(), request.x().toArray(), sources.get(), request.replications());
            remember(request, evaluation);
        }
        return evaluation;
    }

    private synchronized @Nullable Evaluation recall(Request request) {
        return recent.get(request);
    }

    private synchronized void remember(Request request, Evaluation evaluation) {
        for (Iterator<Request> oldest = recent.keySet().iterator(); values > REMEMBERED_VALUES; oldest.remove()) {
            values -= oldest.next().values();
        }
        if (recent.put(request, evaluation) == null) {
            values += request.values();
        }
    }

    // From the far end, since the thread that asked works from the front.
    private synchronized @Nullable Runnable spareTask() {
        try {
            while (!dismissed) {
                for (Deque<FutureTask<Evaluation>> backlog : backlogs) {
                    if (!backlog.isEmpty()) {
                        return backlog.removeLast();
                    }
                }
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return null;
    }

    private synchronized void offer(Deque<FutureTask<Evaluation>> backlog) {
        backlogs.add(backlog);
        notifyAll();
    }

    private synchronized void withdraw(Deque<FutureTask<Evaluation>> backlog) {
        backlog.clear();
        backlogs.removeIf(Deque::isEmpty);
    }
}
