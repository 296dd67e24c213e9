package org.simtestbed.feasibility;

import org.simtestbed.math.Moments;

/**
 * The sampling error of a metric, beside that of the objective estimated from the same replications.
 *
 * @param interval the metric's interval
 * @param metricError its standard error; NaN if some resample's metric is not finite
 * @param correlation of the two estimates; 0 if either is constant
 */
public record JointError(Interval interval, double metricError, double objectiveError, double correlation) {
    static JointError of(Interval interval, double[] metrics, double[] objectives) {
        Moments metric = Moments.of(metrics);
        Moments objective = Moments.of(objectives);
        double sum = 0;
        for (int i = 0; i < metrics.length; i++) {
            sum += (metrics[i] - metric.mean())
                    / metric.deviation()
                    * ((objectives[i] - objective.mean()) / objective.deviation());
        }
        double correlation = Double.isFinite(sum) ? Math.max(-1, Math.min(1, sum / (metrics.length - 1))) : 0;
        return new JointError(interval, metric.deviation(), objective.deviation(), correlation);
    }
}
