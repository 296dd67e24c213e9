package org.simtestbed.solvers.ocba;

import org.simtestbed.math.Vectors;
import org.simtestbed.solver.Objectives;

/** The allocation rule. A rival is judged by its single clearest defect: its objective, or one constraint. */
final class Shares {
    private Shares() {}

    /** Returns the best system that looks feasible, or else the least infeasible. */
    static int leader(Estimate[] systems) {
        int leader = 0;
        for (int i = 1; i < systems.length; i++) {
            boolean better = (systems[i].looksFeasible() && systems[leader].looksFeasible())
                    ? systems[i].mean() < systems[leader].mean()
                    : Objectives.isBetter(systems[i].violation(), systems[leader].violation());
            leader = better ? i : leader;
        }
        return leader;
    }

    /** Returns each system's share of all replications. The leader must be defined. */
    static double[] of(Estimate[] systems, int leader) {
        double[] weights = systems[leader].looksFeasible()
                ? weights(systems, leader)
                : Vectors.of(
                        systems.length,
                        i -> systems[i].isDefined() ? systems[i].weight(systems[i].infeasibility()) : 0);
        double[] positive =
                Vectors.isZero(weights) ? Vectors.of(systems.length, i -> systems[i].isDefined() ? 1 : 0) : weights;
        double sum = Vectors.sum(positive);
        return Vectors.of(positive.length, i -> positive[i] / sum);
    }

    private static double[] weights(Estimate[] systems, int leader) {
        Estimate best = systems[leader];
        double[] weights = new double[systems.length];
        double squares = 0;
        for (int i = 0; i < systems.length; i++) {
            Estimate rival = systems[i];
            if (i != leader && rival.isDefined()) {
                double inferiority = rival.inferiority(best);
                weights[i] = rival.weight(Math.max(inferiority, rival.infeasibility()));
                if (inferiority >= rival.infeasibility() && rival.deviation() > 0) {
                    double matched = weights[i] * (best.deviation() / rival.deviation());
                    squares += matched * matched;
                }
            }
        }
        double againstRivals = Double.isFinite(squares) ? Math.sqrt(squares) : Vectors.sum(weights);
        weights[leader] = Math.max(againstRivals, best.weight(-best.infeasibility()));
        return weights;
    }
}
