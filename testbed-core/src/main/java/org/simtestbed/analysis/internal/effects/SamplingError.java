package org.simtestbed.analysis.internal.effects;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.simtestbed.analysis.Estimate;
import org.simtestbed.feasibility.Interval;
import org.simtestbed.math.Moments;

/** Gives the sampling intervals of linear statistics of the design points' mean responses. */
public interface SamplingError {
    List<Estimate> of(UnaryOperator<double[]> statistics);

    /** Returns Student's intervals from each point's replications, of which the j-th may share its random numbers. */
    static SamplingError student(double[][] replications, double confidence) {
        List<Moments> moments = Arrays.stream(replications).map(Moments::of).toList();
        double[] means = moments.stream().mapToDouble(Moments::mean).toArray();
        return statistics -> {
            double[] values = statistics.apply(means);
            double[][] spread = new double[values.length][replications[0].length];
            for (int j = 0; j < replications[0].length; j++) {
                double[] shifts = statistics.apply(influences(replications, moments, j));
                for (int k = 0; k < values.length; k++) {
                    spread[k][j] = shifts[k];
                }
            }
            return IntStream.range(0, values.length)
                    .mapToObj(k -> new Estimate(
                            values[k],
                            Interval.student(
                                    values[k], Moments.of(spread[k]).standardError(), spread[k].length, confidence)))
                    .toList();
        };
    }

    // How far one replication moves each point's mean; one of few defined values moves it more.
    private static double[] influences(double[][] replications, List<Moments> moments, int j) {
        return IntStream.range(0, replications.length)
                .mapToDouble(p -> Double.isNaN(replications[p][j])
                        ? 0
                        : (replications[p][j] - moments.get(p).mean())
                                * replications[p].length
                                / moments.get(p).count())
                .toArray();
    }
}
