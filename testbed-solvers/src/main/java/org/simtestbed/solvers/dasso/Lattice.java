package org.simtestbed.solvers.dasso;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Domain;

/**
 * The combinations of values, or components, of one group of variables. They are numbered with the last variable
 * changing fastest. Sine waves along its axes, the modes, are the eigenvectors of every field's precision matrix.
 */
final class Lattice {
    private final int[] variables;
    private final double[] lower;
    private final int[] lengths;
    private final int[] strides;
    private final int size;

    Lattice(Domain domain, int[] variables) {
        this.variables = variables.clone();
        lower = Arrays.stream(variables).mapToDouble(domain::lower).toArray();
        lengths = Arrays.stream(variables).map(i -> (int) domain.width(i) + 1).toArray();
        strides = new int[variables.length];
        int product = 1;
        for (int axis = variables.length - 1; axis >= 0; axis--) {
            strides[axis] = product;
            product *= lengths[axis];
        }
        size = product;
    }

    int size() {
        return size;
    }

    int[] variables() {
        return variables.clone();
    }

    int componentOf(double[] x) {
        int component = 0;
        for (int axis = 0; axis < variables.length; axis++) {
            component += ((int) (x[variables[axis]] - lower[axis])) * strides[axis];
        }
        return component;
    }

    /** Returns a point with this group's variables set to a component. */
    double[] with(double[] x, int component) {
        double[] changed = x.clone();
        for (int axis = 0; axis < variables.length; axis++) {
            changed[variables[axis]] = lower[axis] + position(component, axis);
        }
        return changed;
    }

    /** Returns all components in the order that breaks ties: the others by number, then the visited as given. */
    int[] unvisitedFirst(int[] visited) {
        BitSet seen = new BitSet(size);
        Arrays.stream(visited).forEach(seen::set);
        IntStream others = IntStream.range(0, size).filter(c -> !seen.get(c));
        return IntStream.concat(others, Arrays.stream(visited)).toArray();
    }

    /** Returns each mode's variance when the precision is 1 on the diagonal and −coupling between neighbours. */
    double[] modeVariances(double[] couplings) {
        double[] precisions = Vectors.filled(size, 1);
        for (int axis = 0; axis < variables.length; axis++) {
            int length = lengths[axis];
            double[] cosines = Vectors.of(length, k -> StrictMath.cos(Math.PI * (k + 1) / (length + 1)));
            for (int mode = 0; mode < size; mode++) {
                precisions[mode] -= 2 * couplings[axis] * cosines[position(mode, axis)];
            }
        }
        return Vectors.of(size, mode -> 1 / precisions[mode]);
    }

    double[] modesAt(int component) {
        return superpose(Vectors.shifted(new double[size], component, 1));
    }

    /** Returns the weighted sum of the modes, at every component. */
    double[] superpose(double[] weights) {
        return transform(weights, wave -> wave);
    }

    /** Returns the weighted sum of the squared modes, at every component. */
    double[] superposeSquares(double[] weights) {
        return transform(weights, wave -> wave * wave);
    }

    // A mode is a product of one wave per axis, so the sum can be taken one axis at a time.
    private double[] transform(double[] weights, DoubleUnaryOperator shape) {
        double[] values = weights;
        for (int axis = 0; axis < variables.length; axis++) {
            int length = lengths[axis];
            double height = Math.sqrt(2.0 / (length + 1));
            double[] wave = Vectors.of(
                    2 * (length + 1), k -> shape.applyAsDouble(height * StrictMath.sin(Math.PI * k / (length + 1))));
            double[] sums = new double[size];
            for (int from = 0; from < size; from++) {
                int frequency = position(from, axis) + 1;
                int first = from - (frequency - 1) * strides[axis];
                for (int to = 0; to < length && values[from] != 0; to++) {
                    sums[first + to * strides[axis]] += values[from] * wave[frequency * (to + 1) % wave.length];
                }
            }
            values = sums;
        }
        return values;
    }

    private int position(int component, int axis) {
        return component / strides[axis] % lengths[axis];
    }
}
