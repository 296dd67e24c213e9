package org.simtestbed.solver.support;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.simtestbed.Numbers;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Constraints;
import org.simtestbed.problem.Domain;
import org.simtestbed.random.RandomStream;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Task;

/**
 * A finite box for a method that needs a scale for each variable, or somewhere to draw points. Immutable.
 *
 * <p>The <i>search box</i> is the bounds, with an infinite one replaced by x₀ ± 2 max(1, |x₀|). The <i>padded box</i>
 * reaches ½ further at both ends of an integer variable, so that the end values get a full share after rounding.
 *
 * <p>A variable whose bounds coincide is left out: the vectors of this class have an entry for each <i>free</i>
 * variable, and {@link #repair} turns one into a solution.
 */
public final class SearchBox {
    // Squares and products of widths must stay finite.
    private static final double WIDEST = 1e100;

    private final Domain domain;
    private final boolean constrained;
    private final double[] start;
    private final int[] free;
    private final double[] lower;
    private final double[] upper;

    private SearchBox(Task task) {
        domain = task.domain();
        constrained = domain.constraints() == Constraints.DETERMINISTIC;
        start = task.initialSolution();
        free = IntStream.range(0, start.length).filter(i -> domain.width(i) > 0).toArray();
        lower = Vectors.of(free.length, i -> finite(domain.lower(free[i]), start[free[i]]));
        upper = Vectors.of(free.length, i -> finite(domain.upper(free[i]), start[free[i]]));
    }

    /** Returns the box around a task's start. */
    public static SearchBox of(Task task) {
        return new SearchBox(task);
    }

    /** Returns a bound if it is finite, and else the place on its side that lies 2 max(1, |centre|) from a centre. */
    public static double finite(double bound, double centre) {
        return Double.isFinite(bound) ? bound : centre + Math.copySign(2 * Math.max(1, Math.abs(centre)), bound);
    }

    /** Returns why a method that relies on this box and on {@link #repair} cannot take a task. */
    public static Optional<String> objection(Task task) {
        return task.domain().isLinear()
                ? of(task).rangeObjection()
                : Optional.of("it follows deterministic constraints only if they are declared linear");
    }

    /** Returns why the box is too wide to compute with, if it is. */
    public Optional<String> rangeObjection() {
        return IntStream.range(0, free.length)
                .filter(i -> !(width(i) <= WIDEST))
                .mapToObj(i -> "the range of x" + (free[i] + 1) + " is over 1e100, which is no scale for its steps;"
                        + " narrow its bounds or make them infinite")
                .findFirst();
    }

    /** Returns d, the number of free variables. */
    public int dimension() {
        return free.length;
    }

    /** Returns the position of a free variable in a solution. */
    public int variable(int i) {
        return free[i];
    }

    /** Says whether a free variable takes only whole numbers. */
    public boolean isInteger(int i) {
        return domain.isInteger(free[i]);
    }

    /** Returns the width of the search box in a free variable. */
    public double width(int i) {
        return upper[i] - lower[i];
    }

    /** Returns the lower end of the padded box. */
    public double paddedLower(int i) {
        return isInteger(i) ? lower[i] - 0.5 : lower[i];
    }

    /** Returns the upper end of the padded box. */
    public double paddedUpper(int i) {
        return isInteger(i) ? upper[i] + 0.5 : upper[i];
    }

    /** Returns the width of the padded box. */
    public double paddedWidth(int i) {
        return paddedUpper(i) - paddedLower(i);
    }

    /** Returns the free variables of the start. */
    public double[] start() {
        return freePart(start);
    }

    /** Returns the free variables of a solution. */
    public double[] freePart(double[] solution) {
        return Vectors.of(free.length, i -> solution[free[i]]);
    }

    /** Returns a uniform point of the padded box. */
    public double[] uniform(RandomStream random) {
        return Vectors.of(free.length, i -> random.uniform(paddedLower(i), paddedUpper(i)));
    }

    /** Returns so many points: the start, and then uniform points of the padded box. */
    public double[][] population(int size, RandomStream random) {
        double[][] points = new double[size][];
        Arrays.setAll(points, member -> member == 0 ? start() : uniform(random));
        return points;
    }

    /**
     * Returns the solution for a vector of the free variables. Integer variables are rounded, halves upwards, and all
     * are clipped to the domain's bounds. If that breaks a linear constraint, the vector is {@link Domain#project
     * projected} instead, and in the rare case that this fails the start takes its place.
     */
    public double[] repair(double[] point) {
        double[] x = withinBounds(point);
        return !constrained || domain.contains(x)
                ? x
                : domain.project(solution(point)).orElseGet(start::clone);
    }

    /** Like {@link #repair}, without regard to deterministic constraints. */
    public double[] withinBounds(double[] point) {
        return domain.clip(solution(Vectors.of(free.length, i -> isInteger(i) ? round(i, point[i]) : point[i])));
    }

    /** Returns a vector of the free variables with the fixed ones put in, and changes nothing else. */
    public double[] solution(double[] point) {
        double[] x = start.clone();
        for (int i = 0; i < free.length; i++) {
            x[free[i]] = point[i];
        }
        return x;
    }

    /** Says whether no variable is free, and if so gives that as the reason for stopping. */
    public boolean stopsAtSinglePoint(Search search) {
        if (free.length == 0) {
            search.stopping("the domain is a single point");
        }
        return free.length == 0;
    }

    /** Tells the user, if some bound is infinite, that the search stays in this box. */
    public void noteConfinement(Search search) {
        List<String> ranges = IntStream.range(0, free.length)
                .filter(i -> Double.isInfinite(domain.width(free[i])))
                .mapToObj(i ->
                        "x" + (free[i] + 1) + " in [" + Numbers.exact(lower[i]) + ", " + Numbers.exact(upper[i]) + "]")
                .toList();
        if (!ranges.isEmpty()) {
            search.note(
                    "box",
                    "some bounds are infinite, so it searched only " + String.join(", ", ranges)
                            + ". A better solution may lie outside; move the start to look elsewhere.");
        }
    }

    // The very end of the padding belongs to the box, also where no bound would clip it.
    private double round(int i, double value) {
        return value == paddedUpper(i) ? upper[i] : Math.floor(value + 0.5);
    }
}
