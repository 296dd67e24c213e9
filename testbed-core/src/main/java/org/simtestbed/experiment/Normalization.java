package org.simtestbed.experiment;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.simtestbed.internal.Failures;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Sense;
import org.simtestbed.random.StreamIndex;
import org.simtestbed.random.StreamLayout;

/** Finds and estimates the two points between which progress on a problem is measured. */
record Normalization(ProblemEntry problem, Protocol protocol, PostReplicator postReplicator) {
    Baseline baseline(Supplier<Stream<Run>> runs) {
        try {
            double[] x = problem.definition().initialSolution();
            Baseline.Anchor simulated = simulated(x, 0, Baseline.Origin.PROBLEM);
            Baseline.Anchor start = problem.yardsticks()
                    .proxyInitVal()
                    .map(value -> new Baseline.Anchor(x, value, Baseline.Origin.GIVEN, simulated.evaluation()))
                    .orElse(simulated);
            return new Baseline(Optional.of(start), optimum(runs), Optional.empty());
        } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError e) {
            return new Baseline(Optional.empty(), Optional.empty(), Optional.of(Failures.describe(e)));
        }
    }

    private Optional<Baseline.Anchor> optimum(Supplier<Stream<Run>> runs) {
        Yardsticks given = problem.yardsticks();
        Definition definition = problem.definition();
        int offset = protocol.crnAcrossInitOpt() || given.proxyInitVal().isPresent() ? 0 : protocol.postreplications();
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
                .or(() ->
                        bestFeasible(runs.get()).map(best -> simulated(best.x(), offset, Baseline.Origin.BEST_FOUND)));
    }

    // A tie goes to the earlier solver, then macroreplication, then step.
    private Optional<Evaluation> bestFeasible(Stream<Run> runs) {
        Sense sense = problem.definition().sense();
        return runs.flatMap(run -> run.steps().stream())
                .map(Run.Step::solution)
                .filter(solution -> solution.placement() != Evaluation.Placement.OUTSIDE
                        && solution.looksFeasible()
                        && Double.isFinite(solution.mean()))
                .reduce((best, next) -> sense.loss(next.mean()) < sense.loss(best.mean()) ? next : best);
    }

    private Baseline.Anchor simulated(double[] x, int offset, Baseline.Origin origin) {
        StreamIndex start = new StreamLayout(protocol.seed())
                .postReplication(0, problem.definition().sources(), offset);
        Evaluation evaluation = postReplicator.evaluate(new PostReplicator.Request(problem, x, start));
        return new Baseline.Anchor(x, evaluation.mean(), origin, Optional.of(evaluation));
    }

    private static Baseline.Anchor known(double[] x, double value, Baseline.Origin origin) {
        return new Baseline.Anchor(x, value, origin, Optional.empty());
    }
}
