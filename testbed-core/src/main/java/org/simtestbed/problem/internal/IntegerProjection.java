package org.simtestbed.problem.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.stream.IntStream;
import org.simtestbed.math.Point;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.LinearConstraint;

/**
 * A heuristic for a near point of a domain with integer variables. It rounds the continuous projection, searches from
 * there by steps of 1 for a point of the domain, least violation first, and then steps towards the target while it can.
 */
final class IntegerProjection {
    private static final int MOST_VISITS = 2_000;
    private static final int MOST_COMPLETIONS = 100;
    private static final int MOST_PASSES = 100;

    /** A step in one variable. The cost is the growth of the squared distance since the search began. */
    private record Move(double[] from, int variable, int step, double violation, double cost, int number) {}

    private static final Comparator<Move> BEST_FIRST = Comparator.comparingDouble(Move::violation)
            .thenComparingDouble(Move::cost)
            .thenComparingInt(Move::number);

    private final Domain domain;
    private final Polyhedron polyhedron;
    private final double[] target;
    private final int[] integers;
    // For each row: its largest coefficient, and how far the continuous variables can lower and raise its residual.
    private final double[] units;
    private final double[] fall;
    private final double[] rise;
    private final Queue<Move> moves = new PriorityQueue<>(BEST_FIRST);
    private int offered;
    private int completions;

    private IntegerProjection(Domain domain, Polyhedron polyhedron, double[] target, double[] relaxed) {
        this.domain = domain;
        this.polyhedron = polyhedron;
        this.target = target;
        integers = IntStream.range(0, target.length).filter(domain::isInteger).toArray();
        double[][] rows = polyhedron.coefficients();
        units = Vectors.of(rows.length, j -> Polyhedron.largestMagnitude(rows[j]));
        fall = Vectors.of(rows.length, j -> room(rows[j], relaxed, -1));
        rise = Vectors.of(rows.length, j -> room(rows[j], relaxed, 1));
    }

    static Optional<double[]> of(Domain domain, Polyhedron polyhedron, double[] x) {
        return ContinuousProjection.upToRounding(polyhedron, x)
                .flatMap(relaxed -> new IntegerProjection(domain, polyhedron, x, relaxed).from(relaxed));
    }

    private Optional<double[]> from(double[] relaxed) {
        Optional<double[]> found = integers.length == relaxed.length
                ? search(rounded(relaxed))
                : completed(rounded(relaxed)).or(() -> search(rounded(fixedInTurn(relaxed))));
        return found.map(this::approach);
    }

    /** Fixes one integer after another and lets the other variables adjust, passing over any for which they cannot. */
    private double[] fixedInTurn(double[] relaxed) {
        Polyhedron rest = polyhedron;
        double[] x = relaxed;
        for (int i : integers) {
            double[] whole = rounded(x);
            Optional<double[]> next = ContinuousProjection.upToRounding(rest.fixing(whole, i), x);
            if (next.isEmpty()) {
                whole[i] = polyhedron.clip(i, whole[i] + Math.signum(x[i] - whole[i]));
                next = ContinuousProjection.upToRounding(rest.fixing(whole, i), x);
            }
            if (next.isPresent()) {
                rest = rest.fixing(whole, i);
                x = next.get();
            }
        }
        return x;
    }

    // Ties at one half go the same way despite rounding errors, which keeps variables in their order.
    private double[] rounded(double[] x) {
        return Vectors.of(x.length, i -> domain.isInteger(i) ? Math.rint(x[i] - 1e-6) + 0.0 : x[i]);
    }

    private Optional<double[]> search(double[] start) {
        Set<Point> seenPoints = new HashSet<>();
        Set<Point> seenResiduals = new HashSet<>();
        moves.add(new Move(start, 0, 0, 0, 0, offered++));
        while (!moves.isEmpty()
                && completions < MOST_COMPLETIONS
                && seenPoints.size() + seenResiduals.size() < MOST_VISITS + start.length) {
            Move move = moves.remove();
            double[] x = Vectors.shifted(move.from(), move.variable(), move.step());
            double[] residuals =
                    Vectors.of(units.length, j -> polyhedron.rows().get(j).residual(x));
            double[] slack = Vectors.of(units.length, j -> slack(j, x));
            boolean promising = violation(residuals, slack, 0, 0) == 0;
            // Very many points miss the rows by the same amounts. One stands for all, or the search would stay among
            // them.
            if (promising ? seenPoints.add(Point.of(x)) : seenResiduals.add(Point.of(residuals))) {
                Optional<double[]> found = promising ? completed(x) : Optional.empty();
                if (found.isPresent()) {
                    return found;
                }
                offerMoves(x, residuals, slack, move.cost());
            }
        }
        return Optional.empty();
    }

    private void offerMoves(double[] x, double[] residuals, double[] slack, double cost) {
        for (int i : integers) {
            for (int step = -1; step <= 1; step += 2) {
                if (polyhedron.clip(i, x[i] + step) != x[i]) {
                    double growth = 2 * step * (x[i] - target[i]) + 1;
                    moves.add(new Move(x, i, step, violation(residuals, slack, i, step), cost + growth, offered++));
                }
            }
        }
    }

    /** Returns by how much the rows are missed after a step, if the continuous variables do their best for each. */
    private double violation(double[] residuals, double[] slack, int variable, int step) {
        double total = 0;
        for (int j = 0; j < residuals.length; j++) {
            double residual = residuals[j] + step * polyhedron.coefficients()[j][variable];
            double above = residual - fall[j];
            double miss = polyhedron.rows().get(j).isEquality() ? Math.max(above, -residual - rise[j]) : above;
            total += miss > slack[j] ? miss / units[j] : 0;
        }
        return total;
    }

    private double slack(int row, double[] x) {
        LinearConstraint constraint = polyhedron.rows().get(row);
        return constraint.tolerance(x) + 4 * polyhedron.roundingError(row, x);
    }

    private double room(double[] row, double[] x, int direction) {
        double room = 0;
        for (int i = 0; i < x.length; i++) {
            if (!domain.isInteger(i) && row[i] != 0) {
                room += Math.abs(row[i]) * (direction * row[i] > 0 ? domain.upper(i) - x[i] : x[i] - domain.lower(i));
            }
        }
        return room;
    }

    /** Returns the point with these integers whose continuous variables are nearest to the target. */
    private Optional<double[]> completed(double[] x) {
        if (integers.length == x.length) {
            return Optional.of(x).filter(domain::contains);
        }
        completions++;
        return ContinuousProjection.of(polyhedron.fixing(x, integers), target).filter(domain::contains);
    }

    // Rounding down can leave room in a row. The variables that are furthest from the target gain most from it.
    private double[] approach(double[] x) {
        boolean moved = true;
        for (int pass = 0; pass < MOST_PASSES && moved; pass++) {
            moved = false;
            List<Integer> furthestFirst = Arrays.stream(integers)
                    .filter(i -> Math.abs(target[i] - x[i]) > 0.5)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> -Math.abs(target[i] - x[i])))
                    .toList();
            for (int i : furthestFirst) {
                double old = x[i];
                x[i] += Math.signum(target[i] - old);
                if (domain.contains(x)) {
                    moved = true;
                } else {
                    x[i] = old;
                }
            }
        }
        return x;
    }
}
