package org.simtestbed.internal.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Baseline.Anchor;
import org.simtestbed.experiment.Baseline.Origin;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.experiment.Yardsticks;
import org.simtestbed.feasibility.FeasibilityVerdict;
import org.simtestbed.math.Point;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.ExactValues;
import org.simtestbed.random.StreamIndex;
import org.simtestbed.random.StreamLayout;

/** Finds and estimates the two points between which progress on a problem is measured. */
public record Normalization(ProblemEntry problem, Protocol protocol) {
    // The standard error that the checked protocol aims at, as a share of the gap.
    private static final double WANTED_ERROR = 0.015;
    private static final double CLEARLY = 4;

    private static final long BEYOND_THE_START = 1L << 40;

    /** A recommendation that may serve as the reference optimum, and the number of runs on the problem. */
    public record Request(Optional<Point> candidate, long runs) {}

    /** Returns the baseline. Under the checked protocol, a candidate that {@link #fails} gets no further replications. */
    Baseline baseline(Request request) {
        Yardsticks given = problem.yardsticks();
        double[] x = problem.definition().initialSolution();
        Anchor simulated = simulated(x, startStreams(), Origin.PROBLEM);
        Anchor start = given.proxyInitVal()
                .map(value -> new Anchor(x, value, Origin.GIVEN, simulated.evaluation()))
                .orElse(simulated);
        Optional<Anchor> optimum = optimum(request.candidate());
        if (!protocol.isChecked() || optimum.isEmpty()) {
            return new Baseline(Optional.of(start), optimum, Optional.empty());
        }
        List<Integer> looks = CheckLimits.of(problem, protocol).baselineLooks(request.runs());
        Anchor reference = checked(optimum.get(), simulated.evaluation().orElseThrow(), looks);
        // Common random numbers cancel only between as many replications.
        if (protocol.crnAcrossInitOpt() && start.isEstimated() && reference.isEstimated() && !fails(reference)) {
            start = grown(
                    start, startStreams(), reference.evaluation().orElseThrow().count());
        }
        for (int look : looks) {
            if (!fails(reference) && needsMore(start, reference)) {
                start = start.isEstimated() ? grown(start, startStreams(), look) : start;
                reference = reference.isEstimated() ? grown(reference, optimumStreams(), look) : reference;
            }
        }
        return new Baseline(Optional.of(start), Optional.of(reference), Optional.empty());
    }

    /** Says whether fresh replications have shown a recommendation to be unfit as the reference optimum. */
    public static boolean fails(Anchor optimum) {
        return optimum.origin() == Origin.BEST_FOUND
                && (!Double.isFinite(optimum.value())
                        || RunChecker.verdict(optimum.evaluation().orElseThrow()) == FeasibilityVerdict.INFEASIBLE);
    }

    /** Says whether a stored baseline of the same problem is the one that this candidate gives. */
    public static boolean stillHolds(Baseline baseline, Optional<Point> candidate) {
        Optional<Anchor> optimum = baseline.optimum();
        boolean fixed = optimum.isPresent() && optimum.get().origin() != Origin.BEST_FOUND;
        return baseline.failure().isEmpty()
                && (fixed || optimum.map(Anchor::x).map(Point::of).equals(candidate));
    }

    /** Returns where the replications of the start begin. In SimOpt they are those of macroreplication 0. */
    public StreamIndex startStreams() {
        StreamLayout layout = new StreamLayout(protocol.seed());
        return protocol.isChecked()
                ? layout.confirmation(0)
                : layout.postReplication(0, problem.definition().sources(), 0);
    }

    /** Returns where the replications of the reference optimum begin. */
    public StreamIndex optimumStreams() {
        boolean common = protocol.crnAcrossInitOpt()
                || problem.yardsticks().proxyInitVal().isPresent();
        long apart = protocol.isChecked() ? BEYOND_THE_START : protocol.postreplications();
        return Replicator.later(startStreams(), common ? 0 : apart);
    }

    private Optional<Anchor> optimum(Optional<Point> candidate) {
        Yardsticks given = problem.yardsticks();
        Definition definition = problem.definition();
        if (given.proxyOptX().isPresent()) {
            double[] x = given.proxyOptX().get();
            return Optional.of(given.proxyOptVal()
                    .map(value -> known(x, value, Origin.GIVEN))
                    .orElseGet(() -> simulated(x, optimumStreams(), Origin.GIVEN)));
        }
        if (definition.optimalValue().isPresent()) {
            double[] x = definition.optimalSolution().orElse(new double[0]);
            return Optional.of(known(x, definition.optimalValue().getAsDouble(), Origin.PROBLEM));
        }
        return definition
                .optimalSolution()
                .map(x -> simulated(x, optimumStreams(), Origin.PROBLEM))
                .or(() -> candidate.map(x -> simulated(x.toArray(), optimumStreams(), Origin.BEST_FOUND)));
    }

    /** Takes further replications of the reference optimum for as long as its feasibility is undecided. */
    private Anchor checked(Anchor optimum, Evaluation start, List<Integer> all) {
        if (optimum.evaluation().isEmpty()) {
            return optimum;
        }
        Evaluation first = optimum.evaluation().get();
        // All progress is measured by this one solution, so any constant constraint is reason enough.
        List<Integer> looks = Jumps.constantConstraints(first) > 0 ? Jumps.lateLooks(all) : all;

        Anchor anchor =
                anchorOf(withLooks(first, looks).withJumps(Jumps.of(problem, List.of(start, first))), optimum.origin());
        for (int look : looks) {
            if (RunChecker.verdict(anchor.evaluation().orElseThrow()) == FeasibilityVerdict.UNDECIDED) {
                anchor = grown(anchor, optimumStreams(), look);
            }
        }
        return anchor;
    }

    private boolean needsMore(Anchor start, Anchor optimum) {
        double gap = problem.definition().sense().loss(start.value() - optimum.value());
        GapError error = GapError.of(start, optimum, protocol.crnAcrossInitOpt());
        boolean hopeless =
                !Double.isFinite(gap) || gap < -CLEARLY * error.ofGap() || Vectors.same(start.x(), optimum.x());
        return !hopeless && !(error.largest() <= WANTED_ERROR * gap);
    }

    /** Returns an anchor with at least so many replications. */
    private Anchor grown(Anchor anchor, StreamIndex streams, int rows) {
        Evaluation old = anchor.evaluation().orElseThrow();
        if (old.count() >= rows) {
            return anchor;
        }
        Evaluation added = new Replicator(problem.problem(), anchor.x())
                .from(Replicator.later(streams, old.count()), rows - old.count());
        double[][] constraints = new double[old.constraintCount()][];
        Arrays.setAll(constraints, j -> Replicator.joined(old.constraint(j), 0, added.constraint(j)));
        double[] objectives = Replicator.joined(old.objectives(), 0, added.objectives());
        Evaluation all = new Evaluation(old.x(), old.placement(), old.exact(), objectives, constraints)
                .withExactConstraints(old.exactConstraints())
                .withJumps(old.jumps());
        return anchorOf(withLooks(all, old.looks()), anchor.origin());
    }

    private Anchor simulated(double[] x, StreamIndex streams, Origin origin) {
        return anchorOf(new Replicator(problem.problem(), x).from(streams, protocol.postreplications()), origin);
    }

    private Anchor anchorOf(Evaluation evaluation, Origin origin) {
        double value = evaluation
                .exact()
                .map(ExactValues::objective)
                .filter(exact -> protocol.isChecked() && Double.isFinite(exact))
                .orElse(evaluation.mean());
        return new Anchor(evaluation.x(), value, origin, Optional.of(evaluation));
    }

    private static Evaluation withLooks(Evaluation evaluation, List<Integer> looks) {
        return evaluation.withCheck(looks, new double[evaluation.constraintCount()][0]);
    }

    private static Anchor known(double[] x, double value, Origin origin) {
        return new Anchor(x, value, origin, Optional.empty());
    }
}
