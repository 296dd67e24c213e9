package org.simtestbed.solvers.allocation;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Sense;

/**
 * How fast the probability of false selection falls for systems with known means. If system i gets the share αᵢ of n
 * replications, that probability is about exp(−n z), where z = min(α₁ minₗ J₁ₗ, minᵢ Rᵢ(α₁, αᵢ)). System 1 is the best
 * feasible one, J₁ₗ is the rate at which it seems to violate constraint l, and Rᵢ the rate at which system i looks both
 * feasible and better. Systems are counted from 0, in the order given. Immutable.
 *
 * <p>The factories throw {@link InputException} for impossible means or variances, and where z is 0 whatever the
 * shares: if no system is feasible, two tie for the best, or a noisy output of the best lies on its threshold.
 */
public final class Rates {
    private final List<String> names;
    private final boolean[] feasible;
    private final AllocationProblem problem;

    private Rates(SystemTable table, int best, SystemTable.OutputRate rate, IntFunction<RateTerm> termOf) {
        names = table.names();
        feasible = new boolean[names.size()];
        RateTerm[] terms = new RateTerm[names.size()];
        for (int i = 0; i < terms.length; i++) {
            feasible[i] = table.isFeasible(i);
            terms[i] = i == best
                    ? IndependentTerm.Linear.ofFeasibility(table.feasibilityRate(best, rate))
                    : termOf.apply(i);
            if (!(terms[i].score() >= AllocationProblem.LEAST_RATE)) {
                throw table.tie(best, i);
            }
        }
        problem = new AllocationProblem(best, terms);
    }

    /** Returns the rates of systems with independent normal outputs. */
    public static Rates normal(List<NormalSystem> systems, List<Threshold> thresholds, Sense sense) {
        SystemTable table = SystemTable.of(systems, NormalSystem::name, NormalSystem::means, thresholds, sense);
        List<double[]> variances = systems.stream().map(NormalSystem::variances).toList();
        table.requireVariances(variances);
        int best = table.best();
        SystemTable.OutputRate rate = normalRate(table, variances);
        IntFunction<RateTerm> termOf = i -> table.gap(i, best) > 0
                ? IndependentTerm.Normal.of(
                        table.gap(i, best), variances.get(best)[0], variances.get(i)[0], table.violation(i, rate))
                : IndependentTerm.Linear.ofViolation(table.violation(i, rate));
        return new Rates(table, best, rate, termOf);
    }

    /** Returns the rates of systems with independent Bernoulli outputs. Thresholds lie between 0 and 1. */
    public static Rates bernoulli(List<BernoulliSystem> systems, List<Threshold> thresholds, Sense sense) {
        SystemTable table = SystemTable.of(systems, BernoulliSystem::name, BernoulliSystem::means, thresholds, sense);
        table.requireChances();
        int best = table.best();
        // No sample mean can pass an upper threshold of 1, or a lower one of 0.
        SystemTable.OutputRate rate = (i, output, x) -> x == Math.max(0, table.sign(output))
                ? Double.POSITIVE_INFINITY
                : RateTerm.bernoulliRate(x, table.mean(i, output));
        IntFunction<RateTerm> termOf = i -> table.gap(i, best) > 0
                ? IndependentTerm.Bernoulli.of(table.mean(best, 0), table.mean(i, 0), table.violation(i, rate))
                : IndependentTerm.Linear.ofViolation(table.violation(i, rate));
        return new Rates(table, best, rate, termOf);
    }

    /** Returns the rates of systems with jointly normal outputs. They have every allocation but the exact one. */
    public static Rates correlated(List<CorrelatedSystem> systems, List<Threshold> thresholds, Sense sense) {
        SystemTable table = SystemTable.of(systems, CorrelatedSystem::name, CorrelatedSystem::means, thresholds, sense);
        List<double[]> variances =
                systems.stream().map(CorrelatedTerm::variances).toList();
        table.requireVariances(variances);
        List<double[][]> factors = systems.stream()
                .map(system -> CorrelatedTerm.covarianceFactor(system, table::sign))
                .toList();
        int best = table.best();
        double bestVariance = variances.get(best)[0];
        IntFunction<RateTerm> termOf = i -> new CorrelatedTerm(table.excesses(i, best), factors.get(i), bestVariance);
        return new Rates(table, best, normalRate(table, variances), termOf);
    }

    /** Returns the names of the systems. */
    public List<String> names() {
        return names;
    }

    /** Returns the position of the best feasible system. */
    public int best() {
        return problem.best();
    }

    /** Says whether a system meets every threshold. */
    public boolean isFeasible(int system) {
        return feasible[system];
    }

    /**
     * Returns the scores: for each system, the rate at which its own replications make it look feasible and no worse than
     * the best system's true mean. A low score marks a close rival. It is infinite if an output without noise rules the
     * system out, and NaN for the best.
     */
    public double[] scores() {
        return Vectors.of(names.size(), i -> i == best() ? Double.NaN : problem.terms()[i].score());
    }

    /**
     * Returns z, which is infinite if a false selection cannot happen. Given numbers of replications in place of shares,
     * it returns n z.
     *
     * @throws InputException unless there is one finite share of at least 0 for each system
     */
    public double rate(double... shares) {
        if (shares.length != names.size() || !Arrays.stream(shares).allMatch(a -> a >= 0 && Double.isFinite(a))) {
            throw new InputException("expected " + Numbers.count(names.size(), "finite share") + " of at least 0");
        }
        return problem.rate(shares);
    }

    /**
     * Shares the budget by a rule, in time proportional to the number of systems.
     *
     * @throws InputException if the exact allocation is asked of correlated systems
     */
    public Allocation allocate(AllocationRule rule) {
        double[] shares = rule.shares(problem);
        return new Allocation(shares, problem.rate(shares));
    }

    private static SystemTable.OutputRate normalRate(SystemTable table, List<double[]> variances) {
        return (i, output, x) ->
                RateTerm.normalRate(x - table.mean(i, output), variances.get(i)[output]);
    }
}
