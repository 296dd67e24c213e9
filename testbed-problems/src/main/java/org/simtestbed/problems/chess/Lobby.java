package org.simtestbed.problems.chess;

import java.util.function.DoubleConsumer;
import org.simtestbed.internal.BlockedSum;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Scenario;
import org.simtestbed.random.Sources;

/** Pairs players as they arrive, and keeps those who wait in order of arrival. */
final class Lobby implements Simulation {
    static final double TOP_RATING = 2400;

    private final ChessPairing.Options factors;
    private final double tolerance;
    private final double[] ratings;
    private final int[] pool;
    private final double[] waits;
    private final double[] gaps;
    private final double[] exponentials;
    private final Scenario players = this::drawPlayers;

    Lobby(ChessPairing.Options factors, double tolerance) {
        this.factors = factors;
        this.tolerance = tolerance;
        ratings = new double[factors.numPlayers()];
        pool = new int[ratings.length];
        waits = new double[ratings.length];
        gaps = new double[ratings.length / 2];
        exponentials = new double[ratings.length];
    }

    @Override
    public void replicate(Sources random, Outcome outcome) {
        double[] drawn = random.draw(factors, players);
        int waiting = 0;
        int games = 0;
        double time = 0;
        for (int player = 0; player < ratings.length; player++) {
            double rating = drawn[2 * player];
            time = drawn[2 * player + 1];
            // The newcomer stands last in the pool, and so ends the search if nobody else does.
            pool[waiting] = player;
            ratings[waiting] = rating;
            int place = 0;
            while (Math.abs(rating - ratings[place]) > tolerance && place < waiting) {
                place++;
            }
            if (place == waiting) {
                waiting++;
            } else {
                int opponent = pool[place];
                gaps[games++] = Math.abs(rating - ratings[place]);
                waits[opponent] = time - drawn[2 * opponent + 1];
                waits[player] = 0;
                for (waiting--; place < waiting; place++) {
                    pool[place] = pool[place + 1];
                    ratings[place] = ratings[place + 1];
                }
            }
        }
        for (int place = 0; place < waiting; place++) {
            waits[pool[place]] = time - drawn[2 * pool[place] + 1];
        }
        double meanWait = BlockedSum.of(waits, waits.length) / waits.length;
        outcome.setObjective(games == 0 ? Double.NaN : BlockedSum.of(gaps, games) / games);
        outcome.setConstraint(0, meanWait - factors.upperTime());
        outcome.setResponse(0, outcome.objective());
        outcome.setResponse(1, meanWait);
    }

    // For each player, the rating and the time of arrival.
    private void drawPlayers(Sources random, DoubleConsumer into) {
        random.get(1).standardExponentials(exponentials);
        double time = 0;
        for (double gap : exponentials) {
            into.accept(drawRating(random.get(0)));
            time += gap / factors.poissonRate();
            into.accept(time);
        }
    }

    private double drawRating(RandomStream random) {
        double rating;
        do {
            rating = random.normal(factors.eloMean(), factors.eloSd());
        } while (rating < 0 || rating > TOP_RATING);
        return rating;
    }
}
