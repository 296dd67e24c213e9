package org.simtestbed.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.CsvFiles;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.Results;
import org.simtestbed.plots.Report;
import org.simtestbed.store.ResultsFolder;

/** Sets the cost of analysis and report at 100 macroreplications against that at 10. Run it with {@code -Xmx1g}. */
public final class ReportBenchmark {
    private static final List<String> PROBLEMS = List.of(
            "CNTNEWS-1",
            "DYNAMNEWS-1",
            "ERM-EXAMPLE-1",
            "EXAMPLE-1",
            "FIXEDSAN-1",
            "IRONORECONT-1",
            "MM1-1",
            "PARAMESTI-1",
            "SAN-1",
            "SSCONT-1");
    private static final List<String> SOLVERS =
            List.of("ADAM", "ALOE", "ASTRODF", "NELDMD", "RNDSRCH", "SPSA", "STRONG");

    private ReportBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        System.setProperty("java.awt.headless", "true");
        Path folder = Files.createTempDirectory("simtestbed-bench");
        try {
            double few = seconds(10, folder);
            double many = seconds(100, folder);
            Stopwatch.print("ten times the macroreplications cost", many / few, "times as much");
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    // Wall time, since both cores work and the files count.
    private static double seconds(int macroreplications, Path folder) {
        Catalog catalog = Catalog.load();
        Results results = ResultsFolder.at(folder)
                .run(Experiment.of(PROBLEMS.stream()
                                .map(id -> catalog.problem(id, List.of()))
                                .toList())
                        .solvers(SOLVERS.stream()
                                .map(id -> catalog.solver(id, List.of()))
                                .toList())
                        .macroreplications(macroreplications));
        long start = System.nanoTime();
        Analysis analysis = Analysis.of(results);
        CsvFiles.write(analysis, folder);
        Report.write(analysis, folder);
        double seconds = (System.nanoTime() - start) / 1e9;
        Stopwatch.print(
                "analysis and report of " + results.manifest().pairs().size() + " pairs with " + macroreplications
                        + " macroreplications",
                seconds,
                "s");
        return seconds;
    }
}
