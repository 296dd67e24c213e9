package org.simtestbed.solvers.bayesopt;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.simtestbed.problem.ConstraintMeans;
import org.simtestbed.solver.Sample;
import org.simtestbed.solver.Search;

/** A solution and what all visits to it have shown. Output 0 is the objective, and the constraints follow. */
final class VisitedPoint {
    static final int OBJECTIVE = 0;

    private final double[] solution;
    private final double[] coordinates;
    private final RunningMoments[] outputs;
    private @Nullable Sample commonSample;
    private boolean finite;

    VisitedPoint(double[] solution, double[] coordinates, int constraints) {
        this.solution = solution;
        this.coordinates = coordinates;
        outputs = new RunningMoments[1 + constraints];
        Arrays.setAll(outputs, output -> new RunningMoments());
    }

    void replicate(Search search, int replications) {
        Sample sample = commonSample == null ? search.open(solution) : commonSample;
        // A sample stores every replication, so it is kept only where a new one would repeat its random numbers.
        commonSample = search.commonRandomNumbers() ? sample : null;
        sample.extend(replications, (objective, constraints) -> {
            outputs[OBJECTIVE].add(objective);
            for (int j = 0; j < constraints.length; j++) {
                outputs[1 + j].add(constraints[j]);
            }
        });
        finite = IntStream.range(0, outputs.length).allMatch(this::isFinite);
    }

    double[] solution() {
        return solution;
    }

    /** Returns the place in the unit cube. */
    double[] coordinates() {
        return coordinates;
    }

    long count() {
        return outputs[OBJECTIVE].count();
    }

    double mean(int output) {
        RunningMoments moments = outputs[output];
        return output == OBJECTIVE
                ? moments.mean()
                : ConstraintMeans.withoutRounding(
                        moments.mean(), moments.magnitudes(), (int) Math.min(count(), Integer.MAX_VALUE));
    }

    double standardError(int output) {
        return outputs[output].standardError();
    }

    /** Says whether every output is finite. */
    boolean isFinite() {
        return finite;
    }

    boolean isFinite(int output) {
        double mean = mean(output);
        return Double.isFinite(standardError(output))
                && (output == OBJECTIVE ? Double.isFinite(mean) : ConstraintMeans.canAverage(mean));
    }

    double squaredDistance(VisitedPoint other) {
        double sum = 0;
        for (int j = 0; j < coordinates.length; j++) {
            double gap = coordinates[j] - other.coordinates[j];
            sum += gap * gap;
        }
        return sum;
    }
}
