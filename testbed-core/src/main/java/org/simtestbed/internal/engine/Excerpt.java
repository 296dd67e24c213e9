package org.simtestbed.internal.engine;

import java.util.Arrays;
import java.util.List;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.Run;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.Shortened;
import org.simtestbed.internal.io.Digest;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.StreamIndex;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Trial;

/** A small part of a pair's stored results, to be computed again and compared. It is plain data that a worker can take. */
public record Excerpt(List<Estimate> estimates, List<Start> starts) {
    /** What computing an excerpt again has shown. */
    public enum Verdict {
        SAME,
        OTHER_REPLICATIONS,
        OTHER_RECOMMENDATIONS,
        FAILED
    }

    /** A verdict, with the cause if the computation failed. */
    public record Finding(Verdict verdict, String cause) {
        public static Finding failed(String cause) {
            return new Finding(Verdict.FAILED, cause);
        }
    }

    /** The first post-replications of a solution, with a digest of their values. */
    public record Estimate(double[] x, StreamIndex streams, int replications, String digest) {
        public static Estimate of(Evaluation stored, StreamIndex streams, int most) {
            int replications = Math.min(most, stored.count());
            return new Estimate(stored.x(), streams, replications, digest(stored, replications));
        }

        private boolean holds(Problem problem) {
            return digest.equals(digest(Evaluation.simulate(problem, x, streams, replications), replications));
        }

        /** Returns a digest of what is known of a solution, up to so many post-replications. */
        public static String digest(Evaluation solution, int count) {
            return Digest.of(
                    solution.placement(),
                    solution.exact().map(exact -> bits(exact.objective()) + bits(exact.constraints())),
                    bits(Arrays.copyOf(solution.objectives(), count)),
                    Lists.of(solution.constraintCount(), j -> bits(Arrays.copyOf(solution.constraint(j), count))));
        }
    }

    /** A recommendation, with a digest of its point. */
    public record Step(long budget, String x) {
        public static Step of(long budget, double[] x) {
            return new Step(budget, bits(x));
        }
    }

    /** The start of a run's search, up to so many replications. It is whole if the run took no more. */
    public record Start(int macroreplication, long replications, boolean whole, List<Step> steps) {
        public static Start of(Run stored, long limit) {
            boolean whole = limit >= stored.used();
            List<Step> steps = stored.steps().stream()
                    .filter(step -> whole || step.budget() <= limit)
                    .map(step -> Step.of(step.budget(), step.solution().x()))
                    .toList();
            return new Start(stored.macroreplication(), Math.min(limit, stored.used()), whole, steps);
        }

        private boolean holds(Pairing pairing) {
            ProblemEntry entry = pairing.problem();
            SolverEntry solver = pairing.solver();
            int seed = pairing.protocol().seed();
            if (whole) {
                History history = solver.history(entry, seed, macroreplication);
                return history.used() == replications && steps.equals(steps(history, Long.MAX_VALUE));
            }
            History history = Trial.of(new ShortenedProblem(entry, replications), solver.solver())
                    .withCommonRandomNumbers(solver.commonRandomNumbers())
                    .onStreams(seed, macroreplication)
                    .run();
            List<Step> expected = Lists.filter(steps, step -> step.budget() <= history.used());
            // A search that ends before its first recommendation stands at the initial solution.
            Step initial = Step.of(0, entry.definition().initialSolution());
            return steps(history, history.used()).equals(expected.isEmpty() ? List.of(initial) : expected);
        }

        private static List<Step> steps(History history, long limit) {
            return history.recommendations().stream()
                    .filter(recommendation -> recommendation.budget() <= limit)
                    .map(recommendation -> Step.of(recommendation.budget(), recommendation.x()))
                    .toList();
        }
    }

    /** Computes the excerpt on this thread. What the solver or the model throws passes through. */
    Finding compare(Pairing pairing) {
        // The model comes first, since another model would send an unchanged solver elsewhere too.
        Problem problem = pairing.problem().problem();
        if (!estimates.stream().allMatch(estimate -> estimate.holds(problem))) {
            return new Finding(Verdict.OTHER_REPLICATIONS, "");
        }
        boolean same = starts.stream().allMatch(start -> start.holds(pairing));
        return new Finding(same ? Verdict.SAME : Verdict.OTHER_RECOMMENDATIONS, "");
    }

    // The store keeps neither the sign of a zero nor the kind of a NaN.
    private static String bits(double... values) {
        StringBuilder text = new StringBuilder();
        for (double value : values) {
            text.append(Long.toHexString(Double.doubleToLongBits(value + 0.0))).append(' ');
        }
        return Digest.of(text);
    }

    private record ShortenedProblem(ProblemEntry entry, long replications) implements Problem, Shortened {
        @Override
        public String id() {
            return entry.problem().id();
        }

        @Override
        public Definition definition() {
            return entry.definition();
        }

        @Override
        public Simulation prepare(double[] x) {
            return entry.problem().prepare(x);
        }

        @Override
        public double[] randomSolution(RandomStream random) {
            return entry.problem().randomSolution(random);
        }
    }
}
