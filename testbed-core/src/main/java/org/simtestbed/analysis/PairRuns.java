package org.simtestbed.analysis;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Results;
import org.simtestbed.experiment.Run;
import org.simtestbed.feasibility.ConstraintStatus;

/**
 * One solver's runs on one problem: their tracks, some tallies, and the way back to their raw replications. It is
 * filled once, in order, and then only read.
 */
final class PairRuns {
    private static final int BYTES_PER_STORED_STEP = 200;

    private final Results results;
    private final Manifest.Pair pair;
    private final Assessor assessor;
    private final Bootstrap bootstrap;
    private final Allowance allowance;
    private final Track[] tracks;
    private final int[] tight;
    private final EndingTally failures = new EndingTally(true);
    private final EndingTally stops = new EndingTally(false);
    private final List<Run> firstRuns = new ArrayList<>();
    private long outside;
    private Supplier<double @Nullable [][][]> sharedMeans = () -> null;

    PairRuns(Results results, Manifest.Pair pair, Assessor assessor, Bootstrap bootstrap, Allowance allowance) {
        this.results = results;
        this.pair = pair;
        this.assessor = assessor;
        this.bootstrap = bootstrap;
        this.allowance = allowance;
        tracks = new Track[results.manifest().protocol().macroreplications()];
        tight = new int[results.manifest().problem(pair.problem()).constraints().size()];
    }

    /** Reads and judges a run, and keeps its track. Many threads may do so at once. */
    Assessor.Assessed assess(int macroreplication) {
        Assessor.Assessed assessed = assessor.assess(results.run(pair, macroreplication));
        tracks[macroreplication] = assessed.track();
        return assessed;
    }

    /** Counts the next run that was judged. */
    void add(Assessor.Assessed assessed) {
        Run run = assessed.run();
        (run.hasFailed() ? failures : stops).add(run);
        for (ConstraintStatus status : assessed.constraints()) {
            tight[status.constraint()] += status.state() == ConstraintStatus.State.SLACK ? 0 : 1;
        }
        for (Run.Step step : run.steps()) {
            outside += step.solution().placement() == Evaluation.Placement.OUTSIDE ? 1 : 0;
        }
        if (firstRuns.size() == run.macroreplication() && allowance.take(bytes(run))) {
            firstRuns.add(run);
        }
    }

    String solver() {
        return pair.solver();
    }

    Assessor assessor() {
        return assessor;
    }

    int count() {
        return tracks.length;
    }

    Track track(int macroreplication) {
        return tracks[macroreplication];
    }

    List<Ending> endings() {
        return Stream.concat(stops.groups().stream(), failures.groups().stream())
                .toList();
    }

    /** Returns, for each constraint, the number of runs at whose final solution it is violated or binding. */
    int[] tight() {
        return tight.clone();
    }

    /** Returns the number of recommendations outside the domain. */
    long outside() {
        return outside;
    }

    /** Returns a run with its raw replications, which mostly means reading it again. */
    Run stored(int macroreplication) {
        Run run = macroreplication < firstRuns.size()
                ? firstRuns.get(macroreplication)
                : results.run(pair, macroreplication);
        Track track = tracks[macroreplication];
        if (run.steps().size() != track.steps() - track.first()
                || (!run.hasFailed() && Double.compare(run.solution().mean(), track.mean(track.last())) != 0)) {
            throw new InputException(
                    "the stored runs of " + pair.solver() + " on " + pair.problem() + " changed during the analysis");
        }
        return run;
    }

    /**
     * Returns the mean at each step in each resample, for those first runs whose post-replications are resampled. The
     * start that is put before a late run has none. Beyond the allowance they last only while someone holds them.
     */
    synchronized double[][][] sharedMeans() {
        double[][][] known = sharedMeans.get();
        if (known != null) {
            return known;
        }
        double[][][] means = IntStream.range(0, bootstrap.sharingRuns())
                .mapToObj(this::resampledMeans)
                .toArray(double[][][]::new);
        sharedMeans = allowance.take(sharedBytes()) ? () -> means : new WeakReference<>(means)::get;
        return means;
    }

    /** Returns the most that {@link #sharedMeans} take. */
    long sharedBytes() {
        long steps = 0;
        for (int m = 0; m < bootstrap.sharingRuns(); m++) {
            steps += tracks[m].steps();
        }
        return steps * bootstrap.resamples() * Double.BYTES;
    }

    private double[][] resampledMeans(int macroreplication) {
        Track track = tracks[macroreplication];
        List<Run.Step> steps = stored(macroreplication).steps();
        double[][] means = new double[track.steps()][0];
        for (int s = 0; s < steps.size(); s++) {
            int step = track.first() + s;
            if (s > 0 && steps.get(s).solution().equals(steps.get(s - 1).solution())) {
                means[step] = means[step - 1];
            } else {
                means[step] = bootstrap.resampledMeans(steps.get(s).solution());
            }
        }
        return means;
    }

    private static long bytes(Run run) {
        long text = 2L * run.ending().length()
                + run.notes().stream()
                        .mapToLong(note -> 2L * note.text().length())
                        .sum();
        if (run.hasFailed()) {
            return BYTES_PER_STORED_STEP + text;
        }
        Evaluation solution = run.solution();
        long values = (solution.constraintCount() + 1L) * solution.count() + solution.x().length;
        return run.steps().size() * (BYTES_PER_STORED_STEP + values * Double.BYTES) + text;
    }
}
