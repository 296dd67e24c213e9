package org.simtestbed.solvers.strong;

import org.jspecify.annotations.Nullable;
import org.simtestbed.math.Vectors;
import org.simtestbed.random.PortableMath;
import org.simtestbed.solver.Objectives;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.simopt.FiniteDifferences;
import org.simtestbed.solver.simopt.SimOptMath;
import org.simtestbed.solver.simopt.SimOptSample;
import org.simtestbed.solver.simopt.SimOptSearch;

/** One run of {@link Strong}. */
final class ResponseSurfaceSearch {
    private static final int FIRST_GROWING_MODEL = 3;

    private final Strong.Options factors;
    private final SimOptSearch simOpt;
    private final Search search;
    private SimOptSample centre;
    private double radius;
    private int replications;
    private int modelsInIteration;
    private double meanBeforeIteration;

    /** A gradient and, in stage II, a Hessian. */
    private record Model(double[] gradient, double @Nullable [][] hessian) {
        double curvature(double[] direction) {
            return hessian == null ? 0 : Vectors.dotInOrder(direction, Vectors.times(hessian, direction));
        }
    }

    ResponseSurfaceSearch(Strong.Options factors, SimOptSearch simOpt) {
        this.factors = factors;
        this.simOpt = simOpt;
        search = simOpt.search();
        radius = factors.deltaT();
        replications = factors.nR();
        centre = simOpt.setBest(simOpt.evaluate(search.initialSolution(), factors.n0()));
    }

    void run() {
        simOpt.recommend(centre.x());
        while (true) {
            iterate();
            simOpt.offer(centre);
            replications = (int) Math.ceil(factors.lambda2() * replications);
        }
    }

    private void iterate() {
        boolean quadratic = radius <= factors.deltaThreshold();
        modelsInIteration = 0;
        meanBeforeIteration = centre.mean();
        Model model = buildModel(quadratic, replications);
        while (Vectors.norm(model.gradient()) == 0) {
            simOpt.hinderedBy("the estimated gradient was zero");
            model = buildModel(quadratic, replications);
        }
        SimOptSample trial = simOpt.evaluate(cauchyPoint(model), replications);
        if (judge(model, trial, centre.mean())) {
            centre = trial;
        } else if (quadratic) {
            innerLoop();
        }
    }

    /** Builds quadratic models from ever larger samples until one yields a better point. */
    private void innerLoop() {
        double base = centre.mean();
        for (int pass = 1; ; pass++) {
            Model model = buildModel(true, (int) Math.ceil((pass + 1.0) * replications));
            double before = replications + extraReplications(pass - 1);
            double after = replications + extraReplications(pass);
            SimOptSample trial = simOpt.evaluate(cauchyPoint(model), (int) Math.ceil(after));
            centre.extend((int) Math.ceil(after - before));
            base = (base * before + (after - before) * centre.mean()) / after;
            boolean accepted = judge(model, trial, base);
            if (search.remaining() == 0 || (accepted && !Vectors.same(trial.x(), centre.x()))) {
                centre = accepted ? trial : centre;
                return;
            }
        }
    }

    private double extraReplications(int pass) {
        return Math.ceil(PortableMath.pow(pass, factors.lambda2()));
    }

    private Model buildModel(boolean quadratic, int size) {
        FiniteDifferences differences =
                FiniteDifferences.within(search.domain(), centre.x(), factors.deltaT(), factors.sensitivity());
        double[] gradient = differences.gradient(simOpt, meanBeforeIteration, size);
        double[][] hessian =
                quadratic ? new DifferenceHessian(simOpt, differences, centre.mean(), size).estimate() : null;
        if (++modelsInIteration >= FIRST_GROWING_MODEL) {
            replications = (int) Math.ceil((double) replications * factors.lambda());
        }
        return new Model(gradient, hessian);
    }

    private double[] cauchyPoint(Model model) {
        double[] x = centre.x();
        double[] gradient = model.gradient();
        double slope = SimOptMath.nonZero(Vectors.norm(gradient));
        double[] target = SimOptMath.cauchyPoint(x, gradient, slope, model.curvature(gradient), factors.deltaT());
        return SimOptMath.pullBack(search.domain(), x, target);
    }

    /** Says whether a trial point is accepted, and adapts the radius. */
    private boolean judge(Model model, SimOptSample trial, double base) {
        double[] step = Vectors.minus(trial.x(), centre.x());
        double predicted = SimOptMath.nonZero(
                base - (base + Vectors.dotInOrder(step, model.gradient()) + 0.5 * model.curvature(step)));
        double ratio = (base - trial.mean()) / predicted;
        boolean accepted = Double.isFinite(base)
                ? predicted > 0 && ratio >= factors.eta0()
                : Objectives.isBetter(trial.mean(), base);
        if (!accepted) {
            radius *= factors.gamma1();
            String rejected = "a step was rejected; steps and differences always reach delta_T, which may be too large";
            simOpt.hinderedBy(Vectors.isZero(step) ? "a bound or a zero gradient cancelled the step" : rejected);
        } else if (ratio >= factors.eta1()) {
            radius *= factors.gamma2();
        }
        return accepted;
    }
}
