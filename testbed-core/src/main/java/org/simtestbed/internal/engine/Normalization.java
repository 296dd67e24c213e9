package org.simtestbed.internal.engine;

import java.util.Optional;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Baseline.Anchor;
import org.simtestbed.experiment.Baseline.Origin;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.experiment.Yardsticks;
import org.simtestbed.math.Point;
import org.simtestbed.problem.Definition;
import org.simtestbed.random.StreamIndex;
import org.simtestbed.random.StreamLayout;

/** Finds and estimates the two points between which progress on a problem is measured. */
public record Normalization(ProblemEntry problem, Protocol protocol, PostReplicator postReplicator) {
    /** Returns the baseline, given the best recommendation that looks feasible. */
    Baseline baseline(Optional<Point> best) {
        double[] x = problem.definition().initialSolution();
        Anchor simulated = simulated(x, 0, Origin.PROBLEM);
        Anchor start = problem.yardsticks()
                .proxyInitVal()
                .map(value -> new Anchor(x, value, Origin.GIVEN, simulated.evaluation()))
                .orElse(simulated);
        return new Baseline(Optional.of(start), optimum(best), Optional.empty());
    }

    /** Says whether a stored baseline of the same problem is the one that this best recommendation gives. */
    public static boolean stillHolds(Baseline baseline, Optional<Point> best) {
        Optional<Anchor> optimum = baseline.optimum();
        boolean fixed = optimum.isPresent() && optimum.get().origin() != Origin.BEST_FOUND;
        return baseline.failure().isEmpty()
                && (fixed || optimum.map(Anchor::x).map(Point::of).equals(best));
    }

    /** Returns the first post-replication that the reference optimum takes. */
    public static int optimumOffset(ProblemEntry problem, Protocol protocol) {
        boolean startIsGiven = problem.yardsticks().proxyInitVal().isPresent();
        return protocol.crnAcrossInitOpt() || startIsGiven ? 0 : protocol.postreplications();
    }

    /** Returns where the post-replications of an anchor start, if so many come before them. */
    public static StreamIndex streams(ProblemEntry problem, Protocol protocol, int offset) {
        int sources = problem.definition().sources();
        return new StreamLayout(protocol.seed()).postReplication(0, sources, offset);
    }

    private Optional<Anchor> optimum(Optional<Point> best) {
        Yardsticks given = problem.yardsticks();
        Definition definition = problem.definition();
        int offset = optimumOffset(problem, protocol);
        if (given.proxyOptX().isPresent()) {
            double[] x = given.proxyOptX().get();
            return Optional.of(given.proxyOptVal()
                    .map(value -> known(x, value, Origin.GIVEN))
                    .orElseGet(() -> simulated(x, offset, Origin.GIVEN)));
        }
        if (definition.optimalValue().isPresent()) {
            double[] x = definition.optimalSolution().orElse(new double[0]);
            return Optional.of(known(x, definition.optimalValue().getAsDouble(), Origin.PROBLEM));
        }
        return definition
                .optimalSolution()
                .map(x -> simulated(x, offset, Origin.PROBLEM))
                .or(() -> best.map(x -> simulated(x.toArray(), offset, Origin.BEST_FOUND)));
    }

    private Anchor simulated(double[] x, int offset, Origin origin) {
        StreamIndex start = streams(problem, protocol, offset);
        Evaluation evaluation =
                postReplicator.evaluate(new PostReplicator.Request(problem, x, start, protocol.postreplications()));
        return new Anchor(x, evaluation.mean(), origin, Optional.of(evaluation));
    }

    private static Anchor known(double[] x, double value, Origin origin) {
        return new Anchor(x, value, origin, Optional.empty());
    }
}
