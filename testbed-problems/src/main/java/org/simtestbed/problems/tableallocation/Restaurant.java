package org.simtestbed.problems.tableallocation;

import java.util.Arrays;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.EventSorter;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.Scenario;
import org.simtestbed.random.Sources;
import org.simtestbed.random.Tape;
import org.simtestbed.random.WeightedChoice;

/** Seats the parties of one opening period. Party sizes count from 0 for a single guest. */
final class Restaurant implements Simulation {
    private final TableAllocation.Options factors;
    private final double[] tables;
    private final double expectedParties;
    private final WeightedChoice sizes;
    private final double[] mealRates;
    private final int[] smallestTypes;
    private final EventSorter arrivals = new EventSorter();
    private final Scenario allParties = this::drawParties;
    // Only tables that have been needed are listed, so that their number in x costs no memory.
    private final double[][] busyUntil;
    private final int[] tablesUsed;

    Restaurant(TableAllocation.Options factors, double[] tables) {
        this.factors = factors;
        this.tables = tables;
        expectedParties = Math.rint(factors.nHours() * Vectors.sum(factors.lambda()));
        sizes = new WeightedChoice(factors.lambda());
        mealRates =
                Arrays.stream(factors.serviceTimeMeans()).map(mean -> 1 / mean).toArray();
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
            int size = (int) drawn[1 + party];
            if (seat(size, drawn[1 + parties + party], drawn[1 + 2 * parties + seated] / mealRates[size])) {
                revenue += factors.tableRevenue()[size];
                seated++;
            }
        }
        outcome.setObjective(revenue);
        outcome.setResponse(0, revenue);
        outcome.setResponse(1, (double) seated / parties);
    }

    // The number of parties, their sizes and minutes in order of arrival, and meals at rate 1 in order of seating.
    private void drawParties(Sources random, Tape into) {
        int parties = random.get(1).poisson(expectedParties);
        int minutes = 1 + parties;
        int meals = minutes + parties;
        double[] drawn = into.resize(meals + parties);
        drawn[0] = parties;
        random.get(2).uniforms(drawn, 1, minutes);
        random.get(0).uniforms(drawn, minutes, meals);
        random.get(3).standardExponentials(drawn, meals, meals + parties);
        arrivals.clear();
        for (int party = 0; party < parties; party++) {
            arrivals.add(factors.nHours() * drawn[minutes + party], party);
        }
        arrivals.sort(0, factors.nHours());
        for (int party = 0; party < parties; party++) {
            drawn[1 + party] = sizes.at(drawn[1 + party]);
            drawn[minutes + party] = 60 * arrivals.time(party);
        }
    }

    private boolean seat(int size, double minute, double meal) {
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
                busyUntil[type][table] = minute + meal;
                return true;
            }
        }
        return false;
    }
}
