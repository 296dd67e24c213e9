package org.simtestbed.solvers.allocation;

import java.util.Arrays;
import org.simtestbed.random.RandomStream;

/** Draws systems by their shares, at O(log k) a draw. */
final class SamplingDistribution {
    private final double[] cumulative;

    /** Spreads a part of the chance evenly, and the rest by the shares. */
    SamplingDistribution(double[] shares, double evenPart) {
        cumulative = new double[shares.length];
        double sum = 0;
        for (int i = 0; i < shares.length; i++) {
            sum += (1 - evenPart) * shares[i] + evenPart / shares.length;
            cumulative[i] = sum;
        }
    }

    /** Returns so many independent draws, sorted so that those of one system lie together. */
    int[] draw(int count, RandomStream random) {
        int[] systems = new int[count];
        Arrays.setAll(systems, j -> firstAbove(random.uniform() * cumulative[cumulative.length - 1]));
        Arrays.sort(systems);
        return systems;
    }

    private int firstAbove(double target) {
        int found = Arrays.binarySearch(cumulative, target);
        return found >= 0 ? found : -found - 1;
    }
}
