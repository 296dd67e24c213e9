package org.simtestbed.solvers.allocation;

/**
 * What the replications so far say of one system. Standings sort from the best: those that look feasible by their loss,
 * then the others by their distance from feasibility, and last those without finite estimates.
 *
 * @param squaredExcess the sum of the squares by which constraint means exceed 0
 * @param violation the estimate of cᵢ
 */
record Standing(int system, Tier tier, int count, double loss, double variance, double squaredExcess, double violation)
        implements Comparable<Standing> {
    enum Tier {
        FEASIBLE,
        INFEASIBLE,
        UNDEFINED
    }

    static Standing undefined(int system) {
        return new Standing(system, Tier.UNDEFINED, 0, 0, 0, 0, Double.POSITIVE_INFINITY);
    }

    @Override
    public int compareTo(Standing other) {
        int order = tier.compareTo(other.tier);
        order = order != 0 ? order : Double.compare(squaredExcess, other.squaredExcess);
        order = order != 0 ? order : Double.compare(loss + 0.0, other.loss + 0.0);
        return order != 0 ? order : Integer.compare(system, other.system);
    }
}
