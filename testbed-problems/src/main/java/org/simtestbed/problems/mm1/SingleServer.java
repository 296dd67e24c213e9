package org.simtestbed.problems.mm1;

import org.simtestbed.internal.BlockedSum;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Sources;

/** Follows the customers of the queue one by one, with the pathwise derivative of their sojourn times. */
final class SingleServer implements Simulation {
    private final Mm1.Options factors;
    private final double chosenRate;
    private final double rate;
    private final double[] sojourns;
    private final double[] slopes;

    SingleServer(Mm1.Options factors, double chosenRate) {
        this.factors = factors;
        this.chosenRate = chosenRate;
        rate = Math.max(chosenRate, factors.epsilon());
        sojourns = new double[factors.people()];
        slopes = new double[factors.people()];
    }

    @Override
    public void replicate(Sources random, Outcome outcome) {
        RandomStream gaps = random.get(0);
        RandomStream services = random.get(1);
        boolean differentiate = outcome.wantsGradients() && chosenRate > factors.epsilon();
        int people = factors.people();
        double arrival = 0;
        double departure = 0;
        double slope = 0;
        double waiting = 0;
        int delayed = 0;
        for (int k = -factors.warmup(); k < people; k++) {
            arrival += gaps.exponential(factors.lambda());
            double service = services.exponential(rate);
            int waits = departure > arrival ? 1 : 0;
            departure = Math.max(arrival, departure) + service;
            if (differentiate) {
                slope = waits * slope - service / rate;
            }
            if (k >= 0) {
                sojourns[k] = departure - arrival;
                slopes[k] = slope;
                waiting += waits * (sojourns[k] - service);
                delayed += waits;
            }
        }
        double sojourn = BlockedSum.of(sojourns, people) / people;
        outcome.setObjective(sojourn + factors.cost() * chosenRate * chosenRate);
        if (outcome.wantsGradients()) {
            outcome.setGradient(0, BlockedSum.of(slopes, people) / people + 2 * factors.cost() * chosenRate);
        }
        outcome.setResponse(0, sojourn);
        outcome.setResponse(1, waiting / people);
        outcome.setResponse(2, (double) delayed / people);
    }
}
