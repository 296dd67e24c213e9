package org.simtestbed.solvers.strong;

import org.jspecify.annotations.Nullable;
import org.simtestbed.internal.OrderedSum;
import org.simtestbed.random.PortableMath;
import org.simtestbed.solver.Search;
import org.simtestbed.solvers.internal.Box;
import org.simtestbed.solvers.internal.CauchyStep;
import org.simtestbed.solvers.internal.Means;
import org.simtestbed.solvers.internal.Monitor;
import org.simtestbed.solvers.internal.Scalars;
import org.simtestbed.solvers.internal.SimOptSample;
import org.simtestbed.solvers.internal.Stencil;
import org.simtestbed.solvers.internal.Vectors;

/** One run of {@link Strong}. */
final class ResponseSurfaceSearch {
    private static final int FIRST_GROWING_MODEL = 3;

    private final Strong.Options factors;
    private final Monitor monitor;
    private final Search search;
    private SimOptSample centre;
    private double radius;
    private int replications;
    private int modelsInIteration;
    private double meanBeforeIteration;

    /** A gradient and, in stage II, a Hessian. */
    private record Model(double[] gradient, double @Nullable [][] hessian) {
        double curvature(double[] direction) {
            return hessian == null ? 0 : OrderedSum.dot(direction, Vectors.times(hessian, direction));
        }
    }

    ResponseSurfaceSearch(Strong.Options factors, Monitor monitor) {
        this.factors = factors;
        this.monitor = monitor;
        search = monitor.search();
        radius = factors.deltaT();
        replications = factors.nR();
        centre = monitor.setRecord(monitor.evaluate(search.initialSolution(), factors.n0()));
    }

    void run() {
        monitor.recommend(centre.x());
        while (true) {
            iterate();
            monitor.offer(centre);
            replications = Scalars.replications(factors.lambda2() * replications);
        }
    }

    private void iterate() {
        boolean quadratic = radius <= factors.deltaThreshold();
        modelsInIteration = 0;
        meanBeforeIteration = centre.mean();
        Model model = buildModel(quadratic, replications);
        while (Vectors.norm(model.gradient()) == 0) {
            monitor.hinderedBy("the estimated gradient was zero");
            model = buildModel(quadratic, replications);
        }
        SimOptSample trial = monitor.evaluate(cauchyPoint(model), replications);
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
            Model model = buildModel(true, Scalars.replications((pass + 1.0) * replications));
            double before = replications + extraReplications(pass - 1);
            double after = replications + extraReplications(pass);
            SimOptSample trial = monitor.evaluate(cauchyPoint(model), Scalars.replications(after));
            centre.extend(Scalars.replications(after - before));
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
        Stencil stencil = Stencil.within(search.domain(), centre.x(), factors.deltaT(), factors.sensitivity());
        double[] gradient = stencil.gradient(monitor, meanBeforeIteration, size);
        Model model = new Model(
                gradient, quadratic ? new DifferenceHessian(monitor, stencil, centre.mean(), size).estimate() : null);
        if (++modelsInIteration >= FIRST_GROWING_MODEL) {
            replications = Scalars.replications((double) replications * factors.lambda());
        }
        return model;
    }

    private double[] cauchyPoint(Model model) {
        double[] x = centre.x();
        double[] gradient = model.gradient();
        double slope = Scalars.nonZero(Vectors.norm(gradient));
        return Box.of(search.domain())
                .pullBack(x, CauchyStep.from(x, gradient, slope, model.curvature(gradient), factors.deltaT()));
    }

    /** Says whether a trial point is accepted, and adapts the radius. */
    private boolean judge(Model model, SimOptSample trial, double base) {
        double[] step = Vectors.minus(trial.x(), centre.x());
        double predicted =
                Scalars.nonZero(base - (base + OrderedSum.dot(step, model.gradient()) + 0.5 * model.curvature(step)));
        double ratio = (base - trial.mean()) / predicted;
        boolean accepted =
                Double.isFinite(base) ? predicted > 0 && ratio >= factors.eta0() : Means.below(trial.mean(), base);
        if (!accepted) {
            radius *= factors.gamma1();
            monitor.hinderedBy(
                    Vectors.isZero(step)
                            ? "a bound or a zero gradient cancelled the step"
                            : "a step was rejected; steps and differences always reach delta_T, which may be too large");
        } else if (ratio >= factors.eta1()) {
            radius *= factors.gamma2();
        }
        return accepted;
    }
}
