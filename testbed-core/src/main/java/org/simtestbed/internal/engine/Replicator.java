package org.simtestbed.internal.engine;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.simtestbed.Numbers;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.Evaluation.Placement;
import org.simtestbed.feasibility.internal.ColumnSummary;
import org.simtestbed.internal.runtime.Watch;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.ExactValues;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.Sources;
import org.simtestbed.random.StreamIndex;

/** Simulates one solution of a problem outside any budget. */
public record Replicator(Problem problem, double[] x) {
    private static final double ROUNDING = 1e-9;

    /** Simulates the next replications of some sources, and keeps the moments of the responses too. */
    public Evaluation withResponses(Sources sources, int replications) {
        ResponseSums sums = new ResponseSums(problem.definition().responses().size());
        return replicate(sources, replications, Set.of(Outcome.Detail.RESPONSES), sums)
                .withResponses(sums.moments());
    }

    /** Simulates the objective and the constraints, from an address on. */
    Evaluation from(StreamIndex start, int replications) {
        return replicate(
                Sources.at(start, problem.definition().sources()), replications, Set.of(), new ResponseSums(0));
    }

    /** Returns an address that lies so many replications on. */
    static StreamIndex later(StreamIndex start, long replications) {
        return new StreamIndex(start.stream(), start.substream(), start.subsubstream() + replications);
    }

    /** Returns the values of an array from a position on, followed by those of another. */
    static double[] joined(double[] first, int from, double[] second) {
        double[] both = Arrays.copyOfRange(first, from, first.length + second.length);
        System.arraycopy(second, 0, both, first.length - from, second.length);
        return both;
    }

    private Evaluation replicate(Sources sources, int replications, Set<Outcome.Detail> details, ResponseSums sums) {
        Watch watch = Watch.current();
        watch.check();
        Definition definition = problem.definition();
        Simulation simulation = problem.prepare(x.clone());
        Outcome outcome = new Outcome(definition, details);
        double[] objectives = new double[replications];
        double[][] constraints = new double[definition.constraints().size()][replications];
        simulation.expect(replications);
        for (int j = 0; j < replications; j++) {
            outcome.replicate(simulation, sources);
            outcome.requireFinite(x);
            watch.beat();
            objectives[j] = outcome.objective();
            for (int i = 0; i < constraints.length; i++) {
                constraints[i][j] = outcome.constraint(i);
            }
            sums.add(outcome);
        }
        Optional<ExactValues> exact = problem.exact(x.clone());
        if (exact.isPresent() && exact.get().constraints().length != constraints.length) {
            throw new IllegalArgumentException(
                    "the problem gave " + Numbers.count(exact.get().constraints().length, "exact constraint value")
                            + ", but has " + Numbers.count(constraints.length, "constraint"));
        }
        Evaluation evaluation = new Evaluation(x.clone(), place(definition.domain()), exact, objectives, constraints);
        return definition.exactConstraints().isEmpty()
                ? evaluation
                : evaluation.withExactConstraints(exactConstraints(definition, constraints));
    }

    // A false declaration would let one noisy value prove feasibility.
    private int[] exactConstraints(Definition definition, double[][] columns) {
        int[] positions = definition.exactConstraints().stream()
                .mapToInt(definition.constraints()::indexOf)
                .toArray();
        for (int j : positions) {
            if (ColumnSummary.of(columns[j]).spread() > 0) {
                throw new IllegalArgumentException(
                        "the constraint " + definition.constraints().get(j)
                                + " is declared exact, but its replications differ at the point ("
                                + Numbers.join(x, ", ") + ")");
            }
        }
        return positions;
    }

    private Placement place(Domain domain) {
        if (domain.contains(x)) {
            return Placement.INSIDE;
        }
        if (domain.withoutIntegers().contains(x)) {
            return Placement.FRACTIONAL;
        }
        double[] clipped = domain.clip(x);
        boolean close = IntStream.range(0, x.length)
                .allMatch(i -> Math.abs(x[i] - clipped[i]) <= ROUNDING * Math.max(unit(domain, i), Math.abs(x[i])));
        return close && domain.contains(clipped) ? Placement.OVERSHOOT : Placement.OUTSIDE;
    }

    // In a narrow domain, an absolute allowance would reach far outside.
    private static double unit(Domain domain, int variable) {
        return Math.min(1, domain.upper(variable) - domain.lower(variable));
    }
}
