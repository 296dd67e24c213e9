package org.simtestbed.problems.dynamnews;

import org.simtestbed.internal.BlockedSum;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Sources;

/** Sells from given stocks to one customer after another. */
final class Shop implements Simulation {
    private static final double EULER_GAMMA = 0.5772156649015329;
    private static final int NOTHING = -1;

    private final DynamicNewsvendor.Options factors;
    private final double[] initialStocks;
    private final double[] stocks;
    private final double[] profits;

    Shop(DynamicNewsvendor.Options factors, double[] initialStocks) {
        this.factors = factors;
        this.initialStocks = initialStocks;
        stocks = new double[initialStocks.length];
        profits = new double[initialStocks.length];
    }

    @Override
    public void replicate(Sources random, Outcome outcome) {
        System.arraycopy(initialStocks, 0, stocks, 0, stocks.length);
        int served = 0;
        while (served < factors.numCustomer()) {
            int product = favourite(random.get(0));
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

    private int favourite(RandomStream tastes) {
        int favourite = NOTHING;
        double highest = 0;
        for (int j = 0; j < stocks.length; j++) {
            if (stocks[j] > 0) {
                double utility = factors.cUtility()[j] + tastes.gumbel(-factors.mu() * EULER_GAMMA, factors.mu());
                if (favourite == NOTHING || utility > highest) {
                    favourite = j;
                    highest = utility;
                }
            } else {
                // A product that is sold out still takes its uniform, which keeps solutions in step.
                tastes.uniform();
            }
        }
        return favourite;
    }
}
