package org.simtestbed.experiment.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.experiment.Run;
import org.simtestbed.feasibility.FeasibilityVerdict;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.engine.RunChecker;
import org.simtestbed.math.Point;
import org.simtestbed.problem.Sense;

/**
 * The recommendations on one problem that may serve as its reference optimum. The best estimates tend to belong to
 * solutions just outside the border, so the checked protocol keeps a list of the best and two lists to fall back on.
 * The lists do not depend on the order in which runs arrive.
 */
final class Candidates {
    /** A recommendation. A tie goes to the earlier solver, then macroreplication, then step. */
    record Candidate(double loss, int pair, int macroreplication, int step, Point x) {
        static final Comparator<Candidate> ORDER = Comparator.comparingDouble(Candidate::loss)
                .thenComparingInt(Candidate::pair)
                .thenComparingInt(Candidate::macroreplication)
                .thenComparingInt(Candidate::step);
    }

    /** The best few distinct points that meet a demand. */
    private record Shortlist(int size, boolean finalOnly, boolean provenOnly, List<Candidate> best) {
        synchronized boolean hasRoomFor(Candidate candidate) {
            return best.size() < size || Candidate.ORDER.compare(candidate, best.get(size - 1)) < 0;
        }

        synchronized void add(Candidate candidate) {
            best.add(candidate);
            best.sort(Candidate.ORDER);
            Set<Point> seen = new HashSet<>();
            List<Candidate> kept = best.stream()
                    .filter(other -> seen.add(other.x()))
                    .limit(size)
                    .toList();
            best.clear();
            best.addAll(kept);
        }

        synchronized List<Candidate> copy() {
            return List.copyOf(best);
        }
    }

    private final Sense sense;
    private final boolean checked;
    private final List<Shortlist> lists;

    Candidates(Sense sense, Protocol protocol) {
        this.sense = sense;
        checked = protocol.isChecked();
        lists = checked
                ? List.of(
                        new Shortlist(16, false, false, new ArrayList<>()),
                        new Shortlist(8, true, false, new ArrayList<>()),
                        new Shortlist(4, false, true, new ArrayList<>()))
                : List.of(new Shortlist(1, false, false, new ArrayList<>()));
    }

    /** Lets a run's recommendations compete. Many threads may do so at once. */
    void consider(int pair, Run run) {
        // The last steps tend to be the best, and then the others need no verdict.
        for (int step = run.steps().size() - 1; step >= 0; step--) {
            Evaluation solution = run.steps().get(step).solution();
            if (solution.placement() == Evaluation.Placement.OUTSIDE || !Double.isFinite(solution.mean())) {
                continue;
            }
            Candidate candidate = new Candidate(
                    sense.loss(solution.mean()) + 0.0, pair, run.macroreplication(), step, Point.of(solution.x()));
            boolean isFinal = solution.equals(run.solution());
            List<Shortlist> open =
                    Lists.filter(lists, list -> (isFinal || !list.finalOnly()) && list.hasRoomFor(candidate));
            FeasibilityVerdict verdict = open.isEmpty() ? FeasibilityVerdict.INFEASIBLE : verdict(solution);
            for (Shortlist list : open) {
                if (verdict == FeasibilityVerdict.FEASIBLE
                        || (verdict == FeasibilityVerdict.UNDECIDED && !list.provenOnly())) {
                    list.add(candidate);
                }
            }
        }
    }

    /** Returns the lists, each with its best first. The first list has the best of all. */
    List<List<Candidate>> lists() {
        return Lists.map(lists, Shortlist::copy);
    }

    private FeasibilityVerdict verdict(Evaluation solution) {
        if (checked) {
            return RunChecker.verdict(solution);
        }
        return solution.looksFeasible() ? FeasibilityVerdict.FEASIBLE : FeasibilityVerdict.INFEASIBLE;
    }
}
