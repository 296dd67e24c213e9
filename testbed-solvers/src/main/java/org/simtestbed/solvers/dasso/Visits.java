package org.simtestbed.solvers.dasso;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.simtestbed.solvers.internal.Means;
import org.simtestbed.solvers.internal.Monitor;
import org.simtestbed.solvers.internal.SimOptSample;
import org.simtestbed.solvers.internal.Vectors;

/** The points simulated so far, numbered in the order of their first visits. */
final class Visits {
    private final Monitor monitor;
    private final int replications;
    private final List<SimOptSample> samples = new ArrayList<>();
    private final Map<double[], Integer> numbers = new TreeMap<>(Arrays::compare);

    Visits(Monitor monitor, int replications) {
        this.monitor = monitor;
        this.replications = replications;
    }

    /** Adds one batch of replications at a point. */
    void visit(double[] x) {
        Integer number = numbers.get(x);
        if (number == null) {
            samples.add(monitor.evaluate(x, replications));
            numbers.put(x.clone(), samples.size() - 1);
        } else {
            samples.get(number).extend(replications);
        }
    }

    /** Returns the number of a point, or −1 if it has not been visited. */
    int numberOf(double[] x) {
        return numbers.getOrDefault(x, -1);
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
        return Means.firstLeast(Vectors.of(count(), this::mean));
    }

    /** Returns the means as the model sees them, all finite. */
    double[] values() {
        return Means.forModelling(Vectors.of(count(), this::mean));
    }

    /** Returns the variances of the means, all finite. */
    double[] noise() {
        return Vectors.finitePart(Vectors.of(
                count(), i -> samples.get(i).variance() / samples.get(i).count()));
    }
}
