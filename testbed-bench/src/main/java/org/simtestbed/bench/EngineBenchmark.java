package org.simtestbed.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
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
        printLiveHeap(many, Path.of(arguments[1]));
        double two = seconds(many, 2);
        Stopwatch.print("two threads", seconds(many.threads(1), 2) / two, "times as fast as one");
        Stopwatch.print(
                "ten times the macroreplications", two / seconds(mix.macroreplications(FEW), 2), "times as long");
    }

    private static void printLiveHeap(Experiment experiment, Path folder) {
        ResultsFolder.at(folder).run(experiment, (done, total, reused) -> {
            if (done > 0 && done % (total / 5) == 0) {
                ManagementFactory.getMemoryMXBean().gc();
                long bytes =
                        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
                Stopwatch.print("live heap after " + Numbers.count(done, "run"), bytes / 1e6, "MB");
            }
        });
    }

    // Wall time, the least of some rounds.
    private static double seconds(Experiment experiment, int rounds) {
        double least = Double.POSITIVE_INFINITY;
        for (int round = 0; round < rounds; round++) {
            long start = System.nanoTime();
            experiment.run();
            least = Math.min(least, (System.nanoTime() - start) / 1e9);
        }
        return least;
    }
}
