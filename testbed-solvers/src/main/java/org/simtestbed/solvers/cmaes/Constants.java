package org.simtestbed.solvers.cmaes;

import java.util.Arrays;
import org.simtestbed.math.Vectors;

/**
 * The learning rates and weights of the tutorial, under its names.
 *
 * @param weights of the draws, the best first. Those of the worse half are negative.
 * @param chi the expected length of a standard normal vector
 */
record Constants(
        double[] weights, double muEff, double cSigma, double dSigma, double cC, double c1, double cMu, double chi) {
    static int defaultPopulation(int d) {
        return 4 + (int) (3 * StrictMath.log(d));
    }

    static Constants of(int d, int population) {
        int mu = population / 2;
        double[] raw = Vectors.of(population, i -> StrictMath.log((population + 1) / 2.0) - StrictMath.log(i + 1.0));
        double[] better = Arrays.copyOf(raw, mu);
        double[] worse = Arrays.copyOfRange(raw, mu, population);
        double muEff = effectiveNumber(better);
        double cSigma = (muEff + 2) / (d + muEff + 5);
        double dSigma = 1 + cSigma + 2 * Math.max(0, Math.sqrt((muEff - 1) / (d + 1)) - 1);
        double cC = (4 + muEff / d) / (d + 4 + 2 * muEff / d);
        double c1 = 2 / ((d + 1.3) * (d + 1.3) + muEff);
        double cMu = Math.min(1 - c1, 2 * (muEff - 2 + 1 / muEff) / ((d + 2.0) * (d + 2.0) + muEff));
        double negative = Math.min(
                Math.min(1 + c1 / cMu, 1 + 2 * effectiveNumber(worse) / (muEff + 2)), (1 - c1 - cMu) / (d * cMu));
        double betterScale = 1 / Vectors.sum(better);
        double worseScale = -negative / Vectors.sum(worse);
        double[] weights = Vectors.of(population, i -> raw[i] * (i < mu ? betterScale : worseScale));
        double chi = Math.sqrt(d) * (1 - 1 / (4.0 * d) + 1 / (21.0 * d * d));
        return new Constants(weights, muEff, cSigma, dSigma, cC, c1, cMu, chi);
    }

    private static double effectiveNumber(double[] weights) {
        double sum = Vectors.sum(weights);
        return sum * sum / Vectors.dotInOrder(weights, weights);
    }
}
