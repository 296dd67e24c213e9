package org.simtestbed.problems.ironore;

import java.util.List;
import org.simtestbed.math.PairwiseSum;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Scenario;
import org.simtestbed.random.Sources;
import org.simtestbed.random.Tape;

/** A mine under one set of thresholds. */
record Mine(MineFactors factors, double startPrice, double stopStock, double stopPrice, double sellPrice) {
    static final List<String> RESPONSES = List.of("total_profit", "frac_producing", "mean_stock");
    static final String HORIZON = "Nothing happens on the first day, though it counts in the averages, and stock left"
            + " after the last day is worth nothing.";
    static final String RESTART = "After any day without output, even because the store was full, production needs the"
            + " starting price again. It goes on at a price equal to the stopping price.";

    Simulation prepare() {
        double[] profits = new double[factors.nDays()];
        Scenario allPrices = this::drawPrices;
        return (random, outcome) -> {
            double[] prices = random.draw(factors, allPrices);
            double stock = 0;
            double output = 0;
            double stockDays = 0;
            int producingDays = 0;
            for (int day = 1; day < factors.nDays(); day++) {
                double price = prices[day - 1];
                boolean produces = price >= (output > 0 ? stopPrice : startPrice) && stock < stopStock;
                output = produces ? Math.min(factors.maxProdPerday(), factors.capacity() - stock) : 0;
                stock += output;
                double profit = -factors.prodCost() * output;
                if (price >= sellPrice) {
                    profit += price * stock;
                    stock = 0;
                }
                profits[day] = profit - factors.holdingCost() * stock;
                stockDays += stock;
                producingDays += output > 0 ? 1 : 0;
            }
            outcome.setObjective(PairwiseSum.of(profits, profits.length));
            outcome.setResponse(0, outcome.objective());
            outcome.setResponse(1, (double) producingDays / factors.nDays());
            outcome.setResponse(2, stockDays / factors.nDays());
        };
    }

    // From the second day on.
    private void drawPrices(Sources random, Tape into) {
        RandomStream shocks = random.get(0);
        double price = factors.meanPrice();
        for (int day = 1; day < factors.nDays(); day++) {
            double gap = factors.meanPrice() - price;
            double drift = Math.copySign(Math.sqrt(Math.sqrt(Math.abs(gap))), gap);
            double moved = price + shocks.normal(drift, factors.stDev());
            double capped = moved > factors.maxPrice() ? factors.maxPrice() : moved;
            price = moved < factors.minPrice() ? factors.minPrice() : capped;
            into.accept(price);
        }
    }
}
