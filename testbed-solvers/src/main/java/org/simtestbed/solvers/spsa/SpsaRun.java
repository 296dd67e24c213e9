package org.simtestbed.solvers.spsa;

import java.util.Arrays;
import org.simtestbed.Numbers;
import org.simtestbed.math.PairwiseSum;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Domain;
import org.simtestbed.random.PortableMath;
import org.simtestbed.solver.Objectives;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.simopt.EarlyStop;
import org.simtestbed.solver.simopt.SimOptMath;
import org.simtestbed.solver.simopt.SimOptSearch;

/** One run of {@link Spsa}. */
record SpsaRun(Spsa.Options factors, SimOptSearch simOpt, Search search) {
    private static final double LEAST_PERTURBATION = 1e-4;

    /** Spall's a, A and c. */
    private record Gains(double step, double stability, double perturbation) {}

    /** The means on both sides of a point, and the share of the way to each side that the bounds allowed. */
    private record Probe(double[] signs, double plus, double minus, double plusReach, double minusReach) {
        double score() {
            return (plus * minusReach + minus * plusReach) / span();
        }

        double[] gradient(double width) {
            return Vectors.of(signs.length, i -> (plus - minus) * signs[i] / (span() * width));
        }

        boolean isBlocked() {
            return Math.abs(span()) == SimOptMath.TINY;
        }

        private double span() {
            return SimOptMath.nonZero(plusReach + minusReach);
        }
    }

    void run() {
        double[] x = search.initialSolution();
        simOpt.recommend(x);
        Gains gains = calibrate(x);
        double[] lastDefined = x;
        double bestScore = Double.NaN;
        for (long k = 1; ; k++) {
            Probe probe = probe(x, gains.perturbation() / PortableMath.pow((double) k, factors.gamma()));
            if (Objectives.isBetter(probe.score(), bestScore)) {
                bestScore = probe.score();
                recommend(x, k, probe);
            }
            double[] gradient = probe.gradient(gains.perturbation());
            if (Vectors.isFinite(gradient)) {
                lastDefined = x;
                x = step(x, gradient, gains.step() / PortableMath.pow(k + gains.stability(), factors.alpha()));
            } else {
                simOpt.hinderedBy("the objective was not finite beside the iterate");
                x = lastDefined;
            }
            // SimOpt numbers a sample here, which moves the later ones to other random numbers.
            simOpt.open(x);
        }
    }

    private Gains calibrate(double[] start) {
        double deviation = Math.sqrt(simOpt.evaluate(start, factors.nReps()).variance() / factors.gavg());
        double perturbation = Double.isFinite(deviation) ? Math.max(deviation, LEAST_PERTURBATION) : LEAST_PERTURBATION;
        double evaluations = Math.rint((double) search.budget() / factors.nReps() * factors.evalPct());
        double stability = factors.iterPct() * evaluations / (2.0 * factors.gavg());
        double slope = pilotSlope(start, perturbation);
        if (!Double.isFinite(slope)) {
            throw new EarlyStop("the objective is not finite beside the start, so the pilot cannot set the gain");
        }
        if (slope <= SimOptMath.TINY) {
            search.note(
                    "gain", "The pilot saw no slope, so the gain is enormous and steps go as far as the bounds allow.");
        }
        double step = factors.step() * PortableMath.pow(stability + 1, factors.alpha()) / SimOptMath.nonZero(slope);
        return new Gains(step, stability, perturbation);
    }

    /** Returns the mean magnitude of the gradient's entries at the start. */
    private double pilotSlope(double[] start, double width) {
        int groups = factors.nLoss() / (2 * factors.gavg());
        double[] magnitudes = new double[start.length];
        for (int group = 0; group < groups; group++) {
            double[] sum = new double[start.length];
            for (int j = 0; j < factors.gavg(); j++) {
                Vectors.addMultiple(sum, 1, probe(start, width).gradient(width));
            }
            Arrays.setAll(magnitudes, i -> magnitudes[i] + Math.abs(sum[i] / factors.gavg()));
        }
        return PairwiseSum.of(magnitudes, start.length) / start.length / groups;
    }

    private Probe probe(double[] x, double width) {
        Domain box = search.domain();
        double[] signs = Vectors.of(x.length, i -> search.random().uniform() < 0.5 ? -1 : 1);
        double[] ahead = Vectors.along(x, width, signs);
        double[] behind = Vectors.along(x, -width, signs);
        int size = factors.nReps();
        double plus = simOpt.evaluate(SimOptMath.pullBack(box, x, ahead), size).mean();
        double minus =
                simOpt.evaluate(SimOptMath.pullBack(box, x, behind), size).mean();
        return new Probe(signs, plus, minus, SimOptMath.reach(box, x, ahead), SimOptMath.reach(box, x, behind));
    }

    private void recommend(double[] x, long iteration, Probe probe) {
        // The first iterate is the start, which stands already.
        if (iteration > 1) {
            simOpt.recommend(x);
        }
        if (probe.isBlocked()) {
            String cause = "Bounds blocked both neighbours of (" + Numbers.join(x, ", ") + "), ";
            search.note("score", cause + "so it became the best with a score that says nothing of its objective.");
        }
    }

    private double[] step(double[] x, double[] gradient, double gain) {
        double[] next = SimOptMath.pullBack(search.domain(), x, Vectors.along(x, -gain, gradient));
        String obstacle = Vectors.same(next, x)
                ? "a bound or rounding cancelled the step"
                : "an iterate missed the best score so far";
        simOpt.hinderedBy(Vectors.isZero(gradient) ? "both neighbours of the iterate had the same mean" : obstacle);
        return next;
    }
}
