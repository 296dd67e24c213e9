package org.simtestbed.analysis.internal.runs;

import java.lang.ref.WeakReference;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.simtestbed.analysis.internal.intervals.Bootstrap;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.Run;

/** The mean at each step in each resample, for those first runs of a pair whose post-replications are resampled. */
final class ResampledMeans {
    private final PairRuns runs;
    private final Bootstrap bootstrap;
    private final MemoryBudget memory;
    private Supplier<double @Nullable [][][]> kept = () -> null;

    ResampledMeans(PairRuns runs, Bootstrap bootstrap, MemoryBudget memory) {
        this.runs = runs;
        this.bootstrap = bootstrap;
        this.memory = memory;
    }

    /**
     * Returns them by run, step and resample. The start that is put before a late run has none. Beyond the memory
     * budget they last only while someone holds them.
     */
    synchronized double[][][] get() {
        double[][][] known = kept.get();
        if (known != null) {
            return known;
        }
        double[][][] means = IntStream.range(0, bootstrap.sharingRuns())
                .mapToObj(this::ofRun)
                .toArray(double[][][]::new);
        kept = memory.take(bytes()) ? () -> means : new WeakReference<>(means)::get;
        return means;
    }

    /** Returns the most that they take. */
    long bytes() {
        long steps = 0;
        for (int m = 0; m < bootstrap.sharingRuns(); m++) {
            steps += runs.progress(m).steps();
        }
        return steps * bootstrap.resamples() * Double.BYTES;
    }

    private double[][] ofRun(int macroreplication) {
        RunProgress progress = runs.progress(macroreplication);
        List<Run.Step> steps = runs.stored(macroreplication).steps();
        double[][] means = new double[progress.steps()][0];
        for (int s = 0; s < steps.size(); s++) {
            int step = progress.first() + s;
            Evaluation solution = steps.get(s).solution();
            boolean repeated = s > 0 && solution.equals(steps.get(s - 1).solution());
            means[step] = repeated ? means[step - 1] : bootstrap.resampledMeans(solution);
        }
        return means;
    }
}
