package org.simtestbed.problems.dualsourcing;

import java.util.Arrays;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.Scenario;
import org.simtestbed.random.Sources;
import org.simtestbed.random.Tape;

/** Orders from both suppliers day by day. Quantities are whole numbers, so their running totals are exact. */
final class DualIndexPolicy implements Simulation {
    private final DualSourcing.Options factors;
    private final double expeditedLevel;
    private final double regularLevel;
    private final double[] dueOn;
    private final Scenario allDemands = this::drawDemands;

    DualIndexPolicy(DualSourcing.Options factors, double expeditedLevel, double regularLevel) {
        this.factors = factors;
        this.expeditedLevel = expeditedLevel;
        this.regularLevel = regularLevel;
        dueOn = new double[factors.nDays() + factors.leadReg()];
    }

    @Override
    public void replicate(Sources random, Outcome outcome) {
        double[] demands = random.draw(factors, allDemands);
        Arrays.fill(dueOn, 0);
        int days = factors.nDays();
        double stock = factors.initialInv();
        // The stock plus all on order, and the stock plus what arrives no later than an expedited order would.
        double position = stock;
        double nearPosition = stock;
        double expeditedUnits = 0;
        double regularUnits = 0;
        double unitDaysHeld = 0;
        double unitDaysOwed = 0;
        for (int day = 0; day < days; day++) {
            nearPosition += dueOn[day + factors.leadExp()];
            double expedited = wholeUnits(expeditedLevel - nearPosition);
            double regular = wholeUnits(regularLevel - position - expedited);
            dueOn[day + factors.leadExp()] += expedited;
            dueOn[day + factors.leadReg()] = regular;
            double demand = demands[day];
            stock += dueOn[day] - demand;
            nearPosition = (nearPosition - demand) + expedited;
            position = (position - demand + expedited) + regular;
            expeditedUnits += expedited;
            regularUnits += regular;
            unitDaysHeld += positivePart(stock);
            unitDaysOwed += positivePart(-stock);
        }
        double ordering = (factors.costExp() * expeditedUnits + factors.costReg() * regularUnits) / days;
        double penalty = factors.penaltyCost() * unitDaysOwed / days;
        double holding = factors.holdingCost() * unitDaysHeld / days;
        outcome.setObjective(ordering + penalty + holding);
        outcome.setResponse(0, ordering);
        outcome.setResponse(1, penalty);
        outcome.setResponse(2, holding);
    }

    private void drawDemands(Sources random, Tape into) {
        double[] demands = into.resize(factors.nDays());
        random.get(0).standardNormals(demands, 0, factors.nDays());
        for (int day = 0; day < factors.nDays(); day++) {
            demands[day] = wholeUnits(factors.mu() + factors.stDev() * demands[day]);
        }
    }

    private static double wholeUnits(double amount) {
        return Math.rint(positivePart(amount));
    }

    // max(x, 0) for a size below 2¹⁰²³, sooner than Math.max gives it.
    private static double positivePart(double x) {
        return (x + Math.abs(x)) / 2;
    }
}
