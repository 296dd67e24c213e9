package org.simtestbed.bench.jmh;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.simtestbed.bench.LeanCallCenter;
import org.simtestbed.feasibility.Feasibility;
import org.simtestbed.feasibility.FeasibilityOptions;
import org.simtestbed.feasibility.Metric;
import org.simtestbed.feasibility.MetricValue;
import org.simtestbed.feasibility.Replications;

/** Each feasibility metric of 200 replications of the call centre's 32 constraints, under a lean staffing. */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class MetricBenchmark extends Settings {
    private final double[][] columns = LeanCallCenter.constraints(200);

    @Param
    public Metric metric = Metric.SCORE;

    @Benchmark
    public MetricValue value() {
        return Feasibility.of(Replications.ofColumns(columns), FeasibilityOptions.DEFAULT.withSeed(0, 0))
                .value(metric);
    }
}
