package org.simtestbed.internal.numeric;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.primes.Primes;
import org.simtestbed.math.Moments;
import org.simtestbed.math.Vectors;
import org.simtestbed.random.RandomStream;

/** P(X ≤ b) for a multivariate normal or t with unit scales, and the standard error of its computation. */
public record OrthantProbability(double value, double standardError) {
    private static final int SHIFTS = 16;
    private static final int FIRST_POINTS = 32;
    private static final int MOST_POINTS = 1 << 16;
    private static final double NEGLIGIBLE = 1e-8;

    /**
     * Computes the probability: exactly if one variable matters, and otherwise by randomly shifted Kronecker lattices.
     *
     * @param freedom the degrees of freedom of the t; infinite for the normal
     * @param wantedError the standard error at which to stop
     */
    public static OrthantProbability of(
            double[][] correlation, double[] limits, double freedom, double wantedError, RandomStream random) {
        double[] chances = Vectors.of(limits.length, i -> Distributions.studentCdf(limits[i], freedom));
        int[] doubtful = IntStream.range(0, limits.length)
                .filter(i -> chances[i] < 1 - NEGLIGIBLE)
                .toArray();
        double least = Arrays.stream(chances).min().orElse(1);
        if (doubtful.length < 2 || least < NEGLIGIBLE) {
            return new OrthantProbability(least, 0);
        }
        double[][] kept = new double[doubtful.length][];
        Arrays.setAll(kept, i -> Vectors.of(kept.length, j -> correlation[doubtful[i]][doubtful[j]]));
        double[] keptLimits = Vectors.of(kept.length, i -> limits[doubtful[i]]);
        DoubleUnaryOperator scale = Double.isInfinite(freedom) ? u -> 1 : ChiScale.of(freedom)::quantile;
        return integrate(new SequentialConditioning(kept, keptLimits), scale, wantedError, random);
    }

    private static OrthantProbability integrate(
            SequentialConditioning integrand, DoubleUnaryOperator scale, double wantedError, RandomStream random) {
        int dimension = integrand.rank();
        double[] steps = IntStream.iterate(2, prime -> Primes.nextPrime(prime + 1))
                .limit(dimension)
                .mapToDouble(prime -> Math.sqrt(prime) % 1)
                .toArray();
        double[][] positions = new double[SHIFTS][dimension];
        Arrays.stream(positions).forEach(position -> Arrays.setAll(position, i -> random.uniform()));
        double[] sums = new double[SHIFTS];
        double[] point = new double[dimension];
        int done = 0;
        for (int count = FIRST_POINTS; ; count += count / 2) {
            for (; done < count; done++) {
                for (int shift = 0; shift < SHIFTS; shift++) {
                    advance(positions[shift], steps, point);
                    // The last variable needs no coordinate, which leaves one for the t's scale.
                    sums[shift] += integrand.at(point, scale.applyAsDouble(point[dimension - 1]));
                }
            }
            Moments moments = Moments.of(sums);
            if (moments.standardError() / count <= wantedError || count >= MOST_POINTS) {
                return new OrthantProbability(moments.mean() / count, moments.standardError() / count);
            }
        }
    }

    // Folding each coordinate like a tent makes the integrand periodic, which lattices reward.
    private static void advance(double[] position, double[] steps, double[] point) {
        for (int i = 0; i < position.length; i++) {
            double moved = position[i] + steps[i];
            position[i] = moved - Math.floor(moved);
            point[i] = Math.abs(2 * position[i] - 1);
        }
    }
}
