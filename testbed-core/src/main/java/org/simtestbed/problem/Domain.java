package org.simtestbed.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.Lists;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.internal.Projection;
import org.simtestbed.random.RandomStream;

/** Where solutions lie: bounds, which variables are integers, and deterministic constraints. Immutable. */
public final class Domain {
    private static final int MOST_DRAWS = 100_000;
    private static final int MOST_PROJECTED_DRAWS = 10;
    private static final double NEGLIGIBLE_CHANCE = 1e-9;

    private record Rule(String description, Predicate<double[]> holds, Optional<List<LinearConstraint>> rows) {}

    private final double[] lower;
    private final double[] upper;
    private final boolean[] integer;
    private final List<Rule> rules;

    private Domain(double[] lower, double[] upper, boolean[] integer, List<Rule> rules) {
        if (lower.length == 0 || lower.length != upper.length) {
            throw new InputException("a domain needs at least one variable, and two bounds for each");
        }
        requireDimension(lower.length);
        Limits.require("the problem", rules.size(), "deterministic constraint", Limits.MOST_CONSTRAINTS);
        this.lower = lower.clone();
        this.upper = upper.clone();
        this.integer = integer;
        this.rules = rules;
        for (int i = 0; i < lower.length; i++) {
            if (integer[i]) {
                this.lower[i] = Math.ceil(lower[i]) + 0.0;
                this.upper[i] = Math.floor(upper[i]);
            }
            if (!(this.lower[i] <= this.upper[i]) || (lower[i] == upper[i] && Double.isInfinite(lower[i]))) {
                throw new InputException("no value of x" + (i + 1) + " lies between its bounds "
                        + Numbers.exact(lower[i]) + " and " + Numbers.exact(upper[i]));
            }
        }
    }

    /** Returns continuous variables between bounds, which may be infinite. */
    public static Domain box(double[] lower, double[] upper) {
        return new Domain(lower, upper, new boolean[lower.length], List.of());
    }

    /** Returns so many continuous variables with the same bounds. */
    public static Domain box(int dimension, double lower, double upper) {
        return box(filled(dimension, lower), filled(dimension, upper));
    }

    /** Returns so many continuous variables without bounds. */
    public static Domain unbounded(int dimension) {
        return box(dimension, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** Returns integer variables between bounds, both included. */
    public static Domain integers(double[] lower, double[] upper) {
        return box(lower, upper).withIntegers(IntStream.range(0, lower.length).toArray());
    }

    /** Returns so many integer variables with the same bounds, both included. */
    public static Domain integers(int dimension, double lower, double upper) {
        return integers(filled(dimension, lower), filled(dimension, upper));
    }

    /** Returns this domain with some variables, counted from 0, restricted to integers. */
    public Domain withIntegers(int... variables) {
        boolean[] marked = integer.clone();
        for (int variable : variables) {
            marked[variable] = true;
        }
        return new Domain(lower, upper, marked, rules);
    }

    /** Returns this domain with every variable continuous. */
    public Domain withoutIntegers() {
        return new Domain(lower, upper, new boolean[lower.length], rules);
    }

    /**
     * Returns this domain with one more deterministic constraint, which solvers can only test.
     *
     * @param description what must hold, such as "the shares add up to 1"
     * @param holds tests a point that is within the bounds
     */
    public Domain subjectTo(String description, Predicate<double[]> holds) {
        return with(new Rule(description, holds, Optional.empty()));
    }

    /**
     * Returns this domain with one more deterministic constraint, which is linear, so that solvers can follow it.
     *
     * @param description what must hold, such as "no variable exceeds the one before it"
     * @param constraints the equalities and inequalities that together say so
     */
    public Domain subjectTo(String description, LinearConstraint... constraints) {
        List<LinearConstraint> rows = List.of(constraints);
        for (LinearConstraint row : rows) {
            if (row.dimension() != dimension()) {
                throw new InputException("the constraint that " + description + " has "
                        + Numbers.count(row.dimension(), "coefficient") + ", but the domain has "
                        + Numbers.count(dimension(), "variable"));
            }
        }
        return with(new Rule(description, x -> allHold(rows, x), Optional.of(rows)));
    }

    /** Returns the number of variables. */
    public int dimension() {
        return lower.length;
    }

    /** Returns a variable's lower bound. */
    public double lower(int variable) {
        return lower[variable];
    }

    /** Returns a variable's upper bound. */
    public double upper(int variable) {
        return upper[variable];
    }

    /** Returns the distance between a variable's bounds, which may be infinite. */
    public double width(int variable) {
        return upper[variable] - lower[variable];
    }

    /** Says whether a variable takes only whole numbers. */
    public boolean isInteger(int variable) {
        return integer[variable];
    }

    /** Says whether every bound is finite. */
    public boolean isBounded() {
        return bounds().allMatch(Double::isFinite);
    }

    /** Returns the kind of the variables. */
    public Variables variables() {
        long integers = IntStream.range(0, dimension()).filter(this::isInteger).count();
        return integers == 0 ? Variables.CONTINUOUS : integers == dimension() ? Variables.INTEGER : Variables.MIXED;
    }

    /** Returns the hardest class of constraint in the domain, which is never the stochastic one. */
    public Constraints constraints() {
        if (!rules.isEmpty()) {
            return Constraints.DETERMINISTIC;
        }
        return bounds().anyMatch(Double::isFinite) ? Constraints.BOX : Constraints.UNCONSTRAINED;
    }

    /** Returns the deterministic constraints in words. */
    public List<String> deterministicConstraints() {
        return Lists.map(rules, Rule::description);
    }

    /** Returns the equalities and inequalities of all linear constraints, in the order declared, without the bounds. */
    public List<LinearConstraint> linearConstraints() {
        return rules.stream()
                .flatMap(rule -> rule.rows().orElse(List.of()).stream())
                .toList();
    }

    /** Returns those of one of the {@link #deterministicConstraints}, counted from 0, or nothing if it is a predicate. */
    public Optional<List<LinearConstraint>> linearForm(int constraint) {
        return rules.get(constraint).rows();
    }

    /** Says whether every deterministic constraint is declared linear, which is so if there are none. */
    public boolean isLinear() {
        return rules.stream().allMatch(rule -> rule.rows().isPresent());
    }

    /** Says whether a point lies in the domain. */
    public boolean contains(double[] x) {
        return x.length == dimension() && firstOutside(x) < 0 && firstBroken(x) == null;
    }

    /** Returns why a point does not lie in the domain, or nothing if it does. */
    public Optional<String> violation(double[] x) {
        if (x.length != dimension()) {
            return Optional.of("expected " + Numbers.count(dimension(), "value") + ", but found " + x.length);
        }
        int i = firstOutside(x);
        if (i >= 0) {
            return Optional.of("x" + (i + 1) + " must be " + (integer[i] ? "a whole number" : "a number") + " in ["
                    + Numbers.exact(lower[i]) + ", " + Numbers.exact(upper[i]) + "], but is " + Numbers.exact(x[i]));
        }
        return Optional.ofNullable(firstBroken(x)).map(rule -> "it breaks the constraint that " + rule.description());
    }

    /** Returns the nearest point within the bounds. */
    public double[] clip(double[] x) {
        return Vectors.of(x.length, i -> Math.min(Math.max(x[i], lower[i]), upper[i]));
    }

    /**
     * Returns the point of the domain that is nearest to x in Euclidean distance, as a new array. That is x if the domain
     * {@link #contains} it, and whatever is returned, the domain contains.
     *
     * <p>With continuous variables this is the exact projection onto the bounds and the linear constraints, up to
     * rounding. It aims at an equality itself, and not at the edge of its tolerance. With integer variables a
     * deterministic heuristic finds a near point, which need not be the nearest.
     *
     * @return nothing if x is not finite or no point is found. Predicates are tested but not followed, so nothing is
     *     found if one of them rejects the projection or, with integer variables, the points around it.
     */
    public Optional<double[]> project(double[] x) {
        if (x.length != dimension()) {
            throw new InputException("expected " + Numbers.count(dimension(), "value") + ", but found " + x.length);
        }
        if (contains(x)) {
            return Optional.of(x.clone());
        }
        return Vectors.isFinite(x) ? Projection.onto(this, x) : Optional.empty();
    }

    /**
     * Returns a random point of the domain. A variable with two bounds is uniform, one with a single bound lies a
     * standard exponential away from it, and one without is standard normal. Points are drawn until one meets the
     * deterministic constraints. If all of those are linear and draws do not meet them, as with an equality of continuous
     * variables, a draw is {@link #project projected}. Such a point is not uniform: it favours the boundary.
     */
    public double[] randomPoint(RandomStream random) {
        double[] x = new double[dimension()];
        for (int draw = 0; draw < MOST_DRAWS; draw++) {
            Arrays.setAll(x, i -> randomCoordinate(i, random));
            if (firstBroken(x) == null) {
                return x;
            }
            if (draw == 0 && isLinear() && linearConstraints().stream().anyMatch(row -> isTooThinToHit(row, x))) {
                break;
            }
        }
        for (int draw = 0; draw < MOST_PROJECTED_DRAWS && isLinear(); draw++) {
            Optional<double[]> projected = project(x);
            if (projected.isPresent()) {
                return projected.get();
            }
            Arrays.setAll(x, i -> randomCoordinate(i, random));
        }
        throw new IllegalStateException(
                isLinear()
                        ? "no point was found that meets the bounds and the linear constraints"
                        : "none of " + Numbers.count(MOST_DRAWS, "random point")
                                + " met the deterministic constraints; the problem needs its own randomSolution");
    }

    private boolean isTooThinToHit(LinearConstraint row, double[] x) {
        double[] coefficients = row.coefficients();
        double spread = 0;
        for (int i = 0; i < x.length; i++) {
            double range = integer[i] ? 0 : Double.isFinite(width(i)) ? width(i) : 1;
            spread = Math.max(spread, Math.abs(coefficients[i]) * range);
        }
        return row.isEquality() && row.tolerance(x) < NEGLIGIBLE_CHANCE * spread;
    }

    private Domain with(Rule rule) {
        return new Domain(lower, upper, integer, Lists.concat(rules, List.of(rule)));
    }

    private static boolean allHold(List<LinearConstraint> rows, double[] x) {
        for (LinearConstraint row : rows) {
            if (!row.holds(x)) {
                return false;
            }
        }
        return true;
    }

    private double randomCoordinate(int i, RandomStream random) {
        boolean floor = Double.isFinite(lower[i]);
        boolean ceiling = Double.isFinite(upper[i]);
        if (floor && ceiling) {
            return integer[i]
                    ? lower[i] + (double) random.below((long) (upper[i] - lower[i]) + 1)
                    : random.uniform(lower[i], upper[i]);
        }
        double value =
                floor ? lower[i] + random.exponential(1) : ceiling ? upper[i] - random.exponential(1) : random.normal();
        return integer[i] ? Math.rint(value) + 0.0 : value;
    }

    private int firstOutside(double[] x) {
        for (int i = 0; i < x.length; i++) {
            boolean inBounds = Double.isFinite(x[i]) && x[i] >= lower[i] && x[i] <= upper[i];
            if (!inBounds || (integer[i] && x[i] != Math.rint(x[i]))) {
                return i;
            }
        }
        return -1;
    }

    private @Nullable Rule firstBroken(double[] x) {
        for (Rule rule : rules) {
            if (!rule.holds().test(x)) {
                return rule;
            }
        }
        return null;
    }

    private DoubleStream bounds() {
        return DoubleStream.concat(Arrays.stream(lower), Arrays.stream(upper));
    }

    private static void requireDimension(int dimension) {
        Limits.require("the problem", dimension, "variable", Limits.MOST_VARIABLES);
    }

    private static double[] filled(int length, double value) {
        requireDimension(length);
        return Vectors.filled(Math.max(length, 0), value);
    }
}
