package org.simtestbed.solvers.kimnelson;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.simtestbed.math.Moments;
import org.simtestbed.math.Vectors;
import org.simtestbed.solver.Sample;
import org.simtestbed.solver.discrete.Systems;

/** The first replications of every system, and the variances from them, which are never updated. */
final class FirstStage {
    /** Of the paired differences between system i and each earlier one. */
    private final double[][] pairDeviations;

    private final double[][] constraintDeviations;
    private final List<Sample> systems;
    private boolean repeats;

    FirstStage(List<Sample> systems, int constraints, int replications) {
        this.systems = systems;
        double[][] objectives = new double[systems.size()][];
        constraintDeviations = new double[systems.size()][];
        for (int i = 0; i < objectives.length; i++) {
            double[][] outputs = replicate(systems.get(i), constraints, replications);
            objectives[i] = outputs[0];
            constraintDeviations[i] =
                    Vectors.of(constraints, l -> Moments.of(outputs[1 + l]).deviation());
            repeats = repeats
                    || Arrays.stream(outputs)
                            .anyMatch(values -> Arrays.stream(values).distinct().count() < replications);
        }
        pairDeviations = new double[systems.size()][];
        Arrays.setAll(
                pairDeviations,
                i -> Vectors.of(
                        i,
                        j -> Moments.of(Vectors.minus(objectives[i], objectives[j]))
                                .deviation()));
    }

    /** Returns S of the differences between two systems. Its square could overflow or vanish. */
    double pairDeviation(int i, int j) {
        return pairDeviations[Math.max(i, j)][Math.min(i, j)];
    }

    double constraintDeviation(int system, int constraint) {
        return constraintDeviations[system][constraint];
    }

    /** Says whether some output of some system took a value twice, which no normal output with noise does. */
    boolean hasRepeatedValues() {
        return repeats;
    }

    /** Returns a tenth of the standard deviation of the systems' means of one output, or 1 if they are all equal. */
    double automaticZone(ToDoubleFunction<Sample> mean) {
        double spread = Moments.of(systems.stream()
                        .filter(Systems::isDefined)
                        .mapToDouble(mean)
                        .toArray())
                .deviation();
        return spread > 0 ? spread / 10 : 1;
    }

    /** Returns the replications of the objective, and then those of each constraint. */
    private static double[][] replicate(Sample system, int constraints, int replications) {
        double[][] outputs = new double[1 + constraints][];

        List<double[]> rows = new ArrayList<>();
        system.extend(replications, (objective, sides) -> rows.add(sides.clone()));
        Arrays.setAll(
                outputs,
                output -> Vectors.of(replications, j -> output == 0 ? system.observation(j) : rows.get(j)[output - 1]));
        return outputs;
    }
}
