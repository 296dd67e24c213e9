package org.simtestbed.problems.hotel;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Optional;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Require;
import org.simtestbed.problem.Simulation;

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

    private final Options factors;
    private final Products products;

    /** The factors. */
    public record Options(
            @Factor(value = "56", min = 1, max = 2000, doc = "Products")
            int numProducts,

            @Factor(
                    above = 0,
                    doc = "Requests an hour for each product; without it, 1, 2, 3, 2, 1, 0.5 and 0.25 a week"
                            + " for stays of 1 to 7 nights")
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

            @Factor(
                    min = 1,
                    doc = "Hour of the last request for each product; without it, 27, 51, 75, 99, 123, 144"
                            + " and 168 for arrivals from Monday to Sunday")
            Optional<int[]> timeLimit,

            @Factor(value = "168", min = 1, max = 100_000, doc = "Hours before hour 0 at which requests begin")
            int timeBefore,

            @Factor(value = "168", min = 1, max = 100_000, doc = "Hour at which all requests end")
            int runlength) {
        public Options {
            Factors.check(
                    Options.class,
                    numProducts,
                    lambda,
                    numRooms,
                    discountRate,
                    rackRate,
                    productIncidence,
                    timeLimit,
                    timeBefore,
                    runlength);
            String reason = "as num_products says";
            double[] rates = lambda.orElseGet(Week::requestRates);
            Require.length("lambda", rates.length, numProducts, reason);
            Require.factor(
                    Vectors.sum(rates) * (timeBefore + runlength) <= 1e6,
                    "lambda",
                    "must bring at most a million requests in the hours of time_before and runlength");
            Require.length("time_limit", timeLimit.orElseGet(Week::timeLimits).length, numProducts, reason);
            int[][] nights = productIncidence.orElseGet(Week::incidence);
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
        products = Products.of(factors);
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

    @Override
    public Simulation prepare(double[] x) {
        Require.counts(x);
        return new BookingDesk(factors, products, x);
    }
}
