package org.simtestbed.problems.chess;

import static org.simtestbed.problems.internal.Masks.below;
import static org.simtestbed.problems.internal.Masks.choose;

import java.util.Arrays;

/** Finds for each player who, among those waiting with a rating within the tolerance, came first. */
final class Pool {
    private final double tolerance;
    private final int nobody;
    // With more bands than players, most would stay empty and a list is kept instead.
    private final boolean banded;
    private final int[] waiting;
    // As bits, which order as the ratings do and compare sooner.
    private final long[] waitingRatings;

    Pool(int players, double tolerance) {
        this.tolerance = tolerance;
        nobody = players;
        banded = tolerance * players >= Lobby.TOP_RATING;
        waiting = new int[banded ? band(Lobby.TOP_RATING) + 2 : players];
        waitingRatings = new long[waiting.length];
    }

    /** Writes the opponent that each player finds on arrival, or else the number of players. */
    void pair(double[] ratings, int[] opponents) {
        if (banded) {
            pairByBands(ratings, opponents);
        } else {
            pairByList(ratings, opponents);
        }
    }

    // A band of ratings is as wide as the tolerance. So at most one player waits in it, and only three bands matter.
    private void pairByBands(double[] ratings, int[] opponents) {
        Arrays.fill(waiting, nobody);
        for (int player = 0; player < opponents.length; player++) {
            double rating = ratings[player];
            int band = band(rating);
            long lowest = Double.doubleToRawLongBits(rating - tolerance);
            long highest = Double.doubleToRawLongBits(rating + tolerance);
            // An offer is 4 times a player plus 0 for this band, 1 for the next or 3 for the one before.
            int weaker = (4 * waiting[band - 1] + 3) | refusal(waitingRatings[band - 1] - lowest);
            int stronger = (4 * waiting[band + 1] + 1) | refusal(highest - waitingRatings[band + 1]);
            int first = Math.min(4 * waiting[band], Math.min(weaker, stronger));
            int changed = band + (first << 30 >> 30);
            opponents[player] = first >> 2;
            waiting[changed] = choose(below(first >> 2, nobody), nobody, player);
            waitingRatings[changed] = Double.doubleToRawLongBits(rating);
        }
    }

    // More than any offer if the slack is negative, and otherwise 0.
    private static int refusal(long slack) {
        return (int) (slack >> 63) >>> 1;
    }

    private int band(double rating) {
        return 1 + (int) (rating / tolerance);
    }

    private void pairByList(double[] ratings, int[] opponents) {
        int count = 0;
        for (int player = 0; player < opponents.length; player++) {
            int place = 0;
            while (place < count && Math.abs(ratings[player] - ratings[waiting[place]]) > tolerance) {
                place++;
            }
            if (place == count) {
                opponents[player] = nobody;
                waiting[count++] = player;
            } else {
                opponents[player] = waiting[place];
                System.arraycopy(waiting, place + 1, waiting, place, --count - place);
            }
        }
    }
}
