package org.simtestbed.problems.network;

import java.util.Arrays;
import org.simtestbed.math.PairwiseSum;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.PoissonProcess;
import org.simtestbed.random.Scenario;
import org.simtestbed.random.Sources;
import org.simtestbed.random.Tape;
import org.simtestbed.random.WeightedChoice;

/** Sends one message after another through the network that it draws. */
final class Networks implements Simulation {
    private final MessageRouting.Options factors;
    private final WeightedChoice routes;
    private final double[] peaks;
    // For each network the rising and then the falling side of its triangular law.
    private final Side[] sides;
    private final double[] freeAt;
    private final double[] costs;
    private final Scenario messages = this::drawMessages;

    /** A side of a triangular law that ends at a quantile of 0 or 1, and holds a share of the chance. */
    private record Side(double end, double width, double endLevel, double share) {
        double quantile(double u) {
            return end + width * Math.sqrt(Math.abs(endLevel - u) * share);
        }
    }

    Networks(MessageRouting.Options factors, double[] weights) {
        this.factors = factors;
        routes = new WeightedChoice(weights);
        peaks = new double[weights.length];
        sides = new Side[2 * weights.length];
        for (int i = 0; i < peaks.length; i++) {
            double low = factors.lowerLimitsTransitTime()[i];
            double high = factors.upperLimitsTransitTime()[i];
            peaks[i] = low == high ? 1 : (factors.modeTransitTime()[i] - low) / (high - low);
            sides[2 * i] = new Side(low, high - low, 0, peaks[i]);
            sides[2 * i + 1] = new Side(high, low - high, 1, 1 - peaks[i]);
        }
        freeAt = new double[weights.length];
        costs = new double[factors.nMessages()];
    }

    @Override
    public void replicate(Sources random, Outcome outcome) {
        double[] drawn = random.draw(factors, messages);
        int count = costs.length;
        Arrays.fill(freeAt, 0);
        for (int message = 0; message < count; message++) {
            double arrival = drawn[message];
            int i = routes.at(drawn[count + message]);
            double u = drawn[2 * count + message];
            // The sign bit picks the side, since the processor would often guess a branch wrong.
            int pastPeak = (int) (Double.doubleToRawLongBits(peaks[i] - u) >>> 63);
            double transit = sides[2 * i + pastPeak].quantile(u);
            freeAt[i] = Math.max(arrival, freeAt[i]) + transit;
            costs[message] = factors.costProcess()[i] + factors.costTime()[i] * (freeAt[i] - arrival);
        }
        outcome.setObjective(PairwiseSum.of(costs, count));
        outcome.setResponse(0, outcome.objective());
    }

    // The times of arrival, the uniforms of the routes, and those of the transit times.
    private void drawMessages(Sources random, Tape into) {
        int count = costs.length;
        double[] drawn = into.resize(3 * count);
        PoissonProcess.fill(factors.arrivalRate(), random.get(0), drawn, 0, count);
        random.get(1).uniforms(drawn, count, 2 * count);
        random.get(2).uniforms(drawn, 2 * count, 3 * count);
    }
}
