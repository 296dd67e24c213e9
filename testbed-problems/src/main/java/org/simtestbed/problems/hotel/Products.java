package org.simtestbed.problems.hotel;

import java.util.Arrays;
import org.simtestbed.math.PairwiseSum;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Stride;

/**
 * What the factors say about each product, whatever the booking limits.
 *
 * @param overlaps 1 for each pair of products that share a night, and otherwise 0
 * @param blockLength the uniforms that are set aside for the requests of each product
 * @param restsOfBlock what is left of a block after 0, 1 and more reads, as far as is usual
 */
record Products(
        double[] rates, int[] lastHours, double[] prices, int[][] overlaps, long blockLength, Stride[] restsOfBlock) {
    private static final int USUAL_READS = 32;

    static Products of(HotelBooking.Options factors) {
        int count = factors.numProducts();
        double[] rates = factors.lambda().orElseGet(Week::requestRates);
        int[] lastHours = factors.timeLimit().orElseGet(Week::timeLimits).clone();
        Arrays.setAll(lastHours, p -> Math.min(lastHours[p], factors.runlength()));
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
        long blockLength = 10 * (long) Math.rint(Week.HOURS * PairwiseSum.of(rates, count));
        Stride[] restsOfBlock = new Stride[(int) Math.min(blockLength, USUAL_READS)];
        Arrays.setAll(restsOfBlock, read -> new Stride(blockLength - read));
        return new Products(rates, lastHours, prices, overlaps, blockLength, restsOfBlock);
    }

    /** Moves a source to the next product's block, given how much of the current one was read. */
    void finishBlock(RandomStream random, int read) {
        if (read < restsOfBlock.length) {
            random.skip(restsOfBlock[read]);
        } else {
            random.skip(blockLength - read);
        }
    }
}
