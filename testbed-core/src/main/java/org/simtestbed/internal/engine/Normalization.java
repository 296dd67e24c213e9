package org.simtestbed.internal.engine;

import java.util.Optional;
import org.simtestbed.experiment.Baseline;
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
        Baseline.Anchor simulated = simulated(x, 0, Baseline.Origin.PROBLEM);
        Baseline.Anchor start = problem.yardsticks()
                .proxyInitVal()
                .map(value -> new Baseline.Anchor(x, value, Baseline.Origin.GIVEN, simulated.evaluation()))
                .orElse(simulated);
        return new Baseline(Optional.of(start), optimum(best), Optional.empty());
    }

    /** Says whether a stored baseline of the same problem is the one that this best recommendation gives. */
    public static boolean stillHolds(Baseline baseline, Optional<Point> best) {
        return baseline.failure().isEmpty()
                && (baseline.optimum()
                                .filter(optimum -> optimum.origin() != Baseline.Origin.BEST_FOUND)
                                .isPresent()
                        || baseline.optimum()
                                .map(optimum -> Point.of(optimum.x()))
                                .equals(best));
    }

    /** Returns the first post-replication that the reference optimum takes. */
    public static int optimumOffset(ProblemEntry problem, Protocol protocol) {
        return protocol.crnAcrossInitOpt()
                        || problem.yardsticks().proxyInitVal().isPresent()
                ? 0
                : protocol.postreplications();
    }

    private Optional<Baseline.Anchor> optimum(Optional<Point> best) {
        Yardsticks given = problem.yardsticks();
        Definition definition = problem.definition();
        int offset = optimumOffset(problem, protocol);
        if (given.proxyOptX().isPresent()) {
            double[] x = given.proxyOptX().get();
            return Optional.of(given.proxyOptVal()
                    .map(value -> known(x, value, Baseline.Origin.GIVEN))
                    .orElseGet(() -> simulated(x, offset, Baseline.Origin.GIVEN)));
        }
        if (definition.optimalValue().isPresent()) {
            double[] x = definition.optimalSolution().orElse(new double[0]);
            return Optional.of(known(x, definition.optimalValue().getAsDouble(), Baseline.Origin.PROBLEM));
        }
        return definition
                .optimalSolution()
                .map(x -> simulated(x, offset, Baseline.Origin.PROBLEM))
                .or(() -> best.map(x -> simulated(x.toArray(), offset, Baseline.Origin.BEST_FOUND)));
    }

    private Baseline.Anchor simulated(double[] x, int offset, Baseline.Origin origin) {
        StreamIndex start = new StreamLayout(protocol.seed())
                .postReplication(0, problem.definition().sources(), offset);
        Evaluation evaluation =
                postReplicator.evaluate(new PostReplicator.Request(problem, x, start, protocol.postreplications()));
        return new Baseline.Anchor(x, evaluation.mean(), origin, Optional.of(evaluation));
    }

    private static Baseline.Anchor known(double[] x, double value, Baseline.Origin origin) {
        return new Baseline.Anchor(x, value, origin, Optional.empty());
    }
}
