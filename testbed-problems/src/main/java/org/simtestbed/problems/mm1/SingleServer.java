package org.simtestbed.problems.mm1;

import java.util.function.DoubleConsumer;
import org.simtestbed.internal.BlockedSum;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.Scenario;
import org.simtestbed.random.Sources;

/** Follows the customers of the queue one by one, with the pathwise derivative of their sojourn times. */
final class SingleServer implements Simulation {
    private final Mm1.Options factors;
    private final double chosenRate;
    private final double rate;
    private final double[] sojourns;
    private final double[] slopes;
    private final double[] exponentials;
    private final Scenario customers = this::drawCustomers;

    SingleServer(Mm1.Options factors, double chosenRate) {
        this.factors = factors;
        this.chosenRate = chosenRate;
        rate = Math.max(chosenRate, factors.epsilon());
        sojourns = new double[factors.people()];
        slopes = new double[factors.people()];
        exponentials = new double[factors.warmup() + factors.people()];
    }

    @Override
    public void replicate(Sources random, Outcome outcome) {
        double[] drawn = random.draw(factors, customers);
        boolean differentiate = outcome.wantsGradients() && chosenRate > factors.epsilon();
        int people = factors.people();
        double departure = 0;
        double slope = 0;
        double waiting = 0;
        int delayed = 0;
        for (int k = -factors.warmup(), at = 0; k < people; k++, at++) {
            double arrival = drawn[at];
            double service = drawn[factors.warmup() + people + at] / rate;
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

    // The times of arrival, and then the service times at rate 1.
    private void drawCustomers(Sources random, DoubleConsumer into) {
        random.get(0).standardExponentials(exponentials);
        double arrival = 0;
        for (double gap : exponentials) {
            arrival += gap / factors.lambda();
            into.accept(arrival);
        }
        random.get(1).standardExponentials(exponentials);
        for (double service : exponentials) {
            into.accept(service);
        }
    }
}
