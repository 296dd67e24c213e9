package org.simtestbed.problems.hotel;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.PairwiseSum;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.EventSorter;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Require;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Scenario;
import org.simtestbed.random.Stride;
import org.simtestbed.random.Tape;

/** Maximize a hotel's revenue by choosing the booking limit of each product. */
@AutoService(Problem.class)
@About(
        id = "HOTEL-1",
        title = "Booking limits for hotel stays",
        summary = "A product is a stay of some nights at the rack or the discount rate, and requests for it come"
                + " at random. Choose each product's booking limit, which falls by one whenever an overlapping"
                + " stay is sold. The objective is the revenue.",
        notes = {
            "x is SimOpt's factor booking_limits. The initial solution refuses every request and earns exactly 0.",
            "Products alternate between the rack rate and the discount rate. The default ones cover a week, ordered"
                    + " by day of arrival and then by length of stay.",
            "Rooms are not counted by night: num_rooms only bounds x, and a stay can be refused although all its"
                    + " nights have room.",
            "A product gets at most 10 x round(168 x the sum of lambda) requests, 920 by default, so a very long"
                    + " booking period can run out of them. Changing one rate can also shift the random numbers of the"
                    + " other products."
        })
public final class HotelBooking implements Problem {
    private static final int USUAL_READS = 32;

    private final Options factors;
    private final double[] rates;
    private final int[] lastHours;
    private final double[] prices;
    // 1 for each pair of products that share a night, and otherwise 0.
    private final int[][] overlaps;
    // The uniforms that are set aside for the requests of each product, and what is left after 0, 1 and more reads.
    private final long blockLength;
    private final Stride[] restsOfBlock;

    /** The factors. */
    public record Options(
            @Factor(value = "56", min = 1, max = 2000, doc = "Products")
            int numProducts,

            @Factor(above = 0, doc = "Requests an hour for each product; without it, " + Week.RATES_IN_WORDS)
            Optional<double[]> lambda,

            @Factor(value = "100", min = 1, doc = "Rooms, the highest booking limit")
            int numRooms,

            @Factor(value = "100", min = 1, doc = "Price of a night for the second, fourth and further even products")
            int discountRate,

            @Factor(value = "200", min = 1, doc = "Price of a night for the first, third and further odd products")
            int rackRate,

            @Factor(
                    min = 0,
                    doc = "A row for each night, with 1 for each product that includes it; without it, all"
                            + " stays within a week")
            Optional<int[][]> productIncidence,

            @Factor(min = 1, doc = "Hour of the last request for each product; without it, " + Week.LIMITS_IN_WORDS)
            Optional<int[]> timeLimit,

            @Factor(value = "168", min = 1, max = 100_000, doc = "Hours before hour 0 at which requests begin")
            int timeBefore,

            @Factor(value = "168", min = 1, max = 100_000, doc = "Hour at which all requests end")
            int runlength) {
        public Options {
            Object[] values = {
                numProducts, lambda, numRooms,
                discountRate, rackRate, productIncidence,
                timeLimit, timeBefore, runlength
            };
            Factors.check(Options.class, values);
            String reason = "as num_products says";
            double[] rates = lambda.orElse(Week.REQUEST_RATES);
            Require.length("lambda", rates.length, numProducts, reason);
            String complaint = "must bring at most a million requests in the hours of time_before and runlength";
            Require.factor(Vectors.sum(rates) * (timeBefore + runlength) <= 1e6, "lambda", complaint);
            Require.length("time_limit", timeLimit.orElse(Week.TIME_LIMITS).length, numProducts, reason);
            int[][] nights = productIncidence.orElse(Week.INCIDENCE);
            Require.factor(nights.length > 0, "product_incidence", "needs at least one row");
            for (int night = 0; night < nights.length; night++) {
                Require.rowLength("product_incidence", night, nights[night].length, numProducts, reason);
            }
        }
    }

    public HotelBooking() {
        this(Factors.defaults(Options.class));
    }

    public HotelBooking(Options factors) {
        this.factors = factors;
        int count = factors.numProducts();
        rates = factors.lambda().orElse(Week.REQUEST_RATES);
        lastHours = factors.timeLimit().orElse(Week.TIME_LIMITS).clone();
        Arrays.setAll(lastHours, p -> Math.min(lastHours[p], factors.runlength()));
        prices = new double[count];
        overlaps = new int[count][count];
        for (int[] night : factors.productIncidence().orElse(Week.INCIDENCE)) {
            for (int p = 0; p < count; p++) {
                prices[p] += (double) night[p] * (p % 2 == 0 ? factors.rackRate() : factors.discountRate());
                for (int q = 0; q < count; q++) {
                    overlaps[p][q] |= night[p] > 0 && night[q] > 0 ? 1 : 0;
                }
            }
        }
        blockLength = 10 * (long) Math.rint(Week.HOURS * PairwiseSum.of(rates, count));
        restsOfBlock = new Stride[(int) Math.min(blockLength, USUAL_READS)];
        Arrays.setAll(restsOfBlock, read -> new Stride(blockLength - read));
    }

    @Override
    public Options factors() {
        return factors;
    }

    @Override
    public Definition definition() {
        return Definition.maximize(Domain.integers(factors.numProducts(), 0, factors.numRooms()))
                .startingAt(new double[factors.numProducts()])
                .withBudget(100)
                .withResponses(List.of("revenue"));
    }

    /** Answers the requests for all products in order of time. */
    @Override
    public Simulation prepare(double[] x) {
        Require.counts(x);
        int[] limits = Arrays.stream(x).mapToInt(limit -> (int) limit).toArray();
        int[] remaining = new int[x.length];
        EventSorter requests = new EventSorter();
        Scenario allRequests = (random, into) -> drawRequests(random.get(0), requests, into);
        return (random, outcome) -> {
            double[] drawn = random.draw(factors, allRequests);
            System.arraycopy(limits, 0, remaining, 0, limits.length);
            double revenue = 0;
            for (int request = 1; request <= drawn[0]; request++) {
                int product = (int) drawn[request];
                if (remaining[product] > 0) {
                    revenue += prices[product];
                    int[] overlapping = overlaps[product];
                    for (int other = 0; other < remaining.length; other++) {
                        remaining[other] -= overlapping[other];
                    }
                }
            }
            outcome.setObjective(revenue);
            outcome.setResponse(0, revenue);
        };
    }

    // The number of requests, and then their products in order of time.
    private void drawRequests(RandomStream random, EventSorter requests, Tape into) {
        requests.clear();
        for (int product = 0; product < factors.numProducts(); product++) {
            int read = 0;
            double time = -factors.timeBefore();
            while (read < blockLength) {
                time += random.exponential(rates[product]);
                read++;
                if (time > lastHours[product]) {
                    break;
                }
                requests.add(time, product);
            }
            if (read < restsOfBlock.length) {
                random.skip(restsOfBlock[read]);
            } else {
                random.skip(blockLength - read);
            }
        }
        requests.sort(-factors.timeBefore(), factors.runlength());
        into.accept(requests.size());
        for (int request = 0; request < requests.size(); request++) {
            into.accept(requests.label(request));
        }
    }
}
