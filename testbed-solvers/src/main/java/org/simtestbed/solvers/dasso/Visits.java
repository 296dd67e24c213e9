package org.simtestbed.solvers.dasso;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.simtestbed.math.Point;
import org.simtestbed.math.Vectors;
import org.simtestbed.solver.Objectives;
import org.simtestbed.solver.simopt.SimOptSample;
import org.simtestbed.solver.simopt.SimOptSearch;

/** The points simulated so far, numbered in the order of their first visits. */
final class Visits {
    private final SimOptSearch simOpt;
    private final int replications;
    private final List<SimOptSample> samples = new ArrayList<>();
    private final Map<Point, Integer> numbers = new HashMap<>();

    Visits(SimOptSearch simOpt, int replications) {
        this.simOpt = simOpt;
        this.replications = replications;
    }

    /** Adds one batch of replications at a point. */
    void visit(double[] x) {
        Integer number = numbers.get(Point.of(x));
        if (number == null) {
            samples.add(simOpt.evaluate(x, replications));
            numbers.put(Point.of(x), samples.size() - 1);
        } else {
            samples.get(number).extend(replications);
        }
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
        return samples.get(number).mean();
    }

    /** Returns the number of the first point of least mean. */
    int leader() {
        return Objectives.indexOfBest(Vectors.of(count(), this::mean));
    }

    /** Returns the means as the model sees them, all finite. */
    double[] values() {
        return Objectives.madeFinite(Vectors.of(count(), this::mean));
    }

    /** Returns the variances of the means, all finite. */
    double[] noise() {
        return Vectors.finitePart(Vectors.of(
                count(), i -> samples.get(i).variance() / samples.get(i).count()));
    }
}
