package org.simtestbed.solvers.allocation;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.simtestbed.problem.ConstraintMeans;
import org.simtestbed.solver.Sample;

/** The systems' samples, kept in order of merit. Replicating one system costs O(log k) beyond the simulation. */
final class Estimates {
    private final List<Sample> samples;
    private final OutputModel objective;
    private final OutputModel[] constraints;
    private final Standing[] standings;
    private final TreeSet<Standing> ranking = new TreeSet<>();

    Estimates(List<Sample> samples, List<OutputModel> models) {
        this.samples = samples;
        objective = models.get(0);
        constraints = models.subList(1, models.size()).toArray(OutputModel[]::new);
        standings = new Standing[samples.size()];
        Arrays.setAll(standings, this::standing);
        Collections.addAll(ranking, standings);
    }

    int size() {
        return standings.length;
    }

    Standing leader() {
        return ranking.first();
    }

    double[] point(int system) {
        return samples.get(system).x();
    }

    void replicate(int system, int replications) {
        samples.get(system).extend(replications);
        ranking.remove(standings[system]);
        standings[system] = standing(system);
        ranking.add(standings[system]);
    }

    /** Returns the shares that a rule gives if the estimates are true. */
    double[] shares(AllocationRule rule) {
        Standing leader = leader();
        if (leader.tier() != Standing.Tier.FEASIBLE && rule != AllocationRule.EQUAL) {
            // With no best to compare with, all that matters is which system might yet be feasible.
            return Contest.proportionalTo(Arrays.stream(standings)
                    .mapToDouble(each -> 1 / each.violation())
                    .toArray());
        }
        Threat[] threats = new Threat[size()];
        Arrays.setAll(threats, i -> threat(leader, standings[i]));
        return rule.shares(new Contest(leader.system(), threats));
    }

    private Threat threat(Standing leader, Standing other) {
        if (other.tier() == Standing.Tier.UNDEFINED) {
            return LinearThreat.NONE;
        }
        if (other.system() == leader.system()) {
            return LinearThreat.ofFeasibility(feasibilityRate(samples.get(leader.system())));
        }
        return other.loss() < leader.loss()
                ? LinearThreat.ofViolation(other.violation())
                : objective.threat(leader, other);
    }

    private double feasibilityRate(Sample sample) {
        return IntStream.range(0, constraints.length)
                .mapToDouble(j -> crossingRate(sample, j))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private Standing standing(int system) {
        Sample sample = samples.get(system);
        Standing.Tier tier = Standing.Tier.FEASIBLE;
        double squaredExcess = 0;
        double violation = 0;
        for (int j = 0; j < constraints.length; j++) {
            double mean = sample.constraintMean(j);
            if (!ConstraintMeans.canAverage(mean)) {
                return Standing.undefined(system);
            }
            if (!ConstraintMeans.isMet(mean)) {
                tier = Standing.Tier.INFEASIBLE;
                squaredExcess += mean * mean;
                violation += crossingRate(sample, j);
            }
        }
        if (!Double.isFinite(sample.mean()) || !Double.isFinite(sample.variance()) || Double.isNaN(violation)) {
            return Standing.undefined(system);
        }
        return new Standing(system, tier, sample.count(), sample.mean(), sample.variance(), squaredExcess, violation);
    }

    private double crossingRate(Sample sample, int constraint) {
        return constraints[constraint].crossingRate(
                sample.constraintMean(constraint), sample.constraintVariance(constraint), sample.count());
    }
}
