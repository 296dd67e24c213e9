package org.simtestbed.experiment.internal;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Progress;
import org.simtestbed.experiment.Results;
import org.simtestbed.internal.engine.Engine;
import org.simtestbed.internal.engine.Excerpt;
import org.simtestbed.internal.engine.Noise;
import org.simtestbed.internal.engine.Normalization;
import org.simtestbed.internal.engine.Pairing;
import org.simtestbed.internal.engine.Plan;
import org.simtestbed.internal.engine.RunRequest;
import org.simtestbed.internal.engine.Runner;
import org.simtestbed.internal.engine.Shard;
import org.simtestbed.internal.runtime.Workers;
import org.simtestbed.math.Point;

/** Brings a store up to date with a plan or a shard: removes stale runs, computes missing ones, then baselines. */
final class Scheduler {
    private final Plan plan;
    private final RunStore store;
    private final Shard shard;
    private final int threads;
    private final boolean recompute;
    private final Consumer<String> warnings;
    private final Survey survey;
    private final Map<Pairing, Integer> positions = new HashMap<>();
    private final Set<String> renewedProblems = new HashSet<>();
    private int computed;

    /** With {@code recompute}, stored runs are discarded unseen. Warnings tell of stale runs and lacking noise. */
    Scheduler(Plan plan, RunStore store, Shard shard, int threads, boolean recompute, Consumer<String> warnings) {
        this.plan = plan;
        this.store = store;
        this.shard = shard;
        this.threads = threads;
        this.recompute = recompute;
        this.warnings = warnings;
        survey = new Survey(plan.manifest(), shard);
        plan.pairings().forEach(pairing -> positions.put(pairing, positions.size()));
    }

    /**
     * Completes the experiment: its runs on the engine, and its baselines with the runner.
     *
     * @param done how many runs of each pair an earlier round has just brought up to date
     */
    Results complete(Engine engine, Runner runner, Progress progress, int done) {
        int total = survey.total();
        if (done == 0) {
            progress.update(0, total, 0);
            removeStale(runner);
        }
        survey.read(store, pair -> true, threads, found -> {
            if (done == 0) {
                progress.update(found, total, found);
            }
        });
        survey.passOver(done);
        if (done > 0) {
            progress.update(survey.found(), total, survey.found());
        }
        List<Group> problems = problems();
        engine.compute(total - survey.found(), new Backlog(problems), (request, run) -> {
            store.saveRun(request.pairing().key(), run);
            survey.consider(Objects.requireNonNull(positions.get(request.pairing())), run);
            count(progress);
        });
        Workers.forEach(problems.size(), threads, k -> settleBaseline(problems.get(k), runner));
        if (done == 0) {
            problems.forEach(this::warnOfEqualReplications);
        }
        return new StoredResults(plan.manifest(), store);
    }

    /** Returns the number of runs that {@link #complete} has computed. */
    synchronized int computed() {
        return computed;
    }

    /** A problem with its pairings, of which there is at least one. */
    private record Group(Manifest.ProblemInfo info, List<Pairing> pairings) {}

    // They go before any run is computed, so that a kill cannot leave old runs among new ones.
    private void removeStale(Runner runner) {
        Set<Pairing> stale = new HashSet<>(plan.pairings());
        if (!recompute) {
            StaleRuns found = StaleRuns.find(plan, store, shard, runner, threads);
            found.notices().forEach(warnings);
            // Nothing shows what an object that was made in code holds.
            stale.removeIf(pairing -> pairing.isPortable() && !found.pairings().contains(pairing));
        }
        stale.forEach(pairing -> renewedProblems.add(pairing.problem().label()));
        plan.manifest().problems().stream()
                .filter(problem -> renewedProblems.contains(problem.label()))
                .forEach(problem -> store.removeBaselines(problem, shard));
        stale.forEach(pairing -> store.removeRuns(pairing.key(), shard));
    }

    private void warnOfEqualReplications(Group problem) {
        Pairing pairing = problem.pairings().get(0);
        int replications = pairing.protocol().postreplications();
        if (survey.showsNoNoise(problem.info())
                && Noise.isExpected(pairing.problem().problem(), replications)) {
            warnings.accept(Noise.warning(problem.info().label()));
        }
    }

    private List<Group> problems() {
        Map<String, List<Pairing>> byLabel = plan.pairings().stream()
                .collect(Collectors.groupingBy(pairing -> pairing.problem().label()));
        return plan.manifest().problems().stream()
                .map(info -> new Group(info, byLabel.getOrDefault(info.label(), List.of())))
                .filter(problem -> !problem.pairings().isEmpty())
                .toList();
    }

    private synchronized void count(Progress progress) {
        computed++;

        progress.update(survey.found() + computed, survey.total(), survey.found());
    }

    private void settleBaseline(Group problem, Runner runner) {
        boolean whole = shard.equals(Shard.WHOLE);
        String key = whole ? problem.info().key() : Baselines.shardKey(problem.info(), shard);
        Optional<Baseline> stored =
                renewedProblems.contains(problem.info().label()) ? Optional.empty() : store.findBaseline(key);
        AtomicBoolean renewed = new AtomicBoolean();
        Function<Optional<Point>, Baseline> baselineOf = candidate -> {
            Optional<Baseline> known = stored.filter(kept -> whole && Normalization.stillHolds(kept, candidate))
                    .or(() -> kept(problem, candidate, runner));
            renewed.compareAndSet(false, known.isEmpty());
            return known.orElseGet(() -> simulated(problem, candidate, runner));
        };
        Baseline chosen = survey.referenceSearch(problem.info(), baselineOf).find(!whole);
        Optional<Point> reference = chosen.optimum().map(anchor -> Point.of(anchor.x()));
        boolean unchanged = stored.isPresent() && Normalization.stillHolds(stored.get(), reference);
        // Saving removes the tables and the report, so a folder that is up to date is left alone.
        if (renewed.get() || !unchanged) {
            store.saveBaseline(key, chosen);
        }
    }

    // Only now is it known which of the candidates' baselines are wanted, so those are checked here.
    private Optional<Baseline> kept(Group problem, Optional<Point> candidate, Runner runner) {
        return Baselines.find(store, Baselines.candidateKey(problem.info(), candidate), candidate)
                .filter(stored -> !renewedProblems.contains(problem.info().label()))
                .filter(stored -> comesOutTheSame(problem.pairings().get(0), stored, runner));
    }

    private Baseline simulated(Group problem, Optional<Point> candidate, Runner runner) {
        Pairing pairing = problem.pairings().get(0);
        long runs = (long) problem.pairings().size() * pairing.protocol().macroreplications();
        Baseline baseline = runner.baseline(pairing, new Normalization.Request(candidate, runs));
        if (!shard.equals(Shard.WHOLE) || ReferenceSearch.isRefuted(baseline, pairing.protocol())) {
            store.saveBaseline(Baselines.candidateKey(problem.info(), candidate), baseline);
        }
        return baseline;
    }

    private static boolean comesOutTheSame(Pairing pairing, Baseline stored, Runner runner) {
        return runner.compare(pairing, Excerpts.ofBaseline(pairing, stored)).verdict() == Excerpt.Verdict.SAME;
    }

    /** The pending requests. Solvers vary fastest, so that runs which share post-replication streams are close in time. */
    private final class Backlog implements Iterator<RunRequest> {
        private final Iterator<Group> problems;
        private final Queue<Cursor> cursors = new PriorityQueue<>(
                Comparator.comparingInt(Cursor::macroreplication).thenComparingInt(Cursor::pair));

        private record Cursor(int pair, BitSet pending, int macroreplication) {}

        Backlog(List<Group> problems) {
            this.problems = problems.iterator();
        }

        @Override
        public boolean hasNext() {
            while (cursors.isEmpty() && problems.hasNext()) {
                for (Pairing pairing : problems.next().pairings()) {
                    int pair = Objects.requireNonNull(positions.get(pairing));
                    enqueue(pair, survey.pending(pair), 0);
                }
            }
            return !cursors.isEmpty();
        }

        @Override
        public RunRequest next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            Cursor cursor = cursors.remove();
            enqueue(cursor.pair(), cursor.pending(), cursor.macroreplication() + 1);
            return new RunRequest(plan.pairings().get(cursor.pair()), cursor.macroreplication());
        }

        private void enqueue(int pair, BitSet pending, int from) {
            int next = pending.nextSetBit(from);
            if (next >= 0) {
                cursors.add(new Cursor(pair, pending, next));
            }
        }
    }
}
