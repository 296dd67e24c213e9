package org.simtestbed.problems.callcenter;

import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Scenario;
import org.simtestbed.random.Sources;
import org.simtestbed.random.Tape;

/** One day at the call centre under one staffing. Arrivals and service times do not depend on the staffing. */
final class CallCenterDay implements Simulation {
    static final int SOURCES = 3;

    private static final int ARRIVALS = 0;
    private static final int DURATIONS = 1;
    private static final int PICKS = 2;
    private static final double SECONDS_PER_HOUR = 3600;
    private static final double END_OF_PERIOD = -1;

    private final CallCenter.Options factors;
    private final CallCenter.Service service;
    private final ArrivalRate rate;
    private final Agents agents;
    private final double wages;
    private final Scenario allCalls = this::drawCalls;
    private int calls;
    private int late;
    private double meanWait;

    CallCenterDay(CallCenter.Options factors, double[] staffing) {
        this.factors = factors;
        service = factors.service();
        rate = new ArrivalRate(factors.day());
        agents = new Agents(factors.day(), staffing);
        wages = Vectors.sum(Vectors.of(staffing.length, k -> CallCenter.entry(factors.agentCost(), k) * staffing[k]));
    }

    @Override
    public void replicate(Sources random, Outcome outcome) {
        int periods = factors.day().periods();
        double lateCost = 0;
        double[] drawn = random.draw(factors, allCalls);
        int at = 0;
        agents.startDay();
        for (int j = 0; j < periods; j++) {
            at = servePeriod(drawn, at);
            if (service.formulation() == CallCenter.Formulation.WEIGHTED) {
                lateCost += late == 0 ? 0 : CallCenter.entry(service.beta(), j) * late / rate.expectedCalls(j);
            } else {
                outcome.setConstraint(j, constraint(j, random.get(PICKS)));
            }
            outcome.setResponse(1 + j, calls);
            outcome.setResponse(1 + periods + j, late);
            outcome.setResponse(1 + 2 * periods + j, meanWait);
        }
        outcome.setResponse(0, agents.overtime());
        outcome.setObjective(wages + factors.overtimeCost() * agents.overtime() + lateCost);
    }

    // Period by period, the time and the duration of each call.
    private void drawCalls(Sources random, Tape into) {
        RandomStream arrivals = random.get(ARRIVALS);
        RandomStream durations = random.get(DURATIONS);
        double hours = factors.day().periodHours();
        double serviceRate = 60 / factors.day().serviceMinutes();
        for (int period = 0; period < factors.day().periods(); period++) {
            double end = (period + 1) * hours;
            double time = rate.next(period, period * hours, end, arrivals);
            for (; time < end; time = rate.next(period, time, end, arrivals)) {
                into.accept(time);
                into.accept(durations.exponential(serviceRate));
            }
            into.accept(END_OF_PERIOD);
        }
    }

    /** Serves the calls from a position on, and returns the position of the next period. */
    private int servePeriod(double[] drawn, int from) {
        double patience = service.lateSeconds() / SECONDS_PER_HOUR;
        double waits = 0;
        late = 0;
        int at = from;
        for (; drawn[at] != END_OF_PERIOD; at += 2) {
            double wait = agents.serve(drawn[at], drawn[at + 1]) - drawn[at];
            late += wait > patience ? 1 : 0;
            waits += wait;
        }
        calls = (at - from) / 2;
        meanWait = calls == 0 ? 0 : SECONDS_PER_HOUR * waits / calls;
        return at + 1;
    }

    private double constraint(int period, RandomStream picks) {
        double fraction = CallCenter.entry(service.lateFraction(), period);
        double alpha = CallCenter.entry(service.alpha(), period);
        return switch (service.formulation()) {
            case EXPECTED_LATE -> late - fraction * rate.expectedCalls(period);
            // The small allowance keeps a product such as 0.29 * 100 from falling short of a whole number.
            case CHANCE -> late <= fraction * calls + 1e-9 ? -alpha : 1 - alpha;
            // A caller picked at random is late with the chance late / calls.
            case WAITING_CHANCE -> picks.uniform() * calls >= late ? -alpha : 1 - alpha;
            case TAIL_MEAN ->
                meanWait > service.lateSeconds() ? meanWait - CallCenter.entry(service.gamma(), period) : 0;
            case WEIGHTED -> throw new IllegalStateException("the weighted formulation has no constraints");
        };
    }
}
