package org.simtestbed.solvers.allocation;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.TreeSet;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.ConstraintMeans;
import org.simtestbed.solver.Sample;

/** The systems' samples, kept in order of merit. Replicating one system costs O(log k) beyond the simulation. */
final class Estimates {
    enum Status {
        FEASIBLE,
        INFEASIBLE,
        UNDEFINED
    }

    private final List<Sample> samples;
    private final OutputModel objective;
    private final OutputModel[] constraints;
    private final Estimate[] estimates;
    private final TreeSet<Estimate> ranking = new TreeSet<>();

    Estimates(List<Sample> samples, List<OutputModel> models) {
        this.samples = samples;
        objective = models.get(0);
        constraints = models.subList(1, models.size()).toArray(OutputModel[]::new);
        estimates = new Estimate[samples.size()];
        Arrays.setAll(estimates, this::estimate);
        Collections.addAll(ranking, estimates);
    }

    int size() {
        return estimates.length;
    }

    Estimate leader() {
        return ranking.first();
    }

    double[] point(int system) {
        return samples.get(system).x();
    }

    void replicate(int system, int replications) {
        samples.get(system).extend(replications);
        ranking.remove(estimates[system]);
        estimates[system] = estimate(system);
        ranking.add(estimates[system]);
    }

    /** Returns the shares that a rule gives if the estimates are true. */
    double[] shares(AllocationRule rule) {
        Estimate leader = leader();
        if (leader.status() != Status.FEASIBLE && rule != AllocationRule.EQUAL) {
            // With no best to compare with, all that matters is which system might yet be feasible.
            return AllocationProblem.proportionalTo(Vectors.of(size(), i -> 1 / estimates[i].violation()));
        }
        RateTerm[] terms = new RateTerm[size()];
        Arrays.setAll(terms, i -> term(leader, estimates[i]));
        return rule.shares(new AllocationProblem(leader.system(), terms));
    }

    private RateTerm term(Estimate leader, Estimate other) {
        if (other.status() == Status.UNDEFINED) {
            return IndependentTerm.Linear.NONE;
        }
        if (other.system() == leader.system()) {
            return IndependentTerm.Linear.ofFeasibility(feasibilityRate(samples.get(leader.system())));
        }
        return other.loss() < leader.loss()
                ? IndependentTerm.Linear.ofViolation(other.violation())
                : objective.term(leader, other);
    }

    private double feasibilityRate(Sample sample) {
        double[] rates = Vectors.of(constraints.length, j -> crossingRate(sample, j));
        return Arrays.stream(rates).min().orElse(Double.POSITIVE_INFINITY);
    }

    private Estimate estimate(int system) {
        Sample sample = samples.get(system);
        Status status = Status.FEASIBLE;
        double squaredExcess = 0;
        double violation = 0;
        for (int j = 0; j < constraints.length; j++) {
            double mean = sample.constraintMean(j);
            if (!ConstraintMeans.canAverage(mean)) {
                return Estimate.undefined(system);
            }
            if (!ConstraintMeans.isMet(mean)) {
                status = Status.INFEASIBLE;
                squaredExcess += mean * mean;
                violation += crossingRate(sample, j);
            }
        }
        if (!Double.isFinite(sample.mean()) || !Double.isFinite(sample.variance()) || Double.isNaN(violation)) {
            return Estimate.undefined(system);
        }
        return new Estimate(system, status, sample.count(), sample.mean(), sample.variance(), squaredExcess, violation);
    }

    private double crossingRate(Sample sample, int constraint) {
        return constraints[constraint].crossingRate(
                sample.constraintMean(constraint), sample.constraintVariance(constraint), sample.count());
    }

    /**
     * What the replications so far say of one system. Estimates sort from the best: those that look feasible by their loss,
     * then the others by their distance from feasibility, and last those without finite estimates.
     *
     * @param squaredExcess the sum of the squares by which constraint means exceed 0
     * @param violation the estimate of cᵢ
     */
    record Estimate(
            int system, Status status, int count, double loss, double variance, double squaredExcess, double violation)
            implements Comparable<Estimate> {

        static Estimate undefined(int system) {
            return new Estimate(system, Status.UNDEFINED, 0, 0, 0, 0, Double.POSITIVE_INFINITY);
        }

        @Override
        public int compareTo(Estimate other) {
            int order = status.compareTo(other.status);
            order = order != 0 ? order : Double.compare(squaredExcess, other.squaredExcess);
            order = order != 0 ? order : Double.compare(loss + 0.0, other.loss + 0.0);
            return order != 0 ? order : Integer.compare(system, other.system);
        }
    }
}
