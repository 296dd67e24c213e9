package org.simtestbed.solvers.strong;

import java.util.Arrays;
import org.simtestbed.solvers.internal.Monitor;
import org.simtestbed.solvers.internal.Stencil;
import org.simtestbed.solvers.internal.Vectors;

/** Second differences on a stencil. On a bound they lack terms, exactly as SimOpt's do. */
final class DifferenceHessian {
    private final Monitor monitor;
    private final Stencil stencil;
    private final double centre;
    private final int replications;
    private final int dimension;
    // The means along each axis; 0 where a bound is in the way.
    private final double[] above;
    private final double[] below;

    DifferenceHessian(Monitor monitor, Stencil stencil, double centre, int replications) {
        this.monitor = monitor;
        this.stencil = stencil;
        this.centre = centre;
        this.replications = replications;
        dimension = monitor.search().dimension();
        above = neighbours(1);
        below = neighbours(-1);
    }

    /** Evaluates the remaining points and returns the Hessian, with 0 where an entry is not finite. */
    double[][] estimate() {
        double[][] hessian = new double[dimension][dimension];
        for (int i = 0; i < dimension; i++) {
            hessian[i][i] = diagonal(i);
        }
        for (int i = 0; i < dimension; i++) {
            for (int j = i + 1; j < dimension; j++) {
                hessian[i][j] = mixed(i, j);
                hessian[j][i] = hessian[i][j];
            }
        }
        return Arrays.stream(hessian).map(Vectors::finitePart).toArray(double[][]::new);
    }

    private double[] neighbours(int direction) {
        return Vectors.of(
                dimension,
                i -> stencil.side(i) == -direction ? 0 : stencil.neighbour(monitor, i, direction, replications));
    }

    private double diagonal(int i) {
        double area = stencil.width(i) * stencil.width(i);
        if (stencil.side(i) == 0) {
            return (above[i] - 2 * centre + below[i]) / area;
        }
        double[] x = stencil.centre();
        double halfway = mean(Vectors.of(dimension, j -> x[j] + stencil.side(j) * stencil.width(j) / 2));
        return 4 * (centre - 2 * halfway + below[i]) / area;
    }

    private double mixed(int i, int j) {
        double area = stencil.width(i) * stencil.width(j);
        if (stencil.side(i) == 0 && stencil.side(j) == 0) {
            double up = corner(i, 1, j, 1) - above[i] - above[j];
            double down = corner(i, -1, j, -1) - below[i] - below[j];
            return (2 * centre + up + down) / (2 * area);
        }
        if (stencil.side(i) != 0 && stencil.side(j) != 0) {
            return stencil.side(j) * (centre + corner(i, stencil.side(i), j, stencil.side(j))) / area;
        }
        int free = stencil.side(i) == 0 ? i : j;
        int bound = free == i ? j : i;
        int inwards = stencil.side(bound);
        double up = corner(bound, inwards, free, 1);
        double down = corner(bound, inwards, free, -1);
        return inwards * (up - above[free] - down + below[free]) / (2 * area);
    }

    private double corner(int i, int directionI, int j, int directionJ) {
        double[] edge = Vectors.shifted(stencil.centre(), i, directionI * stencil.width(i));
        return mean(Vectors.shifted(edge, j, directionJ * stencil.width(j)));
    }

    private double mean(double[] x) {
        return monitor.evaluate(x, replications).mean();
    }
}
