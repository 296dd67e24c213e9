package org.simtestbed.feasibility;

import java.util.Arrays;
import org.apache.commons.math3.linear.MatrixUtils;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.math.Vectors;

/**
 * A normal-inverse-Wishart prior: the covariance Σ is inverse Wishart, and given Σ the true means are normal with
 * covariance Σ / weight (Gelman and others, Bayesian Data Analysis, section 3.6).
 *
 * @param mean the prior mean of each constraint
 * @param weight how many replications that mean is worth
 * @param freedom the inverse Wishart's degrees of freedom, more than the number of constraints less 1
 * @param scatter its scale matrix, symmetric and positive definite
 */
public record Prior(double[] mean, double weight, double freedom, double[][] scatter) {
    public Prior {
        if (!Vectors.isFinite(mean) || !(weight > 0 && Double.isFinite(weight))) {
            throw new InputException("a prior needs finite means and a positive weight");
        }
        if (!(freedom > mean.length - 1 && Double.isFinite(freedom))) {
            throw new InputException("a prior on " + Numbers.count(mean.length, "constraint") + " needs more than "
                    + Numbers.count(mean.length - 1L, "degree") + " of freedom");
        }
        int size = mean.length;
        if (size == 0 || scatter.length != size || Arrays.stream(scatter).anyMatch(row -> row.length != size)) {
            throw new InputException("a prior's scale matrix must have a row and a column for each constraint");
        }
        if (!MatrixUtils.isSymmetric(MatrixUtils.createRealMatrix(scatter), 1e-12)
                || Spread.of(mean, scatter).rank() < size) {
            throw new InputException("a prior's scale matrix must be symmetric and positive definite");
        }
        mean = mean.clone();
        scatter = Arrays.stream(scatter).map(double[]::clone).toArray(double[][]::new);
    }
}
