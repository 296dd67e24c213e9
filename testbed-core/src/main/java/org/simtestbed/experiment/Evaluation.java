package org.simtestbed.experiment;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.simtestbed.Numbers;
import org.simtestbed.factor.internal.FactorComponent;
import org.simtestbed.internal.runtime.Watch;
import org.simtestbed.math.PairwiseSum;
import org.simtestbed.problem.ConstraintMeans;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.ExactValues;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.Sources;
import org.simtestbed.random.StreamIndex;

/** A solution with its raw post-replications, in the problem's own sign. Immutable. */
public final class Evaluation {
    private static final double ROUNDING = 1e-9;

    /** Where a solution lies with respect to the bounds and deterministic constraints. */
    public enum Placement {
        INSIDE,
        /** Past a bound by no more than rounding; it counts as inside. */
        OVERSHOOT,
        /** Inside but for a fraction in an integer variable, as some of SimOpt's random solutions are. */
        FRACTIONAL,
        OUTSIDE
    }

    private final double[] x;
    private final Placement placement;
    private final Optional<ExactValues> exact;
    private final double[] objectives;
    private final double[][] constraints;
    private final double mean;

    /**
     * Takes over the arrays, which must not change afterwards.
     *
     * @param constraints the post-replications of each constraint in turn
     */
    public Evaluation(
            double[] x, Placement placement, Optional<ExactValues> exact, double[] objectives, double[][] constraints) {
        if (objectives.length == 0
                || Arrays.stream(constraints).anyMatch(column -> column.length != objectives.length)) {
            throw new IllegalArgumentException(
                    "the objective and the constraints need the same, positive number of values");
        }
        this.x = x;
        this.placement = placement;
        this.exact = exact;
        this.objectives = objectives;
        this.constraints = constraints;
        this.mean = PairwiseSum.of(objectives, objectives.length) / objectives.length;
    }

    /** Simulates so many replications of a solution, the first of them with its first source at the given index. */
    public static Evaluation simulate(Problem problem, double[] x, StreamIndex start, int replications) {
        FactorComponent.checkAll(problem.factors());
        return replicate(problem, x, Sources.at(start, problem.definition().sources()), replications);
    }

    /** Simulates the next replications of some sources, which moves them on. */
    public static Evaluation simulate(Problem problem, double[] x, Sources sources, int replications) {
        FactorComponent.checkAll(problem.factors());
        return replicate(problem, x, sources, replications);
    }

    private static Evaluation replicate(Problem problem, double[] x, Sources sources, int replications) {
        Watch watch = Watch.current();
        watch.check();
        Definition definition = problem.definition();
        Simulation simulation = problem.prepare(x.clone());
        Outcome outcome = new Outcome(definition, Set.of());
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
        }
        Optional<ExactValues> exact = problem.exact(x.clone());
        if (exact.isPresent() && exact.get().constraints().length != constraints.length) {
            throw new IllegalArgumentException(
                    "the problem gave " + Numbers.count(exact.get().constraints().length, "exact constraint value")
                            + ", but has " + Numbers.count(constraints.length, "constraint"));
        }
        return new Evaluation(x.clone(), place(x, definition.domain()), exact, objectives, constraints);
    }

    /** Returns a copy of the solution. */
    public double[] x() {
        return x.clone();
    }

    /** Says whether the solution is this very point. */
    public boolean isAt(double[] point) {
        return point.length == x.length && IntStream.range(0, x.length).allMatch(i -> x[i] == point[i]);
    }

    /** Returns where the solution lies. */
    public Placement placement() {
        return placement;
    }

    /** Returns the true expectations, if the problem knows them. */
    public Optional<ExactValues> exact() {
        return exact;
    }

    /** Returns the number of post-replications. */
    public int count() {
        return objectives.length;
    }

    /** Returns a copy of the objective's post-replications. */
    public double[] objectives() {
        return objectives.clone();
    }

    /** Returns the number of stochastic constraints. */
    public int constraintCount() {
        return constraints.length;
    }

    /** Returns a copy of one constraint's post-replications. */
    public double[] constraint(int constraint) {
        return constraints[constraint].clone();
    }

    /** Returns the estimated objective. */
    public double mean() {
        return mean;
    }

    /** Returns the standard error of the estimated objective; NaN with a single post-replication. */
    public double standardError() {
        if (count() < 2) {
            return Double.NaN;
        }
        boolean constant = Double.isFinite(mean) && Arrays.stream(objectives).allMatch(value -> value == objectives[0]);
        return constant ? 0 : Math.sqrt(PairwiseSum.ofSquares(objectives, count(), mean) / (count() - 1) / count());
    }

    /** Says whether the mean of every stochastic constraint is at most 0, but for rounding, and all its values are finite. */
    public boolean looksFeasible() {
        return Arrays.stream(constraints).allMatch(column -> ConstraintMeans.isMet(ConstraintMeans.of(column)));
    }

    private static Placement place(double[] x, Domain domain) {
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
