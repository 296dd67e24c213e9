package org.simtestbed.problems.sscont;

import java.util.Arrays;
import java.util.List;
import org.simtestbed.math.PairwiseSum;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Scenario;
import org.simtestbed.random.Sources;
import org.simtestbed.random.Tape;

/** Follows the stock period by period, then averages the periods after the warm-up. */
final class Inventory implements Simulation {
    static final List<String> RESPONSES = List.of(
            "avg_backorder_costs",
            "avg_order_costs",
            "avg_holding_costs",
            "on_time_rate",
            "order_rate",
            "stockout_rate",
            "avg_stockout",
            "avg_order");

    private final ReorderPolicy.Options factors;
    private final double reorderLevel;
    private final double targetLevel;
    private final double[] arriving;
    private final double[] onOrder;
    private final double[] demands;
    private final double[] shortages;
    private final double[] closingStocks;
    private final double[] orders;
    private final double[] terms;
    private final Scenario allDemands = this::drawDemands;

    Inventory(ReorderPolicy.Options factors, double reorderLevel, double targetLevel) {
        this.factors = factors;
        this.reorderLevel = reorderLevel;
        this.targetLevel = targetLevel;
        int days = factors.nDays();
        arriving = new double[factors.warmup() + days + 1];
        onOrder = new double[arriving.length];
        demands = new double[days];
        shortages = new double[days];
        closingStocks = new double[days];
        orders = new double[days];
        terms = new double[days];
    }

    @Override
    public void replicate(Sources random, Outcome outcome) {
        runPeriods(random.draw(factors, allDemands), random.get(1));
        int days = factors.nDays();
        double demand = PairwiseSum.of(demands, days);
        double onTimeRate = 1 - PairwiseSum.of(shortages, days) / demand;
        double backorderCosts = factors.backorderCost() * (1 - onTimeRate) * demand / days;
        for (int t = 0; t < days; t++) {
            terms[t] = (orders[t] > 0 ? factors.fixedCost() : 0) + factors.variableCost() * orders[t];
        }
        double orderCosts = PairwiseSum.of(terms, days) / days;
        for (int t = 0; t < days; t++) {
            terms[t] = factors.holdingCost() * positivePart(closingStocks[t]);
        }
        double holdingCosts = PairwiseSum.of(terms, days) / days;
        outcome.setObjective(backorderCosts + orderCosts + holdingCosts);
        if (outcome.wantsResponses()) {
            outcome.setResponse(0, backorderCosts);
            outcome.setResponse(1, orderCosts);
            outcome.setResponse(2, holdingCosts);
            outcome.setResponse(3, onTimeRate);
            reportOrdersAndStockouts(outcome);
        }
    }

    private void drawDemands(Sources random, Tape into) {
        int periods = arriving.length - 1;
        double[] drawn = into.resize(periods);
        random.get(0).standardExponentials(drawn, 0, periods);
        double rate = 1 / factors.demandMean();
        for (int t = 0; t < periods; t++) {
            drawn[t] /= rate;
        }
    }

    private void runPeriods(double[] drawn, RandomStream leadTimes) {
        Arrays.fill(arriving, 0);
        Arrays.fill(onOrder, 0);
        int periods = arriving.length - 1;
        double opening = reorderLevel;
        for (int t = 0; t < periods; t++) {
            double demand = drawn[t];
            double closing = opening - demand;
            double position = closing + onOrder[t];
            double order = 0;
            if (position < reorderLevel) {
                order = targetLevel - position;
                int due = Math.min(t + leadTimes.poisson(factors.leadMean()) + 1, periods);
                arriving[due] += order;
                for (int waiting = t + 1; waiting < due; waiting++) {
                    onOrder[waiting] += order;
                }
            }
            int counted = t - factors.warmup();
            if (counted >= 0) {
                demands[counted] = demand;
                shortages[counted] = Math.min(demand, positivePart(demand - opening));
                closingStocks[counted] = closing;
                orders[counted] = order;
            }
            opening = closing + arriving[t + 1];
        }
    }

    private void reportOrdersAndStockouts(Outcome outcome) {
        int ordersPlaced = 0;
        int stockouts = 0;
        double ordered = 0;
        double backlog = 0;
        for (int t = 0; t < orders.length; t++) {
            if (orders[t] > 0) {
                ordersPlaced++;
                ordered += orders[t];
            }
            if (closingStocks[t] < 0) {
                stockouts++;
                backlog -= closingStocks[t];
            }
        }
        outcome.setResponse(4, (double) ordersPlaced / orders.length);
        outcome.setResponse(5, (double) stockouts / orders.length);
        outcome.setResponse(6, backlog / Math.max(stockouts, 1));
        outcome.setResponse(7, ordered / Math.max(ordersPlaced, 1));
    }

    // max(x, 0) for a size below 2¹⁰²³, sooner than Math.max gives it.
    private static double positivePart(double x) {
        return (x + Math.abs(x)) / 2;
    }
}
