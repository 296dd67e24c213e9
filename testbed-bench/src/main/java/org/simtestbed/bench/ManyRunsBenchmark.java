package org.simtestbed.bench;

import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.AnalysisOptions;
import org.simtestbed.analysis.CsvFiles;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.Results;
import org.simtestbed.experiment.Run;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.runtime.Workers;
import org.simtestbed.plots.Report;

/**
 * Measures the time and memory of analysis and report as the runs grow. A thousand runs of random search are served
 * over and over from memory, so that neither simulating nor reading counts.
 *
 * <p>Arguments: a folder to write into, a problem's id, and numbers of runs.
 */
public final class ManyRunsBenchmark {
    private static final int POOL = 1000;

    private record Recycled(Manifest manifest, Results pool, List<Run> stock) implements Results {
        @Override
        public Run run(Manifest.Pair pair, int macroreplication) {
            Run run = stock.get(macroreplication % POOL);
            return new Run(macroreplication, run.steps(), run.used(), run.ending(), run.notes());
        }

        @Override
        public Baseline baseline(String problem) {
            return pool.baseline(problem);
        }
    }

    private ManyRunsBenchmark() {}

    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        Catalog catalog = Catalog.load();
        ProblemEntry problem = catalog.problem(arguments[1], List.of(new Setting("budget", 200)));
        SolverEntry solver = catalog.solver("RNDSRCH", List.of(new Setting("sample_size", 1)));
        Experiment experiment = Experiment.of(List.of(problem)).solvers(List.of(solver));
        Results pool = experiment.macroreplications(POOL).run();
        Manifest.Pair pair = pool.manifest().pairs().get(0);
        List<Run> stock = pool.runs(pair.problem(), pair.solver());
        double steps = stock.stream().mapToInt(run -> run.steps().size()).sum();
        Stopwatch.print("recommendations in a run", steps / stock.size(), "");
        for (String count : List.of(arguments).subList(2, arguments.length)) {
            int runs = Integer.parseInt(count);
            Results results = new Recycled(experiment.macroreplications(runs).plan(), pool, stock);
            long withAnalysis = report(results, runs, Path.of(arguments[0]));
            Stopwatch.print(runs + " runs, kept", (double) (withAnalysis - liveBytes()) / runs, "bytes each");
        }
    }

    /** Returns the bytes that are in use while the analysis is still held. */
    private static long report(Results results, int runs, Path folder) {
        double start = cpuSeconds();
        Analysis analysis = CsvFiles.analyseAndWrite(results, AnalysisOptions.DEFAULT, Workers.cores(), folder);
        double written = cpuSeconds();
        Report.write(analysis, folder);
        Stopwatch.print(runs + " runs, analysis and CSV files", written - start, "s of CPU");
        Stopwatch.print(runs + " runs, report", cpuSeconds() - written, "s of CPU");
        try {
            return liveBytes();
        } finally {
            Reference.reachabilityFence(analysis);
        }
    }

    private static double cpuSeconds() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1000.0;
    }

    // The serial collector leaves some garbage in place in three collections out of four.
    private static long liveBytes() {
        return LongStream.generate(Stopwatch::liveBytes).limit(4).min().orElseThrow();
    }
}
