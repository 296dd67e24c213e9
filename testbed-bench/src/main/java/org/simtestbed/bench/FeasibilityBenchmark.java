package org.simtestbed.bench;

import java.util.List;
import java.util.stream.Stream;
import org.simtestbed.Numbers;
import org.simtestbed.feasibility.Feasibility;
import org.simtestbed.feasibility.FeasibilityOptions;
import org.simtestbed.feasibility.Metric;
import org.simtestbed.feasibility.MetricValue;
import org.simtestbed.feasibility.Replications;
import org.simtestbed.random.RandomStream;

/** Sets the cost of all feasibility metrics against that of simulating. */
public final class FeasibilityBenchmark {
    private static final int ROWS = 200;
    private static final int CONSTRAINTS = 32;
    private static final int DAYS = 2000;

    private FeasibilityBenchmark() {}

    public static void main(String[] arguments) {
        double simulation = Stopwatch.seconds(6, () -> LeanCallCenter.simulate(DAYS));
        Stopwatch.print(Numbers.count(DAYS, "call-centre replication"), simulation, "s");
        compare("the call centre's constraints", LeanCallCenter.constraints(ROWS), simulation);
        compare("correlated constraints that are all nearly binding", nearlyBinding(), simulation);
    }

    private static void compare(String data, double[][] columns, double simulation) {
        double metrics = Stopwatch.seconds(8, () -> {
            Feasibility feasibility =
                    Feasibility.of(Replications.ofColumns(columns), FeasibilityOptions.DEFAULT.withSeed(0, 0));
            Stream<MetricValue> values = Stream.of(Metric.values()).map(feasibility::value);
            return List.of(feasibility.scoreInterval(), values.toList());
        });
        String what = "all metrics of " + ROWS + " rows of " + CONSTRAINTS + ", on " + data;
        Stopwatch.print(what, metrics / simulation, "times that");
    }

    // The hard case: no constraint can be left out, and the probabilities lie near a half.
    private static double[][] nearlyBinding() {
        RandomStream random = RandomStream.at(0, 0, 0);
        double[][] columns = new double[CONSTRAINTS][ROWS];
        for (int i = 0; i < ROWS; i++) {
            double noise = random.normal();
            for (double[] column : columns) {
                noise = 0.6 * noise + 0.8 * random.normal();
                column[i] = noise - 0.2;
            }
        }
        return columns;
    }
}
