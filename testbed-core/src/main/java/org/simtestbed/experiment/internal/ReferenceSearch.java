package org.simtestbed.experiment.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.experiment.internal.Candidates.Candidate;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.engine.Normalization;
import org.simtestbed.math.Point;

/**
 * Chooses a problem's baseline: that of the best candidate that fresh replications do not refute.
 *
 * <p>A shard goes down each of its own lists. Whatever the whole experiment would try, it has then tried if it has that
 * recommendation, so merging needs no simulation.
 */
public final class ReferenceSearch {
    private final Candidates candidates;
    private final Protocol protocol;
    private final Function<Optional<Point>, Baseline> baselineOf;
    private final Map<Point, Baseline> tried = new HashMap<>();

    ReferenceSearch(Candidates candidates, Protocol protocol, Function<Optional<Point>, Baseline> baselineOf) {
        this.candidates = candidates;
        this.protocol = protocol;
        this.baselineOf = baselineOf;
    }

    /** Returns the baseline. For a shard it also tries the candidates that only a merge might need. */
    public Baseline find(boolean forShard) {
        List<List<Candidate>> lists = candidates.lists();
        if (lists.get(0).isEmpty()) {
            return baselineOf.apply(Optional.empty());
        }
        Baseline first = baseline(lists.get(0).get(0));
        if (first.optimum()
                .filter(anchor -> anchor.origin() != Baseline.Origin.BEST_FOUND)
                .isPresent()) {
            return first;
        }
        Optional<Candidate> best = Optional.empty();
        for (List<Candidate> list : lists) {
            Optional<Candidate> toBeat = forShard ? Optional.empty() : best;
            List<Candidate> better = Lists.filter(
                    list, candidate -> toBeat.isEmpty() || Candidate.ORDER.compare(candidate, toBeat.get()) < 0);
            best = Stream.concat(best.stream(), firstConfirmed(better).stream()).min(Candidate.ORDER);
        }
        return best.map(this::baseline).orElse(new Baseline(first.start(), Optional.empty(), Optional.empty()));
    }

    /** Says whether a baseline is that of a candidate which has been refuted. */
    public static boolean isRefuted(Baseline baseline, Protocol protocol) {
        return protocol.isChecked()
                && baseline.optimum().filter(Normalization::fails).isPresent();
    }

    // Those that are refuted may together take as many replications as one that is confirmed.
    private Optional<Candidate> firstConfirmed(List<Candidate> list) {
        long spent = 0;
        for (Candidate candidate : list) {
            Baseline baseline = baseline(candidate);
            if (!isRefuted(baseline, protocol)) {
                return Optional.of(candidate);
            }
            Evaluation refuted = baseline.optimum().orElseThrow().evaluation().orElseThrow();
            spent += refuted.count();
            if (spent
                    > refuted.looks().stream().mapToInt(Integer::intValue).max().orElse(0)) {
                break;
            }
        }
        return Optional.empty();
    }

    private Baseline baseline(Candidate candidate) {
        return tried.computeIfAbsent(candidate.x(), x -> baselineOf.apply(Optional.of(x)));
    }
}
