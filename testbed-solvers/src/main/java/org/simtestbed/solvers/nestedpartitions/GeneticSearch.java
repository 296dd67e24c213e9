package org.simtestbed.solvers.nestedpartitions;

import org.simtestbed.random.RandomStream;
import org.simtestbed.solver.Objectives;
import org.simtestbed.solver.discrete.IntegerBox;

/** Guided local search (section 5): turns a population into the next without leaving its region. */
record GeneticSearch(NestedPartitions.Options factors, RandomStream random) {
    private static final int MOST_TRIES = 10;

    /** Keeps the member with the least loss and breeds the others. The region must have a free variable. */
    double[][] nextGeneration(Region region, double[][] population, double[] losses) {
        double[][] next = new double[population.length][];
        next[0] = population[Objectives.indexOfBest(losses)];
        for (int i = 1; i < next.length; i++) {
            next[i] = breed(region, select(population, losses), select(population, losses));
        }
        return next;
    }

    // A tournament of two, which reads only ranks and so needs no scale.
    private double[] select(double[][] population, double[] losses) {
        int first = random.below(population.length);
        int second = random.below(population.length);
        return population[Objectives.isBetter(losses[second], losses[first]) ? second : first];
    }

    private double[] breed(Region region, double[] mother, double[] father) {
        for (int i = 0; i < MOST_TRIES; i++) {
            double[] child = mother.clone();
            crossOver(child, father, region.hull());
            mutate(child, region.hull());
            if (region.contains(child)) {
                return child;
            }
        }
        return mother;
    }

    private void crossOver(double[] child, double[] father, IntegerBox hull) {
        if (random.uniform() < factors.crossoverProbability()) {
            for (int variable : hull.freeVariables()) {
                if (child[variable] != father[variable] && random.uniform() < 0.5) {
                    child[variable] = father[variable];
                }
            }
        }
    }

    private void mutate(double[] child, IntegerBox hull) {
        if (random.uniform() < factors.mutationProbability()) {
            int[] free = hull.freeVariables();
            int variable = free[random.below(free.length)];
            child[variable] = hull.randomValue(variable, random);
        }
    }
}
