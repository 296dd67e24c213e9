package org.simtestbed.experiment;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.simtestbed.factor.internal.FactorComponent;
import org.simtestbed.feasibility.FeasibilityCheck;
import org.simtestbed.feasibility.FeasibilityCheck.Jump;
import org.simtestbed.feasibility.FeasibilityOptions;
import org.simtestbed.feasibility.internal.ColumnSummary;
import org.simtestbed.feasibility.internal.SequentialCheck;
import org.simtestbed.internal.engine.Replicator;
import org.simtestbed.math.Moments;
import org.simtestbed.math.PairwiseSum;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.ConstraintMeans;
import org.simtestbed.problem.ExactValues;
import org.simtestbed.problem.Problem;
import org.simtestbed.random.Sources;
import org.simtestbed.random.StreamIndex;

/** A solution with its raw post-replications, in the problem's own sign. Immutable. */
public final class Evaluation {
    // A true mean that a problem works out carries this much rounding, relative to the size of the replications.
    private static final double ROUNDING = 16 * Math.ulp(1.0);
    private static final double[] NONE = {};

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
    private List<Moments> responses = List.of();
    private int[] exactConstraints = {};
    private List<Integer> looks;
    private double[][] further;
    private List<Jump> jumps;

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
        looks = objectives.length > 1 ? List.of(objectives.length) : List.of();
        further = new double[constraints.length][];
        Arrays.fill(further, NONE);
        jumps = Collections.nCopies(constraints.length, Jump.UNIT);
    }

    /** Simulates so many replications of a solution, the first of them with its first source at the given index. */
    public static Evaluation simulate(Problem problem, double[] x, StreamIndex start, int replications) {
        FactorComponent.checkAll(problem.factors());
        return new Replicator(problem, x)
                .withResponses(Sources.at(start, problem.definition().sources()), replications);
    }

    /** Simulates the next replications of some sources, which moves them on. */
    public static Evaluation simulate(Problem problem, double[] x, Sources sources, int replications) {
        FactorComponent.checkAll(problem.factors());
        return new Replicator(problem, x).withResponses(sources, replications);
    }

    /** Returns this evaluation with the moments of each response. */
    public Evaluation withResponses(List<Moments> moments) {
        return changed(copy -> copy.responses = List.copyOf(moments));
    }

    /** Returns this evaluation with some constraints, counted from 0, declared to have no noise. */
    public Evaluation withExactConstraints(int... positions) {
        return changed(copy -> copy.exactConstraints = positions.clone());
    }

    /**
     * Returns this evaluation with the data of its sequential check, and takes over the arrays.
     *
     * @param planned the numbers of replications at which the check may look, whether it gets that far or not. Each has an
     *     equal part of the error, so a number may repeat.
     * @param columns for each constraint, its replications after the post-replications
     */
    public Evaluation withCheck(List<Integer> planned, double[][] columns) {
        if (columns.length != constraints.length
                || Arrays.stream(columns).anyMatch(column -> column.length != columns[0].length)) {
            throw new IllegalArgumentException("each constraint needs the same number of further values");
        }
        return changed(copy -> {
            copy.looks = List.copyOf(planned);
            copy.further = columns;
        });
    }

    /** Returns this evaluation with what the check is to assume of each constraint if its replications are all equal. */
    public Evaluation withJumps(List<Jump> assumed) {
        if (assumed.size() != constraints.length) {
            throw new IllegalArgumentException("each constraint needs a jump");
        }
        return changed(copy -> copy.jumps = List.copyOf(assumed));
    }

    /** Returns what the check assumes of each constraint if its replications are all equal. */
    public List<Jump> jumps() {
        return jumps;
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

    /** Returns the moments of each response over the post-replications; none in results of format 1. */
    public List<Moments> responses() {
        return responses;
    }

    /** Returns the positions of the constraints that are declared to have no noise. */
    public int[] exactConstraints() {
        return exactConstraints.clone();
    }

    /** Returns the numbers of replications at which the sequential check may look. */
    public List<Integer> looks() {
        return looks;
    }

    /** Returns the number of replications that the constraints have, with those that the sequential check has added. */
    public int checkedCount() {
        return count() + (further.length == 0 ? 0 : further[0].length);
    }

    /** Returns one constraint's post-replications, followed by those that the sequential check has added. */
    public double[] checkedConstraint(int constraint) {
        double[] all = Arrays.copyOf(constraints[constraint], checkedCount());
        System.arraycopy(further[constraint], 0, all, count(), further[constraint].length);
        return all;
    }

    /**
     * Returns what the sequential check makes of the constraints, or nothing if there are none. It simulates nothing, and
     * uses the true means where they are known. Further replications were taken for a confidence of 95% and no tolerance.
     *
     * @param options the score and the confidence
     * @param tolerance how far a scaled mean may exceed 0
     */
    public Optional<FeasibilityCheck> check(FeasibilityOptions options, double tolerance) {
        if (constraints.length == 0) {
            return Optional.empty();
        }
        double[][] columns = new double[constraints.length][];
        Arrays.setAll(columns, this::checkedConstraint);
        SequentialCheck check = new SequentialCheck(looks, options.score(), options.confidence(), tolerance);
        return Optional.of(check.decide(columns, knownMeans(), jumps));
    }

    private double[] knownMeans() {
        double[] known = Vectors.of(
                constraints.length,
                j -> exact.map(values -> values.constraints()[j]).orElse(Double.NaN));
        for (int j : exactConstraints) {
            known[j] = Double.isNaN(known[j]) ? constraints[j][0] : known[j];
        }
        for (int j = 0; j < known.length; j++) {
            if (known[j] > 0) {
                ColumnSummary column = ColumnSummary.of(constraints[j]);
                double size = column.spread() > 0
                        ? Math.max(-column.least(), column.greatest())
                        : jumps.get(j).extent();
                known[j] = known[j] <= ROUNDING * size ? 0 : known[j];
            }
        }

        return known;
    }

    private Evaluation changed(Consumer<Evaluation> change) {
        Evaluation copy = new Evaluation(x, placement, exact, objectives, constraints);
        copy.responses = responses;
        copy.exactConstraints = exactConstraints;
        copy.looks = looks;
        copy.further = further;
        copy.jumps = jumps;
        change.accept(copy);
        return copy;
    }
}
