package org.simtestbed.problems.amusementpark;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.List;
import org.simtestbed.Numbers;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.LinearConstraint;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Require;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;

/** Minimize the visitors lost to full lines by sharing waiting places among attractions. */
@AutoService(Problem.class)
@About(
        id = "AMUSEMENTPARK-1",
        title = "Waiting places in an amusement park",
        summary = "Share a limited number of waiting places among attractions with Erlang ride times. Visitors"
                + " move from one to another at random, and leave the park if they meet a full line. The"
                + " objective is the number lost in this way during a day.",
        source = "Villén-Altamirano (2009), RESTART simulation of networks of queues with Erlang service times,"
                + " Winter Simulation Conference",
        notes = {
            "x is SimOpt's factor queue_capacities. It does not count the visitor on the ride.",
            "The responses whose names say percent are fractions of 1.",
            "All attractions share the random numbers for rides and moves, so common random numbers lose their"
                    + " effect once two solutions treat a visitor differently.",
            "Random solutions use all places, and give each attraction at least one if there are enough."
        })
public record AmusementPark(Options factors) implements Problem {
    private static final double SUM_TOLERANCE = 1e-9;

    /** The factors. */
    public record Options(
            @Factor(value = "350", min = 0, max = 1e9, doc = "Waiting places in the whole park")
            int parkCapacity,

            @Factor(value = "7", min = 1, doc = "Attractions")
            int numberAttractions,

            @Factor(value = "480", above = 0, doc = "Minutes that the park is open")
            double timeOpen,

            @Factor(
                    value = "[2, 2, 2, 2, 2, 2, 2]",
                    min = 1,
                    max = Require.LARGEST_SHAPE,
                    doc = "Phases of each attraction's ride")
            int[] erlangShape,

            @Factor(
                    value = "[0.1111111111111111, 0.1111111111111111, 0.1111111111111111, 0.1111111111111111,"
                            + " 0.1111111111111111, 0.1111111111111111, 0.1111111111111111]",
                    above = 0,
                    doc = "Mean minutes of a phase of each attraction's ride")
            double[] erlangScale,

            @Factor(
                    value = "[0.2, 0.2, 0.2, 0.2, 0.2, 0.2, 0.2]",
                    min = 0,
                    max = 1,
                    doc = "Chance of going home after each attraction")
            double[] departProbabilities,

            @Factor(value = "[1, 1, 1, 1, 1, 1, 1]", min = 0, doc = "Arrivals a minute from outside at each attraction")
            double[] arrivalGammas,

            @Factor(
                    value = "[[0.1, 0.1, 0.1, 0.1, 0.2, 0.2, 0],"
                            + " [0.1, 0.1, 0.1, 0.1, 0.2, 0.2, 0],"
                            + " [0.1, 0.1, 0.1, 0.1, 0.2, 0.2, 0],"
                            + " [0.1, 0.1, 0.1, 0.1, 0.2, 0.2, 0],"
                            + " [0.1, 0.1, 0.1, 0.1, 0, 0.1, 0.3],"
                            + " [0.1, 0.1, 0.1, 0.1, 0.1, 0, 0.3],"
                            + " [0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.2]]",
                    min = 0,
                    max = 1,
                    doc = "A row for each attraction, with the chances of going on to each one")
            double[][] transitionProbabilities) {
        public Options {
            Object[] values = {
                parkCapacity, numberAttractions, timeOpen, erlangShape,
                erlangScale, departProbabilities, arrivalGammas, transitionProbabilities
            };
            Factors.check(Options.class, values);
            String reason = "as number_attractions says";
            Require.length("erlang_shape", erlangShape.length, numberAttractions, reason);
            Require.length("erlang_scale", erlangScale.length, numberAttractions, reason);
            Require.length("depart_probabilities", departProbabilities.length, numberAttractions, reason);
            Require.length("arrival_gammas", arrivalGammas.length, numberAttractions, reason);
            Require.length("transition_probabilities", transitionProbabilities.length, numberAttractions, reason);
            double visitors = timeOpen * Vectors.sum(arrivalGammas);
            String limit = "must bring at most " + Numbers.count(Require.MOST_STEPS, "visitor") + " in time_open";
            Require.factor(visitors <= Require.MOST_STEPS, "arrival_gammas", limit);
            String tooManyRides = " allows more than " + Numbers.count(Require.MOST_STEPS, "ride") + " in time_open";
            for (int i = 0; i < numberAttractions; i++) {
                double[] row = transitionProbabilities[i];
                Require.rowLength("transition_probabilities", i, row.length, numberAttractions, reason);
                double total = Vectors.sum(row) + departProbabilities[i];
                String complaint =
                        "row " + (i + 1) + ": with its entry of depart_probabilities it must add up to 1, but gives "
                                + Numbers.exact(total);
                Require.factor(Math.abs(total - 1) <= SUM_TOLERANCE, "transition_probabilities", complaint);
                // Rides are limited by the clock, and by the visitors who go home after them.
                boolean limited = timeOpen / (erlangShape[i] * erlangScale[i]) <= Require.MOST_STEPS
                        || visitors <= departProbabilities[i] * Require.MOST_STEPS;
                Require.factor(limited, "erlang_scale", "entry " + (i + 1) + tooManyRides);
            }
        }
    }

    public AmusementPark() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public Definition definition() {
        int attractions = factors.numberAttractions();
        int places = factors.parkCapacity();
        String rule = "the lines have at most " + Numbers.count(places, "place") + " in all";
        Domain domain = Domain.integers(attractions, 0, places)
                .subjectTo(rule, LinearConstraint.atMost(Vectors.filled(attractions, 1), places));
        int fewest = places < attractions ? 0 : 1;
        double[] start = Vectors.filled(attractions, fewest);
        start[0] = places - fewest * (attractions - 1);
        List<String> responses =
                new ArrayList<>(List.of("total_departed", "percent_departed", "average_number_in_system"));
        responses.addAll(Definition.numbered("attraction_utilization_percentages", attractions));
        return Definition.minimize(domain)
                .startingAt(start)
                .withBudget(100)
                .withSources(4)
                .withResponses(responses);
    }

    @Override
    public Simulation prepare(double[] x) {
        Require.finite(x);
        return new ParkDay(factors, x);
    }

    @Override
    public double[] randomSolution(RandomStream random) {
        int attractions = factors.numberAttractions();
        int places = factors.parkCapacity();
        int[] shares = random.integerSimplex(attractions, places, places < attractions);
        return Vectors.of(attractions, i -> shares[i]);
    }
}
