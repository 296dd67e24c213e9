package org.simtestbed.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Run;
import org.simtestbed.experiment.TimeLimits;
import org.simtestbed.internal.engine.Pairing;
import org.simtestbed.internal.engine.RunRequest;
import org.simtestbed.internal.store.RunFiles;
import org.simtestbed.internal.store.RunFormat;

class DispatcherTest {
    private static final int SLOTS = 4;
    private static final int WINDOW = SLOTS * Dispatcher.BATCHES_PER_SLOT;
    private static final long MILLISECOND = 1_000_000;
    private static final long ROOMY = 1L << 30;
    private static final Pairing PAIRING = Pairings.of(Catalog.load(), "RNDSRCH", TimeLimits.DEFAULT);

    private final BitSet received = new BitSet();
    private int drawn;
    private int mostHeld;

    /** Finishes one batch whenever it is asked how things are, with pretended times, and reports each twice. */
    private static class Pretence implements Executors {
        final Deque<Batch> open = new ArrayDeque<>();
        final List<Integer> sizes = new ArrayList<>();
        final IntToLongFunction nanos;
        Consumer<BatchResult> receiver;

        Pretence(IntToLongFunction nanos) {
            this.nanos = nanos;
        }

        @Override
        public int slots() {
            return SLOTS;
        }

        @Override
        public void submit(List<Batch> batches, Consumer<BatchResult> to) {
            receiver = to;
            open.addAll(batches);
            batches.forEach(batch -> sizes.add(batch.orders().size()));
        }

        @Override
        public void check() {
            if (!open.isEmpty()) {
                BatchResult result = result(next());
                receiver.accept(result);
                receiver.accept(result);
            }
        }

        Batch next() {
            return open.removeFirst();
        }

        BatchResult result(Batch batch) {
            List<BatchResult.Packed> runs = new ArrayList<>();
            long spent = 0;
            for (int k = 0; k < batch.orders().size() && spent < batch.mostNanos(); k++) {
                int number = batch.orders().get(k).macroreplication();
                runs.add(new BatchResult.Packed(packed(number), nanos.applyAsLong(number)));
                spent += nanos.applyAsLong(number);
            }
            return new BatchResult(batch.id(), runs, null);
        }

        @Override
        public void close() {}
    }

    @Test
    void shortRunsAreBatchedByTimeInABoundedWindow() {
        Pretence cluster = new Pretence(number -> 20 * MILLISECOND);
        compute(cluster, 5000, ROOMY);
        assertThat(cluster.sizes).startsWith(1).contains(50).endsWith(1).allMatch(size -> size <= 50);
        assertThat(mostHeld).isLessThanOrEqualTo(WINDOW * 50 + 1);
    }

    @Test
    void longRunsGoOneToATask() {
        Pretence cluster = new Pretence(number -> 600 * MILLISECOND);
        compute(cluster, 100, ROOMY);
        assertThat(cluster.sizes).containsOnly(1);
    }

    @Test
    void largeResultsNarrowTheWindow() {
        Pretence cluster = new Pretence(number -> 1);
        compute(cluster, 500, 3L * WINDOW * packed(0).length);
        assertThat(cluster.sizes).contains(2).allMatch(size -> size <= 3);
    }

    @Test
    void whatATaskDidNotGetToGoesOutAgain() {
        Pretence cluster = new Pretence(number -> number < 100 ? MILLISECOND : 700 * MILLISECOND);
        compute(cluster, 600, ROOMY);
        assertThat(cluster.sizes.stream().mapToInt(size -> size).sum()).isGreaterThan(600);
    }

    @Test
    void aStragglerHoldsNoOtherRunUp() {
        compute(
                new Pretence(number -> 600 * MILLISECOND) {
                    @Override
                    Batch next() {
                        Batch straggler = open.removeFirst();
                        if (open.isEmpty()) {
                            assertThat(received.cardinality()).isEqualTo(99);
                            return straggler;
                        }
                        Batch other = open.removeFirst();
                        open.addFirst(straggler);
                        return other;
                    }
                },
                100,
                ROOMY);
    }

    @Test
    void anExecutorsRefusalEndsTheStudy() {
        Pretence cluster = new Pretence(number -> 1) {
            @Override
            BatchResult result(Batch batch) {
                return new BatchResult(batch.id(), List.of(), "no Python here");
            }
        };
        assertThatThrownBy(() -> compute(cluster, 100, ROOMY)).hasMessage("no Python here");
        assertThat(received.isEmpty()).isTrue();
    }

    private static byte[] packed(int number) {
        return RunFiles.pack(RunFormat.of(PAIRING), Run.failed(number, "pretended"));
    }

    private void compute(Executors cluster, int count, long windowBytes) {
        var requests = IntStream.range(0, count)
                .mapToObj(number -> new RunRequest(PAIRING, number))
                .peek(request -> mostHeld = Math.max(mostHeld, ++drawn - received.cardinality()))
                .iterator();
        new Dispatcher(cluster, 1, windowBytes).compute(count, requests, (request, run) -> {
            assertThat(run).isEqualTo(Run.failed(request.macroreplication(), "pretended"));
            assertThat(received.get(request.macroreplication())).isFalse();
            received.set(request.macroreplication());
        });
        assertThat(received.cardinality()).isEqualTo(count);
    }
}
