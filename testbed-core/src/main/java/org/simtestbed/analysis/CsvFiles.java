package org.simtestbed.analysis;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.simtestbed.analysis.internal.csv.RunsCsv;
import org.simtestbed.analysis.internal.csv.SummaryCsv;
import org.simtestbed.analysis.internal.csv.SweepCsv;
import org.simtestbed.experiment.Results;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.internal.text.CsvWriter;

/** The results as CSV for programs. Numbers read back exactly, and a cell that does not apply is empty. */
public final class CsvFiles {
    private CsvFiles() {}

    /**
     * Writes {@code recommendations.csv}, {@code summary.csv}, {@code comparisons.csv}, {@code runs.csv} and
     * {@code outputs.csv}, and if
     * factors are swept {@code sweep.csv} and {@code effects.csv}.
     */
    public static void write(Analysis analysis, Path folder) {
        RunsCsv.write(taker -> analysis.readAgain(CsvFiles::rows, taker), folder);
        writeStatistics(analysis, folder);
    }

    /** Analyses results and writes the same files, reading each stored run once where two steps would read it twice. */
    public static Analysis analyseAndWrite(Results results, AnalysisOptions options, int threads, Path folder) {
        Analysis analysis = Analysis.unread(results, options, threads);
        RunsCsv.write(taker -> analysis.read(CsvFiles::rows, taker), folder);
        writeStatistics(analysis, folder);
        return analysis;
    }

    private static RunsCsv.Rows rows(PairAnalysis pair, Trajectory run) {
        return RunsCsv.rows(pair.measures(), run, run.storedRun());
    }

    private static void writeStatistics(Analysis analysis, Path folder) {
        analysis.computeTables();
        FileAccess.writeText(folder.resolve("summary.csv"), out -> SummaryCsv.summary(analysis, new CsvWriter(out)));
        FileAccess.writeText(
                folder.resolve("comparisons.csv"), out -> SummaryCsv.comparisons(analysis, new CsvWriter(out)));
        SweepCsv sweep = SweepCsv.of(analysis);
        // An earlier sweep's files must not outlive its results.
        if (sweep.hasFactors() || Files.exists(folder.resolve("sweep.csv"))) {
            FileAccess.writeText(folder.resolve("sweep.csv"), out -> sweep.write(new CsvWriter(out)));
            writeEffects(MainEffect.of(analysis), folder.resolve("effects.csv"));
        }
    }

    /** Writes a row for each of the {@link MainEffect#changes} of some effects. */
    public static void writeEffects(List<MainEffect> effects, Path file) {
        FileAccess.writeText(file, out -> SummaryCsv.effects(effects, new CsvWriter(out)));
    }
}
