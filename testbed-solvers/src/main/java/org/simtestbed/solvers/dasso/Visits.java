package org.simtestbed.solvers.dasso;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.simtestbed.math.Point;
import org.simtestbed.solver.Objectives;
import org.simtestbed.solver.simopt.SimOptSample;
import org.simtestbed.solver.simopt.SimOptSearch;

/** The points simulated so far, numbered in the order of their first visits. */
final class Visits {
    private final SimOptSearch simOpt;
    private final int replications;
    private final List<SimOptSample> samples = new ArrayList<>();
    private final Map<Point, Integer> numbers = new HashMap<>();
    // Every iteration reads these at all points, and changes them at few.
    private double[] means = {};
    private double[] noise = {};
    private boolean allFinite = true;

    Visits(SimOptSearch simOpt, int replications) {
        this.simOpt = simOpt;
        this.replications = replications;
    }

    /** Adds one batch of replications at a point. */
    void visit(double[] x) {
        int number = numberOf(x);
        if (number < 0) {
            number = samples.size();
            samples.add(simOpt.evaluate(x, replications));
            numbers.put(Point.of(x), number);
            means = Arrays.copyOf(means, samples.size());
            noise = Arrays.copyOf(noise, samples.size());
        } else {
            samples.get(number).extend(replications);
        }
        SimOptSample sample = samples.get(number);
        means[number] = sample.mean();
        allFinite &= Double.isFinite(means[number]);
        double variance = sample.variance() / sample.count();
        noise[number] = Double.isFinite(variance) ? variance : 0;
    }

    /** Returns the number of a point, or −1 if it has not been visited. */
    int numberOf(double[] x) {
        return numbers.getOrDefault(Point.of(x), -1);
    }

    int count() {
        return samples.size();
    }

    double[] point(int number) {
        return samples.get(number).x();
    }

    double mean(int number) {
        return means[number];
    }

    /** Returns the number of the first point of least mean. */
    int leader() {
        return Objectives.indexOfBest(means);
    }

    /** Returns the means as the model sees them, all finite. */
    double[] values() {
        return allFinite ? means.clone() : Objectives.madeFinite(means);
    }

    /** Returns the variances of the means, all finite. */
    double[] noise() {
        return noise.clone();
    }
}
