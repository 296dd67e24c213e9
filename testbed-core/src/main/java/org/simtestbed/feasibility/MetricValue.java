package org.simtestbed.feasibility;

import java.util.Optional;

/**
 * The value of a metric.
 *
 * @param value NaN if it is not available
 * @param standardError the error of computing it from the data by simulation, not the data's own; 0 if it is exact
 * @param whyNot the reason, if it is not available
 */
public record MetricValue(double value, double standardError, Optional<String> whyNot) {
    static MetricValue exact(double value) {
        return simulated(value, 0);
    }

    static MetricValue simulated(double value, double standardError) {
        return new MetricValue(value + 0.0, standardError, Optional.empty());
    }

    static MetricValue unavailable(String reason) {
        return new MetricValue(Double.NaN, Double.NaN, Optional.of(reason));
    }
}
