package org.simtestbed.random;

import static org.simtestbed.random.PortableMath.exp;
import static org.simtestbed.random.PortableMath.log;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.simtestbed.random.internal.Block;
import org.simtestbed.random.internal.LogStep;

/**
 * A source of random variates. Each is the same function of the uniforms as in SimOpt, keeps no spare value between
 * calls, and has the same bits on every machine. A variate takes one uniform unless it says otherwise.
 *
 * <p>The methods with plural names fill an array, or its range from one index up to but not including another. They give
 * what as many single calls would and leave the stream in the same place, but take less time from a few dozen variates on.
 */
public final class RandomStream extends Mrg32k3a {
    private static final long TWO_TO_53 = 1L << 53;
    private static final long NEVER_REJECTED = 2_000_000;
    private static final double POISSON_NORMAL_FROM = 35;
    private static final Block.Step[] NO_STEPS = {};

    RandomStream(long[] seed, StreamIndex index) {
        super(seed, index);
    }

    private RandomStream(RandomStream original) {
        super(original);
    }

    /** Returns a generator at the start of an index. */
    public static RandomStream at(StreamIndex index) {
        long[] seed = new long[6];
        Arrays.fill(seed, DEFAULT_SEED);
        return new RandomStream(seed, index);
    }

    /** Returns a generator at the start of an index. */
    public static RandomStream at(long stream, long substream, long subsubstream) {
        return at(new StreamIndex(stream, substream, subsubstream));
    }

    /** Returns a separate generator with the same index and the same numbers to come. */
    public RandomStream copy() {
        return new RandomStream(this);
    }

    /** Returns a number that is uniform between two ends. */
    public double uniform(double low, double high) {
        return low + (high - low) * uniform();
    }

    /** Fills a range with calls of {@link #uniform()}. */
    public void uniforms(double[] into, int from, int to) {
        for (int i = fill(NO_STEPS, into, from, to); i < to; i++) {
            into[i] = uniform();
        }
    }

    /** Returns an exponential variate with mean 1/rate. */
    public double exponential(double rate) {
        return -log(1 - uniform()) / rate;
    }

    /** Fills an array with calls of {@code exponential(1)}. */
    public void standardExponentials(double[] into) {
        standardExponentials(into, 0, into.length);
    }

    /** Fills a range with calls of {@code exponential(1)}. */
    public void standardExponentials(double[] into, int from, int to) {
        int rest = fill(LogStep.TO_EXPONENTIALS, into, from, to);
        for (int i = rest; i < to; i++) {
            into[i] = 1 - uniform();
        }
        for (int i = rest; i < to; i++) {
            into[i] = -log(into[i]);
        }
    }

    /** Returns a standard normal variate, by Beasley, Springer and Moro's inversion. */
    public double normal() {
        return NormalQuantile.of(uniform());
    }

    /** Fills an array with calls of {@link #normal()}. */
    public void standardNormals(double[] into) {
        standardNormals(into, 0, into.length);
    }

    /** Fills a range with calls of {@link #normal()}. */
    public void standardNormals(double[] into, int from, int to) {
        for (int i = fill(NormalQuantile.STEPS, into, from, to); i < to; i++) {
            into[i] = normal();
        }
    }

    /** Returns a normal variate with the given mean and standard deviation. */
    public double normal(double mean, double deviation) {
        return mean + deviation * normal();
    }

    /** Returns a lognormal variate with the given 2.5% and 97.5% quantiles, taking 1.96 for the normal's. */
    public double lognormalWithQuantiles(double low, double high) {
        double mean = (log(low) + log(high)) / 2;
        return exp(normal(mean, (log(high) - mean) / 1.96));
    }

    /** Returns a Gumbel variate, of the kind that maxima follow. */
    public double gumbel(double mode, double scale) {
        return mode - scale * log(-log(uniform()));
    }

    /** Fills a range with calls of {@code gumbel(0, 1)}. */
    public void standardGumbels(double[] into, int from, int to) {
        for (int i = fill(LogStep.TO_GUMBELS, into, from, to); i < to; i++) {
            into[i] = gumbel(0, 1);
        }
    }

    /** Returns a variate of Burr's type XII, whose distribution function is 1 − (1 + x^c)^−k. */
    public double burr(double c, double k) {
        return PortableMath.pow(PortableMath.pow(1 - uniform(), -1 / k) - 1, 1 / c);
    }

    /** Returns a triangular variate. */
    public double triangular(double low, double high, double mode) {
        double u = uniform();
        if (low == high) {
            return low;
        }
        double peak = (mode - low) / (high - low);
        long rising = Double.doubleToRawLongBits(low + (high - low) * Math.sqrt(u * peak));
        long falling = Double.doubleToRawLongBits(high + (low - high) * Math.sqrt((1 - u) * (1 - peak)));
        // Working out both sides costs less than a branch that cannot be predicted.
        long pastPeak = Double.doubleToRawLongBits(peak - u) >> 63;
        return Double.longBitsToDouble((rising & ~pastPeak) | (falling & pastPeak));
    }

    /** Returns a gamma variate with mean shape·scale. Unless the shape is 1, the number of uniforms varies. */
    public double gamma(double shape, double scale) {
        return StandardGamma.draw(shape, this) * scale;
    }

    /** Fills an array with calls of {@code gamma(shape, 1)}. */
    public void standardGammas(double shape, double[] into) {
        standardGammas(shape, into, 0, into.length);
    }

    /** Fills a range with calls of {@code gamma(shape, 1)}. */
    public void standardGammas(double shape, double[] into, int from, int to) {
        for (int i = GammaBlocks.gammas(shape, this, into, from, to); i < to; i++) {
            into[i] = gamma(shape, 1);
        }
    }

    /** Returns a beta variate, from two gamma variates. */
    public double beta(double alpha, double beta) {
        double first = StandardGamma.draw(alpha, this);
        return first == 0 ? 0 : first / (first + StandardGamma.draw(beta, this));
    }

    /** Fills a range with calls of {@link #beta}. */
    public void betas(double alpha, double beta, double[] into, int from, int to) {
        for (int i = GammaBlocks.betas(alpha, beta, this, into, from, to); i < to; i++) {
            into[i] = beta(alpha, beta);
        }
    }

    /** Returns an integer in 0..n−1. It reads the uniform's low bits, so common random numbers do not align it. */
    public int below(int n) {
        return (int) below((long) n);
    }

    /** Returns an integer in 0..n−1, for n below 2⁵³. Above two million a uniform may be rejected. */
    public long below(long n) {
        if (n < 1 || n >= TWO_TO_53) {
            throw new IllegalArgumentException("cannot draw one of " + n + " values");
        }
        double u = uniform();
        if (n > NEVER_REJECTED) {
            double limit = (double) (TWO_TO_53 - TWO_TO_53 % n) / TWO_TO_53;
            while (u >= limit) {
                u = uniform();
            }
        }
        return (long) (u * TWO_TO_53) % n;
    }

    /** Returns an integer between two ends, both included, as {@link #below(long)} draws it. */
    public int integer(int low, int high) {
        return (int) (low + below((long) high - low + 1));
    }

    /** Returns one of the items, as {@link #below(int)} draws it. */
    public <T> T pick(List<T> items) {
        return items.get(below(items.size()));
    }

    /** Returns the position ⌊u·n⌋ in 0..n−1, which unlike {@link #below(int)} grows with the uniform. */
    public int choice(int n) {
        return (int) (uniform() * n);
    }

    /** Returns a position with a chance in proportion to its weight. */
    public int weightedChoice(double... weights) {
        double total = 0;
        for (double weight : weights) {
            total += weight;
        }
        double target = uniform() * total;
        double sum = 0;
        for (int i = 0; i < weights.length - 1; i++) {
            sum += weights[i];
            if (sum > target) {
                return i;
            }
        }
        return weights.length - 1;
    }

    /** Returns the number of successes in so many trials, at one uniform a trial. */
    public int binomial(int trials, double chance) {
        int successes = 0;
        for (int i = 0; i < trials; i++) {
            successes += uniform() < chance ? 1 : 0;
        }
        return successes;
    }

    /** Returns a Poisson variate: exact from value + 1 uniforms below a mean of 35, and a rounded normal from there. */
    public int poisson(double mean) {
        if (mean >= POISSON_NORMAL_FROM) {
            return (int) Math.max(0, Math.ceil(mean + Math.sqrt(mean) * normal() - 0.5));
        }
        double threshold = exp(-mean);
        int count = 0;
        for (double product = uniform(); product >= threshold; product *= uniform()) {
            count++;
        }
        return count;
    }

    /** Returns k distinct positions in 0..n−1, in the order drawn. */
    public int[] sample(int n, int k) {
        if (k < 0 || k > n) {
            throw new IllegalArgumentException("cannot draw " + k + " distinct values out of " + n);
        }
        return n <= largestPool(k) ? sampleFromPool(n, k) : sampleByRejection(n, k);
    }

    /** Returns so many integers that add up to the total, each such vector being equally likely. */
    public int[] integerSimplex(int dimension, int total, boolean zerosAllowed) {
        int padding = zerosAllowed ? 1 : 0;
        int length = total + padding * dimension;
        int[] cuts = sample(length - 1, dimension - 1);
        Arrays.sort(cuts);
        int[] parts = new int[dimension];
        int previous = 0;
        for (int i = 0; i < dimension; i++) {
            int cut = i < cuts.length ? cuts[i] + 1 : length;
            parts[i] = cut - previous - padding;
            previous = cut;
        }
        return parts;
    }

    /** Returns a uniform point among the non-negative vectors that add up to the total. */
    public double[] simplex(int dimension, double total) {
        double[] parts = new double[dimension];
        double sum = 0;
        for (int i = 0; i < dimension; i++) {
            parts[i] = exponential(1);
            sum += parts[i];
        }
        for (int i = 0; i < dimension; i++) {
            parts[i] = total * parts[i] / sum;
        }
        return parts;
    }

    /** Returns a uniform point among the non-negative vectors that add up to at most the total. */
    public double[] simplexAtMost(int dimension, double total) {
        double[] parts = new double[dimension];
        Arrays.setAll(parts, i -> uniform());
        Arrays.sort(parts);
        for (int i = 0; i < dimension; i++) {
            parts[i] = total * ((i + 1 < dimension ? parts[i + 1] : 1) - parts[i]);
        }
        return parts;
    }

    /** Returns a 159-bit integer from three uniforms, with which SimOpt seeds generators of other kinds. */
    public BigInteger foreignSeed() {
        BigInteger seed = BigInteger.ZERO;
        for (int i = 0; i < 3; i++) {
            seed = seed.shiftLeft(53).add(BigInteger.valueOf((long) (uniform() * TWO_TO_53)));
        }
        return seed;
    }

    // The choice between the two ways to sample decides which numbers come out, so this is SimOpt's threshold.
    private static long largestPool(int k) {
        long power = 1;
        while (power < 3L * k) {
            power *= 4;
        }
        return k <= 5 ? 21 : 21 + power;
    }

    private int[] sampleFromPool(int n, int k) {
        int[] pool = IntStream.range(0, n).toArray();
        int[] drawn = new int[k];
        for (int i = 0; i < k; i++) {
            int position = below(n - i);
            drawn[i] = pool[position];
            pool[position] = pool[n - i - 1];
        }
        return drawn;
    }

    private int[] sampleByRejection(int n, int k) {
        Set<Integer> drawn = new LinkedHashSet<>();
        while (drawn.size() < k) {
            drawn.add(below(n));
        }
        return drawn.stream().mapToInt(Integer::intValue).toArray();
    }
}
