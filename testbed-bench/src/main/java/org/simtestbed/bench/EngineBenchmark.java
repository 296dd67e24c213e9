package org.simtestbed.bench;

import java.io.IOException;
import java.nio.file.Path;
import org.simtestbed.Numbers;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.store.ResultsFolder;

/** Shows how the warm engine scales on a mix of pairs: with threads, with macroreplications, and in memory. */
public final class EngineBenchmark {
    private static final int FEW = 10;
    private static final int MANY = 100;

    private EngineBenchmark() {}

    /** Takes the file of the mix, and an empty folder for results. */
    public static void main(String[] arguments) throws IOException {
        Experiment mix = MixExperiment.read(Path.of(arguments[0])).threads(2);
        Experiment many = mix.macroreplications(MANY);
        // This comes first because it also warms the JIT up.
        ResultsFolder.at(Path.of(arguments[1])).run(many, (done, total, reused) -> {
            if (done > 0 && done % (total / 5) == 0) {
                Stopwatch.print("live heap after " + Numbers.count(done, "run"), Stopwatch.liveBytes() / 1e6, "MB");
            }
        });
        double two = seconds(many);
        Stopwatch.print("two threads", seconds(many.threads(1)) / two, "times as fast as one");
        Stopwatch.print("ten times the macroreplications", two / seconds(mix.macroreplications(FEW)), "times as long");
    }

    // Wall time, the lesser of two rounds.
    private static double seconds(Experiment experiment) {
        return Math.min(Stopwatch.wallSeconds(experiment::run), Stopwatch.wallSeconds(experiment::run));
    }
}
