package org.simtestbed.problems.dynamnews;

import java.util.function.DoubleConsumer;
import org.simtestbed.internal.BlockedSum;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Scenario;
import org.simtestbed.random.Sources;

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
                    : favourite(nextCustomer(random.get(0)), 0);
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
        outcome.setObjective(BlockedSum.of(profits, profits.length));
        outcome.setResponse(0, outcome.objective());
        outcome.setResponse(1, soldOut);
        outcome.setResponse(2, factors.numCustomer() - served);
        outcome.setResponse(3, (double) served / factors.numCustomer());
    }

    private void drawUtilities(Sources random, DoubleConsumer into) {
        for (int customer = 0; customer < Math.min(factors.numCustomer(), DRAWN_AHEAD); customer++) {
            for (double utility : nextCustomer(random.get(0))) {
                into.accept(utility);
            }
        }
    }

    /** Returns the utility of each product, sold out or not, which keeps solutions in step. */
    private double[] nextCustomer(RandomStream tastes) {
        for (int j = 0; j < latest.length; j++) {
            latest[j] = factors.cUtility()[j] + tastes.gumbel(-factors.mu() * EULER_GAMMA, factors.mu());
        }
        return latest;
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
