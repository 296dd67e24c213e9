package org.simtestbed.solvers.rspline;

import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.simtestbed.problem.ConstraintMeans;
import org.simtestbed.random.PortableMath;
import org.simtestbed.solver.Sample;

/** cgR-SPLINE's tests of a sample's constraints, relaxed by s/m^δ, which shrinks more slowly than the standard error. */
record Relaxation(int constraints, double delta) {
    private static final double WIDEST = 0.1;

    boolean passes(Sample sample) {
        double shrunk = PortableMath.pow(sample.count(), delta);
        return IntStream.range(0, constraints)
                .allMatch(j -> passes(sample.constraintMean(j), deviation(sample, j), shrunk));
    }

    /** Says whether a sample passes, and is feasible with at least some chance. */
    boolean isGood(Sample sample, double level) {
        double chance = 1;
        for (int j = 0; j < constraints; j++) {
            chance *= chance(sample.constraintMean(j), deviation(sample, j), sample.count());
        }
        return passes(sample) && chance >= level;
    }

    /** Returns the estimated chance that one constraint lies within its relaxation. */
    double chance(double mean, double deviation, int m) {
        if (!(deviation > 0 && Double.isFinite(deviation + mean))) {
            return ConstraintMeans.isMet(mean) ? 1 : 0;
        }
        double slack = Math.min(
                Math.max(deviation / PortableMath.pow(m, delta), -mean), deviation / PortableMath.pow(m, WIDEST));
        return new TDistribution(null, m - 1.0).cumulativeProbability(Math.sqrt(m) * (slack - mean) / deviation);
    }

    private static boolean passes(double mean, double deviation, double shrunk) {
        return ConstraintMeans.isAtMost(mean, Double.isFinite(deviation) ? deviation / shrunk : 0);
    }

    private static double deviation(Sample sample, int constraint) {
        return Math.sqrt(sample.constraintVariance(constraint));
    }
}
