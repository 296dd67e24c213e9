package org.simtestbed.bench.jmh;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.AnalysisOptions;
import org.simtestbed.analysis.PairAnalysis;
import org.simtestbed.bench.LeanCallCenter;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.Results;
import org.simtestbed.feasibility.Feasibility;
import org.simtestbed.feasibility.FeasibilityOptions;
import org.simtestbed.feasibility.Interval;
import org.simtestbed.feasibility.Replications;
import org.simtestbed.problems.mm1.Mm1;
import org.simtestbed.solvers.randomsearch.RandomSearch;

/** The bootstrap of a solution's replications, and that of an experiment's runs. */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class BootstrapBenchmark extends Settings {
    private final double[][] columns = LeanCallCenter.constraints(200);
    private final Results results = Experiment.of(new Mm1())
            .solvers(new RandomSearch())
            .macroreplications(100)
            .run();

    @Benchmark
    public Interval scoreInterval() {
        return Feasibility.of(Replications.ofColumns(columns), FeasibilityOptions.DEFAULT.withSeed(0, 0))
                .scoreInterval();
    }

    @Benchmark
    public PairAnalysis.Summary summaryOfRuns() {
        return Analysis.of(results, AnalysisOptions.DEFAULT, 1).pairs().get(0).summary();
    }
}
