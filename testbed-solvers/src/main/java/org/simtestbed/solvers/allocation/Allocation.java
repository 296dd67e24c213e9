package org.simtestbed.solvers.allocation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.simtestbed.InputException;
import org.simtestbed.math.Vectors;

/** Shares of a budget, one for each system, with the rate that they achieve. Immutable. */
public final class Allocation {
    /** The largest budget whose parts are still exact in floating point. */
    private static final long LARGEST_BUDGET = 1_000_000_000_000L;

    private final double[] shares;
    private final double rate;

    Allocation(double[] shares, double rate) {
        this.shares = shares;
        this.rate = rate;
    }

    /** Returns a copy of the shares, which add up to 1. A system has 0 if a single replication tells all that matters. */
    public double[] shares() {
        return shares.clone();
    }

    /** Returns the rate z at which the probability of false selection falls with each replication. */
    public double rate() {
        return rate;
    }

    /**
     * Returns whole replications that add up to a budget. A system whose share comes to less than one gets one, since it
     * would otherwise have no estimate. The others divide the rest by the method of largest remainders.
     *
     * @throws InputException if the budget is less than the number of systems, or above 10¹²
     */
    public long[] replications(long budget) {
        if (budget < shares.length) {
            throw new InputException("a budget of " + budget + " is too small: it takes " + shares.length
                    + " to give every system one replication");
        }
        if (budget > LARGEST_BUDGET) {
            throw new InputException("a budget of " + budget + " is too large: the most is " + LARGEST_BUDGET);
        }
        double[] quotas = quotas(budget);
        long[] counts = Arrays.stream(quotas).mapToLong(quota -> (long) quota).toArray();
        int[] byRemainder = descending(i -> quotas[i] % 1);
        long left = budget - Arrays.stream(counts).sum();
        for (int place = 0; place < left; place++) {
            counts[byRemainder[place]]++;
        }
        return counts;
    }

    // Raising small quotas to 1 lowers the others, so systems join from the largest down while theirs stays above 1.
    private double[] quotas(long budget) {
        int[] order = descending(i -> shares[i]);
        int joined = 0;
        double weight = 0;
        while (joined < order.length) {
            double share = shares[order[joined]];
            long pool = budget - (order.length - joined - 1);
            if (share * pool < weight + share) {
                break;
            }
            weight += share;
            joined++;
        }
        double[] large = Vectors.of(joined, place -> shares[order[place]]);
        double scale = (budget - (order.length - joined)) / AllocationProblem.total(large);
        return Arrays.stream(shares).map(share -> Math.max(1, share * scale)).toArray();
    }

    private int[] descending(IntToDoubleFunction key) {
        Comparator<Integer> falling = Comparator.comparingDouble(i -> -key.applyAsDouble(i));
        IntStream systems = IntStream.range(0, shares.length);
        return systems.boxed().sorted(falling).mapToInt(i -> i).toArray();
    }
}
