package org.simtestbed.problems.hotel;

import java.util.Arrays;
import org.simtestbed.internal.BlockedSum;

/**
 * What the factors say about each product, whatever the booking limits.
 *
 * @param overlaps 1 for each pair of products that share a night, and otherwise 0
 * @param blockLength the uniforms that are set aside for the requests of each product
 */
record Products(double[] rates, int[] lastHours, double[] prices, int[][] overlaps, long blockLength) {
    static Products of(HotelBooking.Options factors) {
        int count = factors.numProducts();
        double[] rates = factors.lambda().orElseGet(Week::requestRates);
        int[] lastHours = Arrays.stream(factors.timeLimit().orElseGet(Week::timeLimits))
                .map(limit -> Math.min(limit, factors.runlength()))
                .toArray();
        double[] prices = new double[count];
        int[][] overlaps = new int[count][count];
        for (int[] night : factors.productIncidence().orElseGet(Week::incidence)) {
            for (int p = 0; p < count; p++) {
                prices[p] += (double) night[p] * (p % 2 == 0 ? factors.rackRate() : factors.discountRate());
                for (int q = 0; q < count; q++) {
                    overlaps[p][q] |= night[p] > 0 && night[q] > 0 ? 1 : 0;
                }
            }
        }
        long weeklyRequests = (long) Math.rint(Week.HOURS * BlockedSum.of(rates, count));
        return new Products(rates, lastHours, prices, overlaps, 10 * weeklyRequests);
    }
}
