package org.simtestbed.problems.tableallocation;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import org.simtestbed.Numbers;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.EventSorter;
import org.simtestbed.problem.LinearConstraint;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Require;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Scenario;
import org.simtestbed.random.Sources;
import org.simtestbed.random.Tape;
import org.simtestbed.random.WeightedChoice;

/** Maximize a restaurant's revenue by choosing how many tables of each size it has. */
@AutoService(Problem.class)
@About(
        id = "TABLEALLOCATION-1",
        title = "Table sizes in a restaurant",
        summary = "Choose the number of tables of each size, within a limit on seats. A party takes the smallest free"
                + " table that holds it, or else leaves. The objective is the revenue of one opening period.",
        source = "Bryan Chong (2015), a problem of the SimOpt library",
        notes = {
            "x is SimOpt's factor num_tables.",
            "The expected number of parties is rounded to a whole number, 103 by default. From 35 up, the number is"
                    + " drawn from a normal approximation.",
            "Only seated parties draw the length of their meal, so common random numbers lose their effect once two"
                    + " solutions treat a party differently.",
            "If no party comes, the revenue is 0 and service_rate is NaN."
        })
public record TableAllocation(Options factors) implements Problem {
    private static final int MOST_PARTIES = 100_000;
    private static final double[] START = {10, 5, 4, 2};

    /** The factors. */
    public record Options(
            @Factor(value = "5", above = 0, max = 1_000_000, doc = "Hours in which parties arrive")
            double nHours,

            @Factor(value = "80", min = 1, max = 1_000_000, doc = "Seats that all tables may have together")
            int capacity,

            @Factor(value = "[2, 4, 6, 8]", min = 1, doc = "Seats at each type of table, from the smallest up")
            int[] tableCap,

            @Factor(
                    value = "[3, 6, 3, 3, 2, 1.3333333333333333, 1.2, 1]",
                    min = 0,
                    doc = "Arrivals an hour of parties of 1, 2 and more")
            double[] lambda,

            @Factor(value = "[20, 25, 30, 35, 40, 45, 50, 60]", above = 0, doc = "Mean minutes a meal, by party size")
            double[] serviceTimeMeans,

            @Factor(value = "[15, 30, 45, 60, 75, 90, 105, 120]", min = 0, doc = "Revenue from a meal, by party size")
            double[] tableRevenue) {
        public Options {
            Factors.check(Options.class, nHours, capacity, tableCap, lambda, serviceTimeMeans, tableRevenue);
            Require.factor(tableCap.length > 0, "table_cap", "needs at least one entry");
            for (int type = 1; type < tableCap.length; type++) {
                boolean inOrder = tableCap[type - 1] <= tableCap[type];
                Require.factor(inOrder, "table_cap", "must run from the smallest table to the largest");
            }
            int largest = tableCap[tableCap.length - 1];
            String reason = "one for each size of party up to the largest of table_cap";
            Require.length("lambda", lambda.length, largest, reason);
            Require.length("service_time_means", serviceTimeMeans.length, largest, reason);
            Require.length("table_revenue", tableRevenue.length, largest, reason);
            String complaint = "must bring at most " + MOST_PARTIES + " parties in n_hours";
            Require.factor(nHours * Vectors.sum(lambda) <= MOST_PARTIES, "lambda", complaint);
        }
    }

    public TableAllocation() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public Definition definition() {
        double[] seats = Arrays.stream(factors.tableCap()).asDoubleStream().toArray();
        String rule = "the tables have at most " + Numbers.count(factors.capacity(), "seat");
        Domain domain = Domain.integers(seats.length, 0, Double.POSITIVE_INFINITY)
                .subjectTo(rule, LinearConstraint.atMost(seats, factors.capacity()));
        return Definition.maximize(domain)
                .startingAt(Arrays.copyOf(START, seats.length))
                .withSources(4)
                .withResponses(List.of("total_revenue", "service_rate"));
    }

    @Override
    public Simulation prepare(double[] x) {
        Require.counts(x);
        return new Restaurant(x);
    }

    /** Adds tables of random types until not even the smallest fits. */
    @Override
    public double[] randomSolution(RandomStream random) {
        int[] seats = factors.tableCap();
        double[] tables = new double[seats.length];
        int left = factors.capacity();
        while (left > 0) {
            int type = random.below(seats.length);
            if (seats[type] <= left) {
                tables[type]++;
                left -= seats[type];
            } else if (seats[0] > left) {
                break;
            }
        }
        return tables;
    }

    /** Seats the parties of one opening period. Party sizes count from 0 for a single guest. */
    private final class Restaurant implements Simulation {
        private final double[] tables;
        private final double expectedParties = Math.rint(factors.nHours() * Vectors.sum(factors.lambda()));
        private final WeightedChoice sizes = new WeightedChoice(factors.lambda());
        private final double[] mealRates = new double[factors.lambda().length];
        private final int[] smallestTypes = new int[factors.lambda().length];
        private final EventSorter arrivals = new EventSorter();
        private final Scenario allParties = this::drawParties;
        // Only tables that have been needed are listed, so that their number in x costs no memory.
        private final double[][] busyUntil = new double[factors.tableCap().length][1];
        private final int[] tablesUsed = new int[factors.tableCap().length];

        Restaurant(double[] tables) {
            this.tables = tables;
            Arrays.setAll(mealRates, size -> 1 / factors.serviceTimeMeans()[size]);
            for (int type = tables.length - 1; type >= 0; type--) {
                Arrays.fill(smallestTypes, 0, factors.tableCap()[type], type);
            }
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
}
