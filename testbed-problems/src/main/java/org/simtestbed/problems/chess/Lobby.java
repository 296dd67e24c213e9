package org.simtestbed.problems.chess;

import org.simtestbed.math.PairwiseSum;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.PoissonProcess;
import org.simtestbed.random.Scenario;
import org.simtestbed.random.Sources;
import org.simtestbed.random.Tape;

/** Draws the players, has them paired, and averages their gaps in rating and their waits. */
final class Lobby implements Simulation {
    static final double TOP_RATING = 2400;

    private final ChessPairing.Options factors;
    private final Pool pool;
    private final int[] opponents;
    // Each has a spare place at the end, for what is written when a player finds nobody.
    private final double[] waits;
    private final double[] gaps;
    private final Scenario players = this::drawPlayers;

    Lobby(ChessPairing.Options factors, double tolerance) {
        this.factors = factors;
        pool = new Pool(factors.numPlayers(), tolerance);
        opponents = new int[factors.numPlayers()];
        waits = new double[opponents.length + 1];
        gaps = new double[opponents.length / 2 + 1];
    }

    @Override
    public void replicate(Sources random, Outcome outcome) {
        double[] drawn = random.draw(factors, players);
        pool.pair(drawn, opponents);
        int count = opponents.length;
        double lastArrival = drawn[2 * count - 1];
        int games = 0;
        for (int player = 0; player < count; player++) {
            int opponent = opponents[player];
            // −1 if there is an opponent, and otherwise 0. The processor would often guess a branch wrong.
            int found = (opponent - count) >> 31;
            double time = drawn[count + player];
            waits[player] = lastArrival - time;
            waits[(player & found) | (count & ~found)] = 0;
            waits[opponent] = time - drawn[count + opponent];
            gaps[games] = Math.abs(drawn[player] - drawn[opponent]);
            games -= found;
        }
        double meanWait = PairwiseSum.of(waits, count) / count;
        outcome.setObjective(games == 0 ? Double.NaN : PairwiseSum.of(gaps, games) / games);
        outcome.setConstraint(0, meanWait - factors.upperTime());
        outcome.setResponse(0, outcome.objective());
        outcome.setResponse(1, meanWait);
    }

    // The ratings, the times of arrival, and a spare number.
    private void drawPlayers(Sources random, Tape into) {
        int count = opponents.length;
        double[] drawn = into.resize(2 * count);
        for (int kept = 0; kept < count; ) {
            random.get(0).standardNormals(drawn, kept, count);
            for (int i = kept; i < count; i++) {
                double rating = factors.eloMean() + factors.eloSd() * drawn[i];
                if (rating >= 0 && rating <= TOP_RATING) {
                    drawn[kept++] = rating;
                }
            }
        }
        PoissonProcess.fill(factors.poissonRate(), random.get(1), drawn, count, 2 * count);
        into.accept(0);
    }
}
