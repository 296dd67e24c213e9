package org.simtestbed.solvers.strong;

import java.util.Arrays;
import org.simtestbed.math.Vectors;
import org.simtestbed.solver.simopt.FiniteDifferences;
import org.simtestbed.solver.simopt.SimOptSearch;

/** Second differences at the points of the first. On a bound they lack terms, exactly as SimOpt's do. */
final class DifferenceHessian {
    private final SimOptSearch simOpt;
    private final FiniteDifferences differences;
    private final double centre;
    private final int replications;
    private final int dimension;
    // The means along each axis; 0 where a bound is in the way.
    private final double[] above;
    private final double[] below;

    DifferenceHessian(SimOptSearch simOpt, FiniteDifferences differences, double centre, int replications) {
        this.simOpt = simOpt;
        this.differences = differences;
        this.centre = centre;
        this.replications = replications;
        dimension = simOpt.search().dimension();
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
                i -> differences.side(i) == -direction ? 0 : differences.neighbour(simOpt, i, direction, replications));
    }

    private double diagonal(int i) {
        double area = differences.width(i) * differences.width(i);
        if (differences.side(i) == 0) {
            return (above[i] - 2 * centre + below[i]) / area;
        }
        double[] x = differences.centre();
        double halfway = mean(Vectors.of(dimension, j -> x[j] + differences.side(j) * differences.width(j) / 2));
        return 4 * (centre - 2 * halfway + below[i]) / area;
    }

    private double mixed(int i, int j) {
        double area = differences.width(i) * differences.width(j);
        if (differences.side(i) == 0 && differences.side(j) == 0) {
            double up = corner(i, 1, j, 1) - above[i] - above[j];
            double down = corner(i, -1, j, -1) - below[i] - below[j];
            return (2 * centre + up + down) / (2 * area);
        }
        if (differences.side(i) != 0 && differences.side(j) != 0) {
            return differences.side(j) * (centre + corner(i, differences.side(i), j, differences.side(j))) / area;
        }
        int free = differences.side(i) == 0 ? i : j;
        int bound = free == i ? j : i;
        int inwards = differences.side(bound);
        double up = corner(bound, inwards, free, 1);
        double down = corner(bound, inwards, free, -1);
        return inwards * (up - above[free] - down + below[free]) / (2 * area);
    }

    private double corner(int i, int directionI, int j, int directionJ) {
        double[] edge = Vectors.shifted(differences.centre(), i, directionI * differences.width(i));
        return mean(Vectors.shifted(edge, j, directionJ * differences.width(j)));
    }

    private double mean(double[] x) {
        return simOpt.evaluate(x, replications).mean();
    }
}
