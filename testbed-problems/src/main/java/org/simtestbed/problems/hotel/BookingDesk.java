package org.simtestbed.problems.hotel;

import java.util.Arrays;
import org.simtestbed.problem.EventSorter;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Scenario;
import org.simtestbed.random.Sources;
import org.simtestbed.random.Tape;

/** Draws the requests for all products and answers them in order of time. */
final class BookingDesk implements Simulation {
    private final HotelBooking.Options factors;
    private final Products products;
    private final int[] limits;
    private final int[] remaining;
    private final EventSorter requests = new EventSorter();
    private final Scenario allRequests = this::drawRequests;

    BookingDesk(HotelBooking.Options factors, Products products, double[] limits) {
        this.factors = factors;
        this.products = products;
        this.limits = Arrays.stream(limits).mapToInt(limit -> (int) limit).toArray();
        remaining = new int[limits.length];
    }

    @Override
    public void replicate(Sources random, Outcome outcome) {
        double[] drawn = random.draw(factors, allRequests);
        System.arraycopy(limits, 0, remaining, 0, limits.length);
        double revenue = 0;
        for (int request = 1; request <= drawn[0]; request++) {
            int product = (int) drawn[request];
            if (remaining[product] > 0) {
                revenue += products.prices()[product];
                int[] overlaps = products.overlaps()[product];
                for (int other = 0; other < remaining.length; other++) {
                    remaining[other] -= overlaps[other];
                }
            }
        }
        outcome.setObjective(revenue);
        outcome.setResponse(0, revenue);
    }

    // The number of requests, and then their products in order of time.
    private void drawRequests(Sources sources, Tape into) {
        RandomStream random = sources.get(0);
        requests.clear();
        for (int product = 0; product < limits.length; product++) {
            int read = 0;
            double time = -factors.timeBefore();
            while (read < products.blockLength()) {
                time += random.exponential(products.rates()[product]);
                read++;
                if (time > products.lastHours()[product]) {
                    break;
                }
                requests.add(time, product);
            }
            products.finishBlock(random, read);
        }
        requests.sort(-factors.timeBefore(), factors.runlength());
        into.accept(requests.size());
        for (int request = 0; request < requests.size(); request++) {
            into.accept(requests.label(request));
        }
    }
}
