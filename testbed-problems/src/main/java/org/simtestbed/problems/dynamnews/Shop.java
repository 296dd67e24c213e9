package org.simtestbed.problems.dynamnews;

import org.simtestbed.math.PairwiseSum;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Scenario;
import org.simtestbed.random.Sources;
import org.simtestbed.random.Tape;

/** Sells from given stocks to one customer after another. */
final class Shop implements Simulation {
    private static final double EULER_GAMMA = 0.5772156649015329;
    private static final int NOTHING = -1;
    // Stocks may run out long before the customers do, so only the first are drawn ahead.
    private static final int DRAWN_AHEAD = 64;

    private final DynamicNewsvendor.Options factors;
    private final double[] initialStocks;
    private final double[] stocks;
    private final double[] profits;
    private final double[] latest;
    private final Scenario utilities = this::drawUtilities;

    Shop(DynamicNewsvendor.Options factors, double[] initialStocks) {
        this.factors = factors;
        this.initialStocks = initialStocks;
        stocks = new double[initialStocks.length];
        profits = new double[initialStocks.length];
        latest = new double[initialStocks.length];
    }

    @Override
    public void replicate(Sources random, Outcome outcome) {
        System.arraycopy(initialStocks, 0, stocks, 0, stocks.length);
        double[] drawn = random.draw(factors, utilities);
        int served = 0;
        while (served < factors.numCustomer()) {
            int product = served < DRAWN_AHEAD
                    ? favourite(drawn, served * stocks.length)
                    : favourite(nextCustomers(1, random.get(0), latest), 0);
            if (product == NOTHING) {
                break;
            }
            stocks[product]--;
            served++;
        }
        int soldOut = 0;
        for (int j = 0; j < stocks.length; j++) {
            profits[j] = factors.price()[j] * (initialStocks[j] - stocks[j]) - factors.cost()[j] * initialStocks[j];
            soldOut += stocks[j] == 0 ? 1 : 0;
        }
        outcome.setObjective(PairwiseSum.of(profits, profits.length));
        outcome.setResponse(0, outcome.objective());
        outcome.setResponse(1, soldOut);
        outcome.setResponse(2, factors.numCustomer() - served);
        outcome.setResponse(3, (double) served / factors.numCustomer());
    }

    private void drawUtilities(Sources random, Tape into) {
        int customers = Math.min(factors.numCustomer(), DRAWN_AHEAD);
        nextCustomers(customers, random.get(0), into.resize(customers * stocks.length));
    }

    /** Writes and returns their utilities of all products, sold out or not, which keeps solutions in step. */
    private double[] nextCustomers(int customers, RandomStream tastes, double[] into) {
        tastes.standardGumbels(into, 0, customers * stocks.length);
        double mode = -factors.mu() * EULER_GAMMA;
        for (int at = 0, j = 0; at < customers * stocks.length; at++) {
            into[at] = factors.cUtility()[j] + (mode + factors.mu() * into[at]);
            j = j + 1 < stocks.length ? j + 1 : 0;
        }
        return into;
    }

    private int favourite(double[] drawn, int from) {
        int favourite = NOTHING;
        double highest = 0;
        for (int j = 0; j < stocks.length; j++) {
            if (stocks[j] > 0 && (favourite == NOTHING || drawn[from + j] > highest)) {
                favourite = j;
                highest = drawn[from + j];
            }
        }
        return favourite;
    }
}
