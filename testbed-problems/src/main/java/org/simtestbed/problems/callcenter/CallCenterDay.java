package org.simtestbed.problems.callcenter;

import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Sources;

/** One day at the call centre under one staffing. Arrivals and service times do not depend on the staffing. */
final class CallCenterDay implements Simulation {
    static final int SOURCES = 3;

    private static final int ARRIVALS = 0;
    private static final int DURATIONS = 1;
    private static final int PICKS = 2;
    private static final double SECONDS_PER_HOUR = 3600;

    private final CallCenter.Options factors;
    private final CallCenter.Service service;
    private final ArrivalRate rate;
    private final Agents agents;
    private final double wages;
    private int calls;
    private int late;
    private double meanWait;

    CallCenterDay(CallCenter.Options factors, double[] staffing) {
        this.factors = factors;
        service = factors.service();
        rate = new ArrivalRate(factors.day());
        agents = new Agents(factors.day(), staffing);
        double sum = 0;
        for (int k = 0; k < staffing.length; k++) {
            sum += CallCenter.entry(factors.agentCost(), k) * staffing[k];
        }
        wages = sum;
    }

    @Override
    public void replicate(Sources random, Outcome outcome) {
        int periods = factors.day().periods();
        double lateCost = 0;
        agents.startDay();
        for (int j = 0; j < periods; j++) {
            servePeriod(j, random.get(ARRIVALS), random.get(DURATIONS));
            if (service.formulation() == CallCenter.Formulation.WEIGHTED) {
                lateCost += late == 0 ? 0 : CallCenter.entry(service.beta(), j) * late / rate.expected(j);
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

    private void servePeriod(int period, RandomStream arrivals, RandomStream durations) {
        double hours = factors.day().periodHours();
        double end = (period + 1) * hours;
        double serviceRate = 60 / factors.day().serviceMinutes();
        double patience = service.lateSeconds() / SECONDS_PER_HOUR;
        double waits = 0;
        calls = 0;
        late = 0;
        for (double time = rate.next(period, period * hours, end, arrivals);
                time < end;
                time = rate.next(period, time, end, arrivals)) {
            double wait = agents.serve(time, durations.exponential(serviceRate)) - time;
            calls++;
            late += wait > patience ? 1 : 0;
            waits += wait;
        }
        meanWait = calls == 0 ? 0 : SECONDS_PER_HOUR * waits / calls;
    }

    private double constraint(int period, RandomStream picks) {
        double fraction = CallCenter.entry(service.lateFraction(), period);
        double alpha = CallCenter.entry(service.alpha(), period);
        return switch (service.formulation()) {
            case EXPECTED_LATE -> late - fraction * rate.expected(period);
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
