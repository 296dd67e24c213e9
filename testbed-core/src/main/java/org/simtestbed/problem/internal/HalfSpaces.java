package org.simtestbed.problem.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.simtestbed.math.LeastDistance;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.LinearConstraint;

/** A polyhedron as {@link LeastDistance} takes it: half-spaces with unit normals, in the variables that need solving. */
final class HalfSpaces {
    private static final double SHARE_LEFT = 1e-4;
    private static final double NEGLIGIBLE = 1e-10;

    /** One side of the row or the variable with this index. The normal, whose length it was, points outwards. */
    private record Side(boolean isBound, int index, int sign, double[] normal, double length) {}

    /** The nearest point, and the multiplier of each side. */
    record Nearest(double[] point, double distance, double[] multipliers) {}

    private final Polyhedron polyhedron;
    private final int[] free;
    private final List<Side> sides = new ArrayList<>();

    HalfSpaces(Polyhedron polyhedron) {
        this.polyhedron = polyhedron;
        free = IntStream.range(0, polyhedron.lower().length)
                .filter(this::isFree)
                .toArray();
        for (int j = 0; j < polyhedron.rows().size(); j++) {
            addRow(j);
        }
        for (int k = 0; k < free.length; k++) {
            addBound(k, -1, polyhedron.lower()[free[k]]);
            addBound(k, 1, polyhedron.upper()[free[k]]);
        }
    }

    /** Returns x with its final values in the variables that are fixed or in no row. The other methods expect that. */
    double[] start(double[] x) {
        double[] start = polyhedron.clip(x);
        for (int i : free) {
            start[i] = x[i];
        }
        return start;
    }

    /**
     * Returns the nearest point within the bounds that meets the rows up to rounding.
     *
     * @param margin by so many rounding errors the inequalities are tightened, or loosened if it is negative. Unless it
     *     is 0, equalities get half their tolerance, since rounding makes redundant ones contradict each other.
     * @param reach 0, or how many times the largest violation the distance is expected to be
     */
    Optional<Nearest> nearest(double[] x, double margin, double reach) {
        double[] offsets = Vectors.of(sides.size(), s -> offset(sides.get(s), x, margin));
        double scale = Arrays.stream(offsets).max().orElse(0) * Math.max(reach, 1);
        if (scale <= 0) {
            return Optional.of(new Nearest(polyhedron.clip(x), 0, new double[offsets.length]));
        }
        LeastDistance solved = solve(Vectors.of(offsets.length, s -> offsets[s] / scale), reach > 0);
        if (!Double.isFinite(scale) || !Double.isFinite(solved.squared())) {
            return Optional.empty();
        }
        double[] step = Arrays.copyOf(solved.z(), free.length);
        double[] point = x.clone();
        for (int k = 0; k < free.length; k++) {
            point[free[k]] += scale * step[k];
        }
        double[] multipliers = Vectors.of(offsets.length, s -> scale * solved.multipliers()[s]);
        for (int s = 0; s < multipliers.length; s++) {
            if (multipliers[s] > 0 && sides.get(s).isBound()) {
                point[sides.get(s).index()] = bound(sides.get(s));
            }
        }
        return Optional.of(new Nearest(polyhedron.clip(point), scale * Vectors.norm(step), multipliers));
    }

    /**
     * Returns a much nearer point with the same projection as x. All multipliers shrink alike, which keeps the direction
     * even if x was too far away to tell the vertices apart. Those that may be mostly rounding error are left alone.
     */
    double[] drawnIn(double[] x, Nearest nearest) {
        double[] closer = x.clone();
        for (int s = 0; s < sides.size(); s++) {
            double multiplier = nearest.multipliers()[s];
            double surplus = multiplier > NEGLIGIBLE * nearest.distance() ? (1 - SHARE_LEFT) * multiplier : 0;
            for (int k = 0; k < free.length && surplus > 0; k++) {
                closer[free[k]] -= surplus * sides.get(s).normal()[k];
            }
        }
        return closer;
    }

    // LeastDistance gives up at a million times the largest violation. A violated dummy variable moves that limit out.
    private LeastDistance solve(double[] offsets, boolean withDummy) {
        double[][] normals = sides.stream().map(Side::normal).toArray(double[][]::new);
        if (!withDummy) {
            return LeastDistance.solve(normals, offsets);
        }
        double[][] padded = new double[normals.length + 1][free.length + 1];
        for (int s = 0; s < normals.length; s++) {
            System.arraycopy(normals[s], 0, padded[s], 0, free.length);
        }
        padded[normals.length][free.length] = 1;
        return LeastDistance.solve(padded, Vectors.of(padded.length, s -> s < offsets.length ? offsets[s] : 1));
    }

    private double offset(Side side, double[] x, double margin) {
        if (side.isBound()) {
            return side.sign() * (x[side.index()] - bound(side));
        }
        LinearConstraint row = polyhedron.rows().get(side.index());
        double shift = margin == 0 ? 0 : margin * polyhedron.roundingError(side.index(), x);
        if (row.isEquality() && margin != 0) {
            shift = Math.min(shift, -row.tolerance(x) / 2);
        }
        return (side.sign() * row.residual(x) + shift) / side.length();
    }

    private double bound(Side side) {
        return (side.sign() > 0 ? polyhedron.upper() : polyhedron.lower())[side.index()];
    }

    private boolean isFree(int variable) {
        for (double[] row : polyhedron.coefficients()) {
            if (row[variable] != 0) {
                return polyhedron.lower()[variable] < polyhedron.upper()[variable];
            }
        }
        return false;
    }

    private void addRow(int row) {
        double[] weights = Vectors.of(free.length, k -> polyhedron.coefficients()[row][free[k]]);
        double largest = Polyhedron.largestMagnitude(weights);
        if (largest == 0) {
            return;
        }
        // Dividing first keeps the squares from overflowing or vanishing.
        double length = largest * Vectors.norm(Vectors.of(free.length, k -> weights[k] / largest));
        sides.add(new Side(false, row, 1, Vectors.of(free.length, k -> weights[k] / length), length));
        if (polyhedron.rows().get(row).isEquality()) {
            sides.add(new Side(false, row, -1, Vectors.of(free.length, k -> -weights[k] / length), length));
        }
    }

    private void addBound(int position, int sign, double bound) {
        if (Double.isFinite(bound)) {
            double[] normal = new double[free.length];
            normal[position] = sign;
            sides.add(new Side(true, free[position], sign, normal, 1));
        }
    }
}
