package org.simtestbed.random;

import java.util.Arrays;
import org.simtestbed.InputException;

/** A multivariate normal distribution, factored once so that a draw allocates nothing. Immutable. */
public final class MultiNormal {
    private final double[] mean;
    private final double[][] factor;

    /**
     * Factors the covariance, of which only the lower triangle is read.
     *
     * @throws InputException if it is not a positive definite matrix of the mean's size
     */
    public MultiNormal(double[] mean, double[][] covariance) {
        int size = mean.length;
        if (covariance.length != size || Arrays.stream(covariance).anyMatch(row -> row.length != size)) {
            throw new InputException("the covariance matrix must have " + size + " rows and columns");
        }
        this.mean = mean.clone();
        factor = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double rest = covariance[i][j];
                for (int k = 0; k < j; k++) {
                    rest -= factor[i][k] * factor[j][k];
                }
                if (i == j && !(rest > 0)) {
                    throw new InputException("the covariance matrix must be positive definite");
                }
                factor[i][j] = i == j ? Math.sqrt(rest) : rest / factor[j][j];
            }
        }
    }

    /** Fills the array with one draw, at one uniform a component. */
    public void draw(RandomStream random, double[] into) {
        for (int i = 0; i < mean.length; i++) {
            into[i] = random.normal();
        }
        // From the last row up, so that a row overwrites only what no other row still needs.
        for (int i = mean.length - 1; i >= 0; i--) {
            double sum = 0;
            for (int j = 0; j <= i; j++) {
                sum += factor[i][j] * into[j];
            }
            into[i] = sum + mean[i];
        }
    }
}
