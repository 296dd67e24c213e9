package org.simtestbed.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.CsvFiles;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.Results;
import org.simtestbed.plots.Report;
import org.simtestbed.store.ResultsFolder;

/** Sets the cost of analysis and report at 100 macroreplications against that at 10. Run it with {@code -Xmx1g}. */
public final class ReportBenchmark {
    private static final String[] PROBLEMS = {
        "CNTNEWS-1", "DYNAMNEWS-1", "ERM-EXAMPLE-1", "EXAMPLE-1", "FIXEDSAN-1",
        "IRONORECONT-1", "MM1-1", "PARAMESTI-1", "SAN-1", "SSCONT-1"
    };
    private static final String[] SOLVERS = {"ADAM", "ALOE", "ASTRODF", "NELDMD", "RNDSRCH", "SPSA", "STRONG"};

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
        Experiment experiment = MixExperiment.of(PROBLEMS, SOLVERS).macroreplications(macroreplications);
        Results results = ResultsFolder.at(folder).run(experiment);
        double seconds = Stopwatch.wallSeconds(() -> {
            Analysis analysis = Analysis.of(results);
            CsvFiles.write(analysis, folder);
            Report.write(analysis, folder);
        });
        String size = results.manifest().pairs().size() + " pairs with " + macroreplications + " macroreplications";
        Stopwatch.print("analysis and report of " + size, seconds, "s");
        return seconds;
    }
}
