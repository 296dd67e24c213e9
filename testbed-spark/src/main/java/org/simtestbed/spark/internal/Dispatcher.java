package org.simtestbed.spark.internal;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.simtestbed.InputException;
import org.simtestbed.experiment.Run;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.engine.Engine;
import org.simtestbed.internal.engine.Pairing;
import org.simtestbed.internal.engine.RunRequest;
import org.simtestbed.internal.runtime.Workers;
import org.simtestbed.internal.store.RunFiles;
import org.simtestbed.internal.store.RunFormat;
import org.simtestbed.internal.worker.PairingText;

/**
 * Keeps a window of batches under way, and refills it as their runs are handed over. A batch leaves the window only
 * then, so a slow disk slows the cluster down instead of filling the driver's heap. It serves one experiment.
 *
 * <p>A batch is one of Spark's tasks, and the window holds at most 3 for each slot, which is a core by default. By the
 * {@link Costs} so far, a batch takes about 1 s and gives at most about 0.5 MB of results. A task that reaches twice
 * either figure hands its remaining runs back, and they go out again.
 */
final class Dispatcher implements Engine {
    static final long BATCH_NANOS = TimeUnit.SECONDS.toNanos(1);
    static final int MOST_RUNS_PER_BATCH = 1000;
    static final int BATCHES_PER_SLOT = 3;

    // Spark sends a result of up to a megabyte in one message.
    private static final long MOST_BATCH_BYTES = 1 << 19;
    private static final long POLL_MILLIS = 200;

    private final Executors executors;
    private final int threads;
    private final long windowBytes;
    private final Costs costs = new Costs();
    private final Deque<RunRequest> waiting = new ArrayDeque<>();
    private final Map<Long, Sent> window = new HashMap<>();
    private final BlockingQueue<BatchResult> arrived = new LinkedBlockingQueue<>();
    private long batches;
    private int unsent;
    private long expectedBytes;

    private record Sent(List<RunRequest> requests, long expectedBytes) {}

    private record Delivery(RunRequest request, byte[] packed) {}

    /** So many threads may hand runs over at once. No batch is added while a window of bytes is expected. */
    Dispatcher(Executors executors, int threads, long windowBytes) {
        this.executors = executors;
        this.threads = threads;
        this.windowBytes = windowBytes;
    }

    @Override
    public void compute(int count, Iterator<RunRequest> requests, BiConsumer<RunRequest, Run> receiver) {
        unsent = count;
        while (unsent > 0 || !window.isEmpty()) {
            refill(requests);
            List<BatchResult> results = await();
            List<Delivery> deliveries = new ArrayList<>();
            results.forEach(result -> accept(result, deliveries));
            Workers.forEach(deliveries.size(), threads, k -> deliver(deliveries.get(k), receiver));
            for (BatchResult result : results) {
                if (result.refusal() != null) {
                    throw new InputException(result.refusal());
                }
            }
            if (unsent > 0 || !window.isEmpty()) {
                executors.check();
            }
        }
    }

    // Each submission costs Spark a job, so it waits for room for a round of batches. Two more rounds are still out.
    private void refill(Iterator<RunRequest> requests) {
        int slots = executors.slots();
        int most = BATCHES_PER_SLOT * slots;
        if (most - window.size() < slots) {
            return;
        }
        List<Batch> round = new ArrayList<>();
        while (unsent > 0 && window.size() < most && expectedBytes < windowBytes) {
            round.add(nextBatch(requests, most));
        }
        if (!round.isEmpty()) {
            executors.submit(round, arrived::add);
        }
    }

    // Batches shrink towards the end, so that all slots finish together. A run of unknown cost goes alone.
    private Batch nextBatch(Iterator<RunRequest> requests, int windowSize) {
        int mostRuns = Math.max(1, Math.min(MOST_RUNS_PER_BATCH, unsent / windowSize));
        long mostBytes = Math.min(MOST_BATCH_BYTES, windowBytes / windowSize);
        List<RunRequest> taken = new ArrayList<>();
        double nanos = 0;
        double bytes = 0;
        while (taken.size() < mostRuns) {
            RunRequest request = waiting.isEmpty() ? requests.next() : waiting.remove();
            Optional<Costs.Cost> cost = costs.expected(request.pairing());
            double moreNanos = cost.map(Costs.Cost::nanos).orElse(Double.POSITIVE_INFINITY);
            double moreBytes = cost.map(Costs.Cost::bytes).orElse(0.0);
            if (!taken.isEmpty() && (nanos + moreNanos > BATCH_NANOS || bytes + moreBytes > mostBytes)) {
                waiting.push(request);
                break;
            }
            taken.add(request);
            nanos += moreNanos;
            bytes += moreBytes;
        }
        unsent -= taken.size();
        expectedBytes += (long) bytes;
        window.put(++batches, new Sent(taken, (long) bytes));
        return new Batch(batches, orders(taken), 2 * BATCH_NANOS, 2 * mostBytes);
    }

    private static List<Batch.Order> orders(List<RunRequest> requests) {
        IdentityHashMap<Pairing, String> pairingTexts = new IdentityHashMap<>();
        return Lists.map(
                requests,
                request -> new Batch.Order(
                        pairingTexts.computeIfAbsent(request.pairing(), PairingText::of), request.macroreplication()));
    }

    private List<BatchResult> await() {
        List<BatchResult> results = new ArrayList<>();
        try {
            Optional.ofNullable(arrived.poll(POLL_MILLIS, TimeUnit.MILLISECONDS))
                    .ifPresent(results::add);
        } catch (InterruptedException e) {
            throw Workers.interrupted(e);
        }
        arrived.drainTo(results);
        return results;
    }

    // Only a batch's first result counts. What its task did not get to goes out again.
    private void accept(BatchResult result, List<Delivery> deliveries) {
        Sent sent = window.remove(result.batch());
        if (sent == null) {
            return;
        }
        expectedBytes -= sent.expectedBytes();
        Iterator<RunRequest> requests = sent.requests().iterator();
        for (BatchResult.Packed run : result.runs()) {
            RunRequest request = requests.next();
            costs.note(request.pairing(), new Costs.Cost((double) run.nanos(), run.bytes().length));
            deliveries.add(new Delivery(request, run.bytes()));
        }
        requests.forEachRemaining(waiting::add);
        unsent += sent.requests().size() - result.runs().size();
    }

    private static void deliver(Delivery delivery, BiConsumer<RunRequest, Run> receiver) {
        RunRequest request = delivery.request();
        Run run;
        try {
            run = RunFiles.unpack(RunFormat.of(request.pairing()), delivery.packed());
        } catch (IOException e) {
            run = Run.failed(request.macroreplication(), "its executor gave a damaged result: " + e.getMessage());
        }
        receiver.accept(request, run);
    }
}
