package org.simtestbed.experiment;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simtestbed.internal.Workers;

/** Maps the units of a plan over local threads, skipping those that the store has. */
final class Engine {
    private final Plan plan;
    private final Protocol protocol;
    private final RunStore store;
    private final int threads;
    private final PostReplicator postReplicator;
    private final Set<String> computedKeys = ConcurrentHashMap.newKeySet();
    private int done;
    private int reused;

    Engine(Plan plan, RunStore store, int threads) {
        this.plan = plan;
        this.protocol = plan.manifest().protocol();
        this.store = store;
        this.threads = threads;
        this.postReplicator = new PostReplicator(protocol.postreplications());
    }

    Results run(Progress progress) {
        int total = plan.manifest().pairs().size() * protocol.macroreplications();
        progress.update(0, total, 0);
        completeAll(total, progress);
        Workers.forEach(
                plan.groups().size(),
                threads,
                number -> settleBaseline(plan.groups().get(number)));
        return new Results(plan.manifest(), store);
    }

    // The pieces past the last unit keep threads that have none left busy with the others' post-replications.
    private void completeAll(int total, Progress progress) {
        AtomicInteger unfinished = new AtomicInteger(total);
        int assistants = total == 0 ? 0 : Math.min(threads, Workers.cores()) - 1;
        Workers.forEach(total + assistants, threads, number -> {
            if (number >= total) {
                postReplicator.assist();
                return;
            }
            try {
                count(complete(unit(number)), total, progress);
            } finally {
                if (unfinished.decrementAndGet() == 0) {
                    postReplicator.dismissAssistants();
                }
            }
        });
    }

    // Solvers vary fastest, so that runs which share post-replication streams are close in time.
    private Unit unit(int number) {
        int rest = number;
        for (Plan.Group group : plan.groups()) {
            int solvers = group.pairings().size();
            if (rest < solvers * protocol.macroreplications()) {
                return new Unit(group.pairings().get(rest % solvers), protocol, rest / solvers);
            }
            rest -= solvers * protocol.macroreplications();
        }
        throw new IndexOutOfBoundsException(number);
    }

    /** Makes sure that the store has a unit's run, and says whether it had it already. */
    private boolean complete(Unit unit) {
        String key = unit.pairing().key();
        if (unit.pairing().isRecognizable()
                && store.findRun(key, unit.macroreplication())
                        .filter(run -> !run.hasFailed())
                        .isPresent()) {
            return true;
        }
        store.saveRun(key, unit.execute(postReplicator));
        computedKeys.add(key);
        return false;
    }

    private synchronized void count(boolean found, int total, Progress progress) {
        done++;
        reused += found ? 1 : 0;
        progress.update(done, total, reused);
    }

    private void settleBaseline(Plan.Group group) {
        boolean unchanged = group.pairings().stream().map(Plan.Pairing::key).noneMatch(computedKeys::contains);
        if (!unchanged || store.findBaseline(group.key()).isEmpty()) {
            Supplier<Stream<Run>> runs = () -> group.pairings().stream()
                    .flatMap(pairing -> IntStream.range(0, protocol.macroreplications())
                            .mapToObj(m -> store.findRun(pairing.key(), m)))
                    .flatMap(Optional::stream);
            store.saveBaseline(
                    group.key(), new Normalization(group.problem(), protocol, postReplicator).baseline(runs));
        }
    }
}
