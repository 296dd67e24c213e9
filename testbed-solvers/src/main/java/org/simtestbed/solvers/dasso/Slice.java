package org.simtestbed.solvers.dasso;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.simtestbed.math.Vectors;
import org.simtestbed.solver.Objectives;

/** The slice stage, for some visited points that differ in the free group alone. */
final class Slice {
    private final Visits visits;
    private final int[] numbers;
    private final int[] components;
    private final int[] order;
    private final int[][] diagonal;
    // The covariance form of the posterior, which unlike the precision form allows means without noise.
    private final UpdatedInverse gain;
    private final FieldPosterior posterior;

    /** Takes the numbers of the points, by rising component. */
    Slice(Field free, Visits visits, int[] numbers) {
        this.visits = visits;
        this.numbers = numbers;
        components = Arrays.stream(numbers)
                .map(number -> free.lattice().componentOf(visits.point(number)))
                .toArray();
        order = free.lattice().unvisitedFirst(components);
        diagonal =
                IntStream.range(0, numbers.length).mapToObj(j -> new int[] {j}).toArray(int[][]::new);
        gain = new UpdatedInverse(free.covariance(components).getData());
        posterior = new FieldPosterior(free, components);
    }

    /** Returns the visited component of least mean. */
    int best() {
        return components[Objectives.indexOfBest(Vectors.of(numbers.length, j -> visits.mean(numbers[j])))];
    }

    /** Returns the component with the greatest expected improvement over the best. */
    int mostPromising() {
        List<Improvement> improvements = improvements();
        int first = Improvement.mostPromising(improvements);
        // Rounding picks one of two symmetric points, and it must not depend on the updates of the past.
        if (gain.isUpdated() && Improvement.isTied(improvements, first)) {
            gain.forget();
            first = Improvement.mostPromising(improvements());
        }
        return order[first];
    }

    /** Returns the improvement of each component, in the order that breaks exact ties. */
    private List<Improvement> improvements() {
        gain.reweigh(diagonal, select(visits.noise()))
                .ifPresentOrElse(changes -> changes.forEach(posterior::gainChangedBy), posterior::gainReplaced);
        double[] values = select(visits.values());
        double[] ones = Vectors.filled(values.length, 1);
        double[] influence = gain.times(ones);
        double level = Vectors.dotInOrder(influence, values) / Vectors.dotInOrder(influence, ones);
        double[] weights = gain.times(Vectors.along(values, -level, ones));
        List<Improvement> improvements = posterior.improvements(best(), weights, () -> gain.block(0, numbers.length));
        return Arrays.stream(order).mapToObj(improvements::get).toList();
    }

    private double[] select(double[] ofAllPoints) {
        return Vectors.of(numbers.length, j -> ofAllPoints[numbers[j]]);
    }
}
