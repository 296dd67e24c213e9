package org.simtestbed.experiment;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.simtestbed.internal.Workers;
import org.simtestbed.random.Replay;
import org.simtestbed.random.Sources;
import org.simtestbed.random.StreamIndex;

/**
 * Estimates solutions afresh. It remembers its latest answers, so that a solution that several runs recommend on the
 * same streams, as all do the start, is simulated once. Threads that have no run left can take over estimates.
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
    private final List<Deque<FutureTask<Evaluation>>> backlogs = new ArrayList<>();
    private long values;
    private boolean dismissed;

    PostReplicator(int replications) {
        this.replications = replications;
    }

    Evaluation evaluate(Request request) {
        return evaluate(List.of(request)).get(0);
    }

    /** Returns the estimates in order, with the same instance for equal requests. They must be of one problem. */
    List<Evaluation> evaluate(List<Request> requests) {
        Request first = requests.get(0);
        int count = first.problem().definition().sources();
        Replay replay = new Replay(first.start(), count);
        boolean common = requests.stream().allMatch(request -> request.start().equals(first.start()));
        Function<Request, Sources> sources = request -> common ? replay.sources() : Sources.at(request.start(), count);
        Map<Request, FutureTask<Evaluation>> distinct = new LinkedHashMap<>();
        List<FutureTask<Evaluation>> tasks = new ArrayList<>();
        for (Request request : requests) {
            tasks.add(distinct.computeIfAbsent(request, key -> taskFor(key, sources)));
        }
        Deque<FutureTask<Evaluation>> backlog = new ArrayDeque<>(distinct.values());
        offer(backlog);
        try {
            List<Evaluation> evaluations = new ArrayList<>();
            for (FutureTask<Evaluation> task : tasks) {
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

    private synchronized FutureTask<Evaluation> taskFor(Request request, Function<Request, Sources> sources) {
        FutureTask<Evaluation> task = recent.get(request);
        if (task == null) {
            for (Iterator<Request> oldest = recent.keySet().iterator(); values > REMEMBERED_VALUES; oldest.remove()) {
                values -= size(oldest.next());
            }
            double[] x = request.x().stream().mapToDouble(Double::doubleValue).toArray();
            task = new FutureTask<>(
                    () -> Evaluation.simulate(request.problem().problem(), x, sources.apply(request), replications));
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
