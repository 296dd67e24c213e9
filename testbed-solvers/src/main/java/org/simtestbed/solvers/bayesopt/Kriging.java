package org.simtestbed.solvers.bayesopt;

import java.util.Arrays;
import java.util.Optional;
import org.simtestbed.math.Vectors;
import org.simtestbed.random.PortableMath;

/**
 * The stochastic kriging predictor with a constant trend β and the covariance k(x, x′) = τ² exp(−½ Σ ((xⱼ − x′ⱼ)/ℓⱼ)²).
 * The sample means have the covariance matrix K = [k(xᵢ, xⱼ)] + diag(v + nugget). Immutable.
 */
final class Kriging {
    private static final double FIRST_NUGGET = 1e-8;
    private static final double LEAST_VARIANCE = 1e-12;
    // Beyond it a correlation is lost in rounding, and its products would be subnormal numbers, which are slow.
    private static final double FARTHEST = 100;

    /**
     * The parameters of the covariance.
     *
     * @param variance τ²
     * @param lengths ℓ
     */
    record Kernel(double variance, double[] lengths) {}

    private final Observations data;
    private final Kernel kernel;
    private final double[][] covariances;
    private final double nugget;
    private final Cholesky factor;
    private final double[] whitenedOnes; // L⁻¹1
    private final double[] whitenedResiduals; // L⁻¹(y − β1)
    private final double[] weights; // K⁻¹(y − β1)
    private final double trendPrecision; // 1ᵀK⁻¹1
    private final double trend;

    Kriging(Observations data, Kernel kernel) {
        this.data = data;
        this.kernel = kernel;
        covariances = new double[data.size()][];
        Arrays.setAll(covariances, i -> covariancesWith(data.point(i), i + 1));

        double added = FIRST_NUGGET * kernel.variance();
        Optional<Cholesky> attempt = factorWith(added);
        while (attempt.isEmpty()) {
            added *= 10;
            attempt = factorWith(added);
        }
        nugget = added;
        factor = attempt.get();

        // Measured from one of them, means that share a large offset keep their digits, and equal ones stay equal.
        double origin = data.means()[0];
        double[] whitenedMeans = factor.forward(Vectors.of(data.size(), i -> data.means()[i] - origin));
        whitenedOnes = factor.forward(Vectors.filled(data.size(), 1));
        trendPrecision = Vectors.dot(whitenedOnes, whitenedOnes);
        double shift = Vectors.dot(whitenedOnes, whitenedMeans) / trendPrecision;
        trend = origin + shift;
        whitenedResiduals = Vectors.along(whitenedMeans, -shift, whitenedOnes);
        weights = factor.backward(whitenedResiduals);
    }

    Observations data() {
        return data;
    }

    Kernel kernel() {
        return kernel;
    }

    /** Returns β. */
    double trend() {
        return trend;
    }

    Prediction predict(double[] point) {
        return predictFrom(covariancesWith(point, data.size()));
    }

    /** Returns the prediction at observation i. */
    Prediction predict(int i) {
        double[] k = Arrays.copyOf(covariances[i], data.size());
        for (int later = i + 1; later < k.length; later++) {
            k[later] = covariances[later][i];
        }
        return predictFrom(k);
    }

    /** Returns μ at observation i without the nugget's share of the smoothing, so that it is yᵢ where vᵢ is 0. */
    double smoothedMean(int i) {
        return data.means()[i] - data.variances()[i] * weights[i];
    }

    double logLikelihood() {
        double misfit = Vectors.dot(whitenedResiduals, whitenedResiduals);
        return -(misfit + factor.logDeterminant() + data.size() * PortableMath.log(2 * Math.PI)) / 2;
    }

    /**
     * Returns the derivatives of the log likelihood by each ln ℓⱼ, and last by ln τ². With the weights a, each is
     * ½ tr((aaᵀ − K⁻¹) ∂K); β adds nothing, since it maximizes the likelihood.
     */
    double[] logLikelihoodGradient() {
        int d = data.dimension();
        double[] gradient = new double[d + 1];
        double[][] inverse = factor.inverseEntries();
        double[] terms = new double[data.size()];
        double[] squaredGaps = new double[data.size()];
        for (int i = 0; i < data.size(); i++) {
            gradient[d] += (weights[i] * weights[i] - inverse[i][i]) * (kernel.variance() + nugget) / 2;
            for (int k = 0; k < i; k++) {
                terms[k] = (weights[i] * weights[k] - inverse[i][k]) * covariances[i][k];
                gradient[d] += terms[k];
            }
            for (int j = 0; j < d; j++) {
                Arrays.fill(squaredGaps, 0, i, 0);
                addSquaredGaps(squaredGaps, i, j, data.columns()[j][i]);
                gradient[j] += Vectors.dot(terms, squaredGaps, i);
            }
        }
        return gradient;
    }

    private Prediction predictFrom(double[] k) {
        double mean = trend + Vectors.dot(k, weights);
        double[] whitened = factor.forward(k);
        double trendShare = 1 - Vectors.dot(whitenedOnes, whitened);
        double variance =
                kernel.variance() - Vectors.dot(whitened, whitened) + trendShare * trendShare / trendPrecision;
        return new Prediction(mean, Math.sqrt(Math.max(variance, LEAST_VARIANCE * kernel.variance())));
    }

    private Optional<Cholesky> factorWith(double added) {
        return Cholesky.of(covariances, Vectors.of(data.size(), i -> data.variances()[i] + added));
    }

    /** Returns the covariances of a point with the first so many observations. */
    private double[] covariancesWith(double[] point, int count) {
        double[] k = new double[count];
        for (int j = 0; j < point.length; j++) {
            addSquaredGaps(k, count, j, point[j]);
        }
        for (int i = 0; i < count; i++) {
            k[i] = k[i] > FARTHEST ? 0 : kernel.variance() * PortableMath.exp(-k[i] / 2);
        }
        return k;
    }

    /** Adds ((xᵢⱼ − coordinate)/ℓⱼ)² to each of the first so many sums. */
    private void addSquaredGaps(double[] sums, int count, int j, double coordinate) {
        double[] column = data.columns()[j];
        double rate = 1 / kernel.lengths()[j];
        for (int i = 0; i < count; i++) {
            double gap = (column[i] - coordinate) * rate;
            sums[i] += gap * gap;
        }
    }
}
