package org.simtestbed.problems.chess;

import java.util.Arrays;

/** Finds for each player who, among those waiting with a rating within the tolerance, came first. */
final class Pool {
    static final double TOP_RATING = 2400;
    // Later than every player, and with every bit that a player has.
    private static final int EMPTY = Integer.MAX_VALUE;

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
        banded = tolerance * players >= TOP_RATING;
        waiting = new int[banded ? band(TOP_RATING) + 2 : players];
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
        Arrays.fill(waiting, EMPTY);
        for (int player = 0; player < opponents.length; player++) {
            double rating = ratings[player];
            int band = band(rating);
            long lowest = Double.doubleToRawLongBits(rating - tolerance);
            long highest = Double.doubleToRawLongBits(rating + tolerance);
            int weaker = waiting[band - 1];
            int alike = waiting[band];
            int stronger = waiting[band + 1];
            int first = Math.min(
                    Math.min(alike, weaker | emptyIfNegative(waitingRatings[band - 1] - lowest)),
                    stronger | emptyIfNegative(highest - waitingRatings[band + 1]));
            opponents[player] = Math.min(first, nobody);
            waiting[band - 1] = without(weaker, first);
            waiting[band + 1] = without(stronger, first);
            waiting[band] = Math.min(without(alike, first), player | emptyIfNegative(first - EMPTY));
            long taken = ((long) alike - EMPTY) >> 63;
            waitingRatings[band] = (waitingRatings[band] & taken) | (Double.doubleToRawLongBits(rating) & ~taken);
        }
    }

    private static int without(int player, int leaving) {
        return player | emptyIfNegative((player ^ leaving) - 1);
    }

    // Otherwise 0. Which it will be is a matter of chance, so a branch would often be guessed wrong.
    private static int emptyIfNegative(long number) {
        return (int) (number >> 63) & EMPTY;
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
