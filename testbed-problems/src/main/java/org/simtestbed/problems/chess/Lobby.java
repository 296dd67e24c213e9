package org.simtestbed.problems.chess;

import org.simtestbed.internal.BlockedSum;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Sources;

/** Pairs players as they arrive, and keeps those who wait in order of arrival. */
final class Lobby implements Simulation {
    static final double TOP_RATING = 2400;

    private final ChessPairing.Options factors;
    private final double tolerance;
    private final double[] ratings;
    private final double[] arrivals;
    private final int[] pool;
    private final double[] waits;
    private final double[] gaps;

    Lobby(ChessPairing.Options factors, double tolerance) {
        this.factors = factors;
        this.tolerance = tolerance;
        ratings = new double[factors.numPlayers()];
        arrivals = new double[ratings.length];
        pool = new int[ratings.length];
        waits = new double[ratings.length];
        gaps = new double[ratings.length / 2];
    }

    @Override
    public void replicate(Sources random, Outcome outcome) {
        int waiting = 0;
        int games = 0;
        double time = 0;
        for (int player = 0; player < ratings.length; player++) {
            double rating = drawRating(random.get(0));
            time += random.get(1).exponential(factors.poissonRate());
            int place = 0;
            while (place < waiting && Math.abs(rating - ratings[pool[place]]) > tolerance) {
                place++;
            }
            if (place == waiting) {
                pool[waiting++] = player;
                ratings[player] = rating;
                arrivals[player] = time;
            } else {
                int opponent = pool[place];
                gaps[games++] = Math.abs(rating - ratings[opponent]);
                waits[opponent] = time - arrivals[opponent];
                waits[player] = 0;
                System.arraycopy(pool, place + 1, pool, place, --waiting - place);
            }
        }
        for (int place = 0; place < waiting; place++) {
            waits[pool[place]] = time - arrivals[pool[place]];
        }
        double meanWait = BlockedSum.of(waits, waits.length) / waits.length;
        outcome.setObjective(games == 0 ? Double.NaN : BlockedSum.of(gaps, games) / games);
        outcome.setConstraint(0, meanWait - factors.upperTime());
        outcome.setResponse(0, outcome.objective());
        outcome.setResponse(1, meanWait);
    }

    private double drawRating(RandomStream random) {
        double rating;
        do {
            rating = random.normal(factors.eloMean(), factors.eloSd());
        } while (rating < 0 || rating > TOP_RATING);
        return rating;
    }
}
