package org.simtestbed.solvers.rspline;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.simtestbed.math.Point;
import org.simtestbed.solver.Sample;
import org.simtestbed.solver.Search;

/** The problem of one iteration, in which a point is simulated once, when it is first looked at. */
final class SampleProblem {
    private static final double LARGEST_EXACT_INTEGER = 0x1p53;

    final int sampleSize;
    private final Search search;
    private final Predicate<Sample> passes;
    private final Map<Point, Sample> samples = new HashMap<>();

    /** Takes the test of the stochastic constraints. A point that fails it counts as outside. */
    SampleProblem(Search search, int sampleSize, Predicate<Sample> passes) {
        this.search = search;
        this.sampleSize = sampleSize;
        this.passes = passes;
    }

    boolean isInDomain(double[] x) {
        return Arrays.stream(x).allMatch(value -> Math.abs(value) < LARGEST_EXACT_INTEGER)
                && search.domain().contains(x);
    }

    Sample look(double[] x) {
        return samples.computeIfAbsent(Point.of(x), point -> search.evaluate(point.toArray(), sampleSize));
    }

    /** Returns the mean at a point of the domain, or NaN if it does not pass. */
    double value(double[] x) {
        Sample sample = look(x);
        return passes.test(sample) ? sample.mean() : Double.NaN;
    }
}
