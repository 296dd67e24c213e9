package org.simtestbed.solvers.nestedpartitions;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.simtestbed.Numbers;
import org.simtestbed.math.Moments;
import org.simtestbed.math.Vectors;
import org.simtestbed.solver.Objectives;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.discrete.VisitedPoints;

/**
 * Guided random sampling (section 4.1, Steps 2 to 9): the promising indices of some regions, in two stages.
 *
 * @param checkpoint is run between stages, whenever the estimates have doubled, and as the budget ends
 */
record GuidedSampling(
        Search search,
        NestedPartitions.Options factors,
        VisitedPoints visited,
        SecondStage sizes,
        Guarantee guarantee,
        Runnable checkpoint) {
    private static final int MOST_POINTS_KEPT = 200_000;

    /** Returns the index (13) of each of at least two regions, and NaN for one that showed no finite value. */
    double[] promisingIndices(List<Region> regions) {
        double[][] first = firstStage(regions);
        int[] defined = IntStream.range(0, regions.size())
                .filter(j -> Arrays.stream(first[j]).anyMatch(Double::isFinite))
                .toArray();
        // A set without a finite value counts as the worst, so that a region with holes stays in the race.
        DoubleStream all = Arrays.stream(first).flatMapToDouble(Arrays::stream);
        double worst = all.filter(Double::isFinite).max().orElse(0);
        DoubleUnaryOperator finite = estimate -> Double.isNaN(estimate) ? worst : estimate;
        double[][] estimates = new double[defined.length][];
        Arrays.setAll(
                estimates, j -> Arrays.stream(first[defined[j]]).map(finite).toArray());
        List<Region> racing = Arrays.stream(defined).mapToObj(regions::get).toList();
        double[] means = secondStage(racing, estimates, finite);
        double[] indices = Vectors.filled(regions.size(), Double.NaN);
        for (int j = 0; j < defined.length; j++) {
            indices[defined[j]] = isUndefinedPoint(racing.get(j)) ? Double.NaN : means[j];
        }
        return indices;
    }

    // Steps 2 to 5.
    private double[][] firstStage(List<Region> regions) {
        double[][] estimates = new double[regions.size()][factors.firstStage()];
        for (int i = 0; i < factors.firstStage(); i++) {
            for (int j = 0; j < regions.size(); j++) {
                estimates[j][i] = estimate(regions.get(j));
            }
        }
        return estimates;
    }

    // Steps 6 to 9. The regions take turns, so that a budget that ends here has been spread over all of them.
    private double[] secondStage(List<Region> regions, double[][] first, DoubleUnaryOperator finite) {
        double[] means = Vectors.of(first.length, j -> Moments.of(first[j]).mean());
        if (regions.size() < 2) {
            return means;
        }
        long[] totals = sizes.totals(first);
        warnIfUnaffordable(regions, totals);
        long rounds = Arrays.stream(totals).max().orElseThrow();
        long nextCheckpoint = factors.firstStage();
        for (long taken = factors.firstStage(); taken < rounds; taken++) {
            if (taken == nextCheckpoint) {
                checkpoint.run();
                nextCheckpoint *= 2;
            }
            for (int j = 0; j < means.length; j++) {
                if (taken < totals[j]) {
                    means[j] += (finite.applyAsDouble(estimate(regions.get(j))) - means[j]) / (double) (taken + 1);
                }
            }
        }
        return means;
    }

    // Steps 3 and 4, with the genetic search between them. The minimum (10) is over the last generation.
    private double estimate(Region region) {
        visited.trim(MOST_POINTS_KEPT);
        double[][] population = new double[factors.setSize()][];
        Arrays.setAll(population, i -> region.draw());
        double[] losses = simulate(population);
        for (int generation = 0; generation < generations(region); generation++) {
            population = new GeneticSearch(factors, search.random()).nextGeneration(region, population, losses);
            losses = simulate(population);
        }
        return losses[Objectives.indexOfBest(losses)];
    }

    private double[] simulate(double[][] population) {
        double[] losses = new double[population.length];
        for (int i = 0; i < losses.length; i++) {
            if (search.remaining() == 0) {
                checkpoint.run();
            }
            losses[i] = visited.observe(visited.at(population[i]));
            guarantee.sawObservation(losses[i]);
        }
        return losses;
    }

    // Nothing can evolve in a single point or a set of one, so the last generation would be like the first.
    private int generations(Region region) {
        return isPoint(region) || factors.setSize() == 1 ? 0 : factors.generations();
    }

    private boolean isUndefinedPoint(Region region) {
        return isPoint(region) && visited.at(region.draw()).isUndefined();
    }

    private static boolean isPoint(Region region) {
        return region.hull().freeVariables().length == 0;
    }

    private void warnIfUnaffordable(List<Region> regions, long[] totals) {
        double needed = 0;
        for (int j = 0; j < totals.length; j++) {
            double sets = (double) (totals[j] - factors.firstStage());
            needed += sets * factors.setSize() * (1 + generations(regions.get(j)));
        }
        if (needed >= (double) Long.MAX_VALUE) {
            search.note(
                    "budget",
                    "No budget pays for the last selection, since the indifference zone is next to nothing beside the noise. Give indifference_zone a larger value.");
        } else if (needed > (double) search.remaining()) {
            String asked = "The last selection asked for " + Numbers.count((long) needed, "more replication");
            String left = " with only " + Numbers.count(search.remaining(), "replication") + " left.";
            search.note("budget", asked + left + " Raise the budget, or widen indifference_zone.");
        }
    }
}
