package org.simtestbed.analysis.internal.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.simtestbed.analysis.Estimate;
import org.simtestbed.feasibility.Interval;
import org.simtestbed.math.Moments;
import org.simtestbed.math.Vectors;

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
            List<Estimate> estimates = new ArrayList<>();
            for (int k = 0; k < values.length; k++) {
                double error = Moments.of(spread[k]).standardError();
                estimates.add(
                        new Estimate(values[k], Interval.student(values[k], error, spread[k].length, confidence)));
            }
            return estimates;
        };
    }

    // How far one replication moves each point's mean; one of few defined values moves it more.
    private static double[] influences(double[][] replications, List<Moments> moments, int j) {
        return Vectors.of(replications.length, p -> {
            double[] values = replications[p];
            Moments own = moments.get(p);
            return Double.isNaN(values[j]) ? 0 : (values[j] - own.mean()) * values.length / own.count();
        });
    }
}
