package org.simtestbed.solvers.bayesopt;

import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** The models of all outputs, and the probability of feasibility P that they give. */
final class Models {
    private final int outputs;
    private final SortedMap<Integer, OutputModel> byOutput = new TreeMap<>();
    private List<OutputModel> constraints = List.of();

    Models(int constraintCount) {
        outputs = 1 + constraintCount;
    }

    /** Makes the next update fit every model anew. */
    void discardFits() {
        byOutput.clear();
    }

    void update(List<VisitedPoint> points) {
        double[][] columns = Observations.columnsOf(
                points.stream().map(VisitedPoint::coordinates).toList());
        for (int output = 0; output < outputs; output++) {
            if (output != VisitedPoint.OBJECTIVE && isConstantAndMet(points, output)) {
                byOutput.remove(output);
            } else {
                byOutput.compute(
                        output,
                        (key, last) -> last == null
                                ? OutputModel.fitted(points, columns, key)
                                : last.updated(points, columns, key));
            }
        }
        constraints = List.copyOf(byOutput.tailMap(VisitedPoint.OBJECTIVE + 1).values());
    }

    OutputModel objective() {
        return Objects.requireNonNull(byOutput.get(VisitedPoint.OBJECTIVE));
    }

    /** Returns ln P at visited point i. */
    double logFeasibility(int i) {
        return sumOverConstraints(model -> model.logChanceMet(i), Double.NEGATIVE_INFINITY);
    }

    /** Returns ln P at a point of the cube if it exceeds a floor, and else some value that does not. */
    double logFeasibility(double[] coordinates, double floor) {
        return sumOverConstraints(model -> model.predict(coordinates).logChanceMet(), floor);
    }

    private double sumOverConstraints(ToDoubleFunction<OutputModel> logChance, double floor) {
        double sum = 0;
        for (int j = 0; j < constraints.size() && sum > floor; j++) {
            sum += logChance.applyAsDouble(constraints.get(j));
        }
        return sum;
    }

    // Such a constraint needs no model. One at exactly 0 would halve P at every new point.
    private static boolean isConstantAndMet(List<VisitedPoint> points, int output) {
        double first = points.get(0).mean(output);
        return first <= 0
                && points.stream().allMatch(point -> point.mean(output) == first && point.standardError(output) == 0);
    }
}
