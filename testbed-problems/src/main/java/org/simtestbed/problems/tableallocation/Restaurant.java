package org.simtestbed.problems.tableallocation;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Simulation;
import org.simtestbed.problems.internal.Timeline;
import org.simtestbed.problems.internal.Vectors;
import org.simtestbed.problems.internal.WeightedChoice;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Scenario;
import org.simtestbed.random.Sources;

/** Seats the parties of one opening period. Party sizes count from 0 for a single guest. */
final class Restaurant implements Simulation {
    private final TableAllocation.Options factors;
    private final double[] tables;
    private final double expectedParties;
    private final WeightedChoice sizes;
    private final int[] smallestTypes;
    private final Timeline arrivals = new Timeline();
    private final Scenario allParties = this::drawParties;
    // Only tables that have been needed are listed, so that their number in x costs no memory.
    private final double[][] busyUntil;
    private final int[] tablesUsed;

    Restaurant(TableAllocation.Options factors, double[] tables) {
        this.factors = factors;
        this.tables = tables;
        expectedParties = Math.rint(factors.nHours() * Vectors.sum(factors.lambda()));
        sizes = new WeightedChoice(factors.lambda());
        smallestTypes = new int[factors.lambda().length];
        for (int type = tables.length - 1; type >= 0; type--) {
            Arrays.fill(smallestTypes, 0, factors.tableCap()[type], type);
        }
        busyUntil = new double[tables.length][1];
        tablesUsed = new int[tables.length];
    }

    @Override
    public void replicate(Sources random, Outcome outcome) {
        double[] drawn = random.draw(factors, allParties);
        int parties = (int) drawn[0];
        Arrays.fill(tablesUsed, 0);
        double revenue = 0;
        int seated = 0;
        for (int party = 0; party < parties; party++) {
            int size = (int) drawn[2 * party + 1];
            if (seat(size, drawn[2 * party + 2], random.get(3))) {
                revenue += factors.tableRevenue()[size];
                seated++;
            }
        }
        outcome.setObjective(revenue);
        outcome.setResponse(0, revenue);
        outcome.setResponse(1, (double) seated / parties);
    }

    // The number of parties, and then the size and the minute of each, in order of arrival.
    private void drawParties(Sources random, DoubleConsumer into) {
        int parties = random.get(1).poisson(expectedParties);
        arrivals.clear();
        for (int party = 0; party < parties; party++) {
            arrivals.add(random.get(0).uniform(0, factors.nHours()), party);
        }
        arrivals.sort(0, factors.nHours());
        into.accept(parties);
        for (int party = 0; party < parties; party++) {
            into.accept(sizes.draw(random.get(2)));
            into.accept(60 * arrivals.time(party));
        }
    }

    private boolean seat(int size, double minute, RandomStream meals) {
        for (int type = smallestTypes[size]; type < tables.length; type++) {
            int table = 0;
            while (table < tablesUsed[type] && busyUntil[type][table] >= minute) {
                table++;
            }
            if (table < tables[type]) {
                if (table == busyUntil[type].length) {
                    busyUntil[type] = Arrays.copyOf(busyUntil[type], 4 * table);
                }
                tablesUsed[type] = Math.max(tablesUsed[type], table + 1);
                busyUntil[type][table] = minute + meals.exponential(1 / factors.serviceTimeMeans()[size]);
                return true;
            }
        }
        return false;
    }
}
