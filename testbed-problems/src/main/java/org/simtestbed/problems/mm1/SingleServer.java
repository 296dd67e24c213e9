package org.simtestbed.problems.mm1;

import org.simtestbed.math.PairwiseSum;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.PoissonProcess;
import org.simtestbed.random.Scenario;
import org.simtestbed.random.Sources;
import org.simtestbed.random.Tape;

/** Follows the customers of the queue one by one, with the pathwise derivative of their sojourn times. */
final class SingleServer implements Simulation {
    private final Mm1.Options factors;
    private final double chosenRate;
    private final double rate;
    private final double[] sojourns;
    private final double[] slopes;
    private final Scenario customers = this::drawCustomers;

    SingleServer(Mm1.Options factors, double chosenRate) {
        this.factors = factors;
        this.chosenRate = chosenRate;
        rate = Math.max(chosenRate, factors.epsilon());
        sojourns = new double[factors.people()];
        slopes = new double[factors.people()];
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
        double sojourn = PairwiseSum.of(sojourns, people) / people;
        outcome.setObjective(sojourn + factors.cost() * chosenRate * chosenRate);
        if (outcome.wantsGradients()) {
            outcome.setGradient(0, PairwiseSum.of(slopes, people) / people + 2 * factors.cost() * chosenRate);
        }
        outcome.setResponse(0, sojourn);
        outcome.setResponse(1, waiting / people);
        outcome.setResponse(2, (double) delayed / people);
    }

    // The times of arrival, and then the service times at rate 1.
    private void drawCustomers(Sources random, Tape into) {
        int count = factors.warmup() + factors.people();
        double[] drawn = into.resize(2 * count);
        PoissonProcess.fill(factors.lambda(), random.get(0), drawn, 0, count);
        random.get(1).standardExponentials(drawn, count, 2 * count);
    }
}
