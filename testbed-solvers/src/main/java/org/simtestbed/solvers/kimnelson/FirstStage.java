package org.simtestbed.solvers.kimnelson;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.simtestbed.math.Moments;
import org.simtestbed.math.Vectors;
import org.simtestbed.solver.Sample;
import org.simtestbed.solver.discrete.Systems;

/** The first replications of every system, and the variances from them, which are never updated. */
final class FirstStage {
    /** Of the paired differences between system i and each earlier one. */
    private final double[][] pairVariances;

    private final double[][] constraintVariances;
    private final List<Sample> systems;
    private boolean repeats;

    FirstStage(List<Sample> systems, int constraints, int replications) {
        this.systems = systems;
        double[][] objectives = new double[systems.size()][];
        constraintVariances = new double[systems.size()][];
        for (int i = 0; i < objectives.length; i++) {
            objectives[i] = replicate(systems.get(i), constraints, replications);
            constraintVariances[i] = Vectors.of(constraints, systems.get(i)::constraintVariance);
        }
        pairVariances = new double[systems.size()][];
        Arrays.setAll(pairVariances, i -> Vectors.of(i, j -> variance(Vectors.minus(objectives[i], objectives[j]))));
    }

    /** Returns S² of the differences between two systems. */
    double pairVariance(int i, int j) {
        return pairVariances[Math.max(i, j)][Math.min(i, j)];
    }

    double constraintVariance(int system, int constraint) {
        return constraintVariances[system][constraint];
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

    private double[] replicate(Sample system, int constraints, int replications) {
        List<Set<Double>> seen = Stream.<Set<Double>>generate(HashSet::new)
                .limit(1L + constraints)
                .toList();
        system.extend(replications, (objective, sides) -> {
            for (int output = 0; output <= constraints && !repeats; output++) {
                repeats = !seen.get(output).add(output == 0 ? objective : sides[output - 1]);
            }
        });
        return Vectors.of(replications, system::observation);
    }

    private static double variance(double[] values) {
        double deviation = Moments.of(values).deviation();
        return deviation * deviation;
    }
}
