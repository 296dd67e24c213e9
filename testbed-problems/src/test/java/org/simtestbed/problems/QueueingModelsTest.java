package org.simtestbed.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.simtestbed.problems.Problems.named;

import org.junit.jupiter.api.Test;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Problem;

/** Holds the models of queues and arrivals against cases that theory solves. */
class QueueingModelsTest {
    @Test
    void theQueueReachesTheSteadyStateOfMm1() {
        new Replications(named("MM1-1", "lambda=2", "warmup=300", "people=500", "cost=0.5"), 1000, 5)
                .hasMean("avg_sojourn_time", 1.0 / (5 - 2))
                .hasMean("avg_waiting_time", 0.4 / (5 - 2))
                .hasMean("frac_cust_wait", 0.4)
                .hasMean("objective", 1.0 / 3 + 0.5 * 25);
    }

    @Test
    void aServiceRateBelowTheFloorIsSimulatedAtTheFloorWithoutItsGradient() {
        Replications lone = new Replications(named("MM1-1", "epsilon=0.5", "warmup=0", "people=1"), 5000, 0.25)
                .hasMean("avg_sojourn_time", 2)
                .isAlways("avg_waiting_time", 0);
        assertThat(lone.get(0).gradient(0)).isEqualTo(2 * 0.1 * 0.25);
    }

    @Test
    void withAmbulancesToSpareTheResponseIsTheDriveAlone() {
        Problem fleet = named(
                "AMBULANCE-1",
                "fixed_base_count=0",
                "fixed_locs=[]",
                "variable_base_count=100",
                "call_loc_beta_x=[1, 1]",
                "call_loc_beta_y=[2, 1]");
        // From the centre, E|X - 10| is 5 under both laws.
        new Replications(fleet, 30, Vectors.filled(200, 10)).hasMean("avg_response_time", 10);
    }

    @Test
    void aRideWithoutALineLosesErlangsShare() {
        // The loss formula holds for any law of ride times. The load is 2 * 3 * 0.25.
        new Replications(
                        singleRide("erlang_shape=3", "depart_probabilities=1", "transition_probabilities=[[0]]"), 40, 0)
                .hasMean("percent_departed", 0.6)
                .hasMean("total_departed", 0.6 * 2 * 5000)
                .hasMean("average_number_in_system", 0.6)
                .hasMean("attraction_utilization_percentages_1", 0.6);
    }

    @Test
    void aRideThatVisitorsRepeatIsAJacksonNetwork() {
        double load = 2 / 0.8 * 0.25;
        new Replications(
                        singleRide("erlang_shape=1", "depart_probabilities=0.8", "transition_probabilities=[[0.2]]"),
                        40,
                        350)
                .isAlways("objective", 0)
                .hasMean("average_number_in_system", load / (1 - load))
                .hasMean("attraction_utilization_percentages_1", load);
    }

    @Test
    void aParkWithoutVisitorsLosesNone() {
        new Replications(named("AMUSEMENTPARK-1", "arrival_gammas=[0, 0, 0, 0, 0, 0, 0]"), 2, new double[7])
                .isAlways("percent_departed", 0)
                .isAlways("average_number_in_system", 0);
    }

    @Test
    void withoutALimitOnRatingsEverySecondPlayerWaitsForTheNext() {
        new Replications(named("CHESS-1", "elo_sd=100", "poisson_rate=4", "num_players=200"), 500, 2400)
                .hasMean("avg_diff", 2 * 100 / Math.sqrt(Math.PI))
                .hasMean("avg_wait_time", 1.0 / 8)
                .hasMean("waiting", 1.0 / 8 - 5);
    }

    @Test
    void withoutToleranceNoGameFormsAndAllWaitForTheLastPlayer() {
        Replications lobby = new Replications(named("CHESS-1", "num_players=11"), 2000, 0).hasMean("avg_wait_time", 5);
        assertThat(lobby.get(0).objective()).isNaN();
    }

    @Test
    void rareMessagesPayTheFeeAndTheirOwnTransit() {
        Problem quiet = named(
                "NETWORK-1",
                "n_networks=2",
                "n_messages=100",
                "arrival_rate=1e-6",
                "cost_process=[1, 2]",
                "cost_time=[3, 4]",
                "lower_limits_transit_time=[1, 5]",
                "mode_transit_time=[2, 5]",
                "upper_limits_transit_time=[6, 5]");
        new Replications(quiet, 1000, 0.75, 0.25)
                .hasMean("total_cost", 100 * (0.75 * (1 + 3 * 3) + 0.25 * (2 + 4 * 5)));
    }

    @Test
    void aSingleTableTurnsAwayErlangsShare() {
        Problem counter = named(
                "TABLEALLOCATION-1",
                "n_hours=3000",
                "table_cap=[1, 2]",
                "lambda=[1, 2]",
                "service_time_means=[20, 50]",
                "table_revenue=[3, 6]");
        // Single guests move up to the table for two, whose load is 1 * 20/60 + 2 * 50/60 = 2.
        new Replications(counter, 40, 0, 1)
                .hasMean("service_rate", 1.0 / 3)
                .hasMean("total_revenue", 3000 * (3 + 2 * 6) / 3.0);
        // Pairs do not fit tables for one.
        new Replications(counter, 40, 80, 0).hasMean("total_revenue", 3000 * 3);
    }

    @Test
    void aRestaurantWithoutGuestsEarnsNothing() {
        new Replications(named("TABLEALLOCATION-1", "n_hours=0.001"), 3, 10, 5, 4, 2).isAlways("objective", 0);
    }

    @Test
    void aHotelWithRoomsToSpareSellsEveryRequest() {
        double[] weeklyRequests = {1, 2, 3, 2, 1, 0.5, 0.25};
        int[] lastHours = {27, 51, 75, 99, 123, 144, 168};
        double revenue = 0;
        for (int day = 0; day < 7; day++) {
            for (int nights = 1; day + nights <= 7; nights++) {
                revenue += weeklyRequests[nights - 1] / 168 * (168 + lastHours[day]) * nights * (200 + 100);
            }
        }
        new Replications(named("HOTEL-1", "num_rooms=1000"), 2000, Vectors.filled(56, 1000))
                .hasMean("revenue", revenue);
    }

    @Test
    void theLastRoomGoesToWhicheverOverlappingStayIsRequestedFirst() {
        Problem inn = named(
                "HOTEL-1",
                "num_products=3",
                "lambda=[1, 3, 1]",
                "time_limit=[20, 20, 20]",
                "time_before=10",
                "product_incidence=[[1, 1, 0], [0, 1, 0], [0, 0, 1]]",
                "rack_rate=50",
                "discount_rate=10");
        new Replications(inn, 2000, 1, 1, 1).hasMean("revenue", 0.25 * 50 + 0.75 * 2 * 10 + 50);
    }

    @Test
    void aHotelsRequestsEndWithTheirBlockOfRandomNumbers() {
        Problem inn = named(
                "HOTEL-1",
                "num_products=1",
                "lambda=0.012",
                "time_limit=1",
                "time_before=100000",
                "product_incidence=[[1]]");
        new Replications(inn, 5, 100).isAlways("revenue", 10 * 2 * 200);
    }

    @Test
    void aProductWithManyRequestsLeavesTheNextOneItsOwnNumbers() {
        Problem few = named(
                "HOTEL-1",
                "num_products=2",
                "lambda=[1, 1]",
                "product_incidence=[[1, 0], [0, 1]]",
                "time_before=1",
                "time_limit=[1, 50]");
        Problem many = Factors.configure(few, "time_limit=[160, 50]");
        assertThat(new Replications(many, 10, 0, 100).values("revenue"))
                .isEqualTo(new Replications(few, 10, 0, 100).values("revenue"));
    }

    private static Problem singleRide(String shape, String departure, String transitions) {
        return named(
                "AMUSEMENTPARK-1",
                "number_attractions=1",
                "time_open=5000",
                "arrival_gammas=2",
                "erlang_scale=0.25",
                shape,
                departure,
                transitions);
    }
}
