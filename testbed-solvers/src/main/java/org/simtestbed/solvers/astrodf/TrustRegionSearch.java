package org.simtestbed.solvers.astrodf;

import java.util.Arrays;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Domain;
import org.simtestbed.random.PortableMath;
import org.simtestbed.solver.Objectives;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.simopt.EarlyStop;
import org.simtestbed.solver.simopt.SimOptSample;
import org.simtestbed.solver.simopt.SimOptSearch;

/** One run of {@link AstroDf}. */
final class TrustRegionSearch {
    private static final int DRAWS_PER_VARIABLE = 1000;
    private static final double RADIUS_PER_SLOPE = 10;
    private static final double MOST_RELATIVE_VARIANCE = 0.75;

    private final AstroDf.Options factors;
    private final SimOptSearch simOpt;
    private final Search search;
    private final Interior interior;
    private final boolean withGradients;
    private final AdaptiveSampler sampler;
    private final Archive archive = new Archive();
    private final Interpolator interpolator;
    private final double largestRadius;
    private double radius;
    private double[] centre;
    /** Usually the sample at the centre, but direct search can part the two. */
    private SimOptSample incumbent;

    TrustRegionSearch(AstroDf.Options factors, SimOptSearch simOpt) {
        this.factors = factors;
        this.simOpt = simOpt;
        search = simOpt.search();
        interior = new Interior(search.domain());
        withGradients = factors.useGradients() && search.hasGradients();
        sampler = new AdaptiveSampler(simOpt, factors.lambdaMin(), withGradients);
        interpolator = new Interpolator(simOpt, sampler, archive, interior, factors.reusePoints());
        largestRadius = spreadOfRandomSolutions();
        radius = PortableMath.pow(10, Math.ceil(AdaptiveSampler.lg(2 * largestRadius) - 1) / search.dimension());
        centre = search.initialSolution();
        // SimOpt numbers an unused sample here, which moves the later ones to other random numbers.
        search.open(centre);
        incumbent = sampler.calibrateAt(centre, radius);
    }

    void run() {
        archive.add(incumbent);
        simOpt.recommend(centre);
        double[][] hessian = Bfgs.identity(withGradients ? search.dimension() : 0);
        for (long k = 1; search.remaining() > 0; k++) {
            requireRoomToMove();
            sampler.startIteration(k);
            if (k > 1 && search.commonRandomNumbers()) {
                sampler.refine(incumbent, sampler.baseSize(search.budget()), radius);
            }
            if (withGradients) {
                hessian = iterateWithGradients(hessian);
            } else {
                iterateByInterpolation(k == 1);
            }
        }
    }

    private double spreadOfRandomSolutions() {
        double[] least = Vectors.filled(search.dimension(), Double.POSITIVE_INFINITY);
        double[] greatest = Vectors.filled(search.dimension(), Double.NEGATIVE_INFINITY);
        for (int draw = 0; draw < DRAWS_PER_VARIABLE * least.length; draw++) {
            double[] x = search.randomSolution();
            Arrays.setAll(least, i -> Math.min(least[i], x[i]));
            Arrays.setAll(greatest, i -> Math.max(greatest[i], x[i]));
        }
        Domain box = search.domain();
        double[] spreads = Vectors.of(least.length, i -> Math.min(greatest[i] - least[i], box.width(i)));
        return Arrays.stream(spreads).max().orElseThrow();
    }

    /** A radius that moves no coordinate accepts no step, so it can never grow again. */
    private void requireRoomToMove() {
        boolean frozen = Arrays.stream(centre).allMatch(value -> value + radius == value && value - radius == value);
        if (radius == 0 || (frozen && Vectors.same(interior.pushIn(centre), centre))) {
            throw new EarlyStop("its trust region became too small to hold a second point");
        }
    }

    /** Returns the Hessian for the next iteration. */
    private double[][] iterateWithGradients(double[][] hessian) {
        double[] from = centre;
        Bfgs model = new Bfgs(Vectors.finitePart(incumbent.gradient()), hessian);
        boolean moved = decide(model, incumbent.mean(), trial(model));
        return moved ? model.updatedHessian(Vectors.minus(centre, from), incumbent.gradient()) : hessian;
    }

    private void iterateByInterpolation(boolean first) {
        Interpolator.Fit fit = interpolator.fit(centre, incumbent, radius, first);
        radius = Math.min(
                radius, Math.max(RADIUS_PER_SLOPE * Vectors.norm(fit.model().gradient()), fit.radius()));
        Interpolator.Candidate trial = trial(fit.model());
        archive.add(trial.sample());
        decide(fit.model(), fit.centreMean(), directSearch(fit, trial));
    }

    private Interpolator.Candidate trial(Model model) {
        double[] x = interior.pushIn(
                factors.easySolve() ? model.cauchyPoint(centre, radius) : model.lowestPoint(centre, radius));
        SimOptSample sample =
                search.commonRandomNumbers() ? simOpt.evaluate(x, incumbent.count()) : sampler.sample(x, radius);
        return new Interpolator.Candidate(x, sample.mean(), sample);
    }

    /** Returns the best design point instead of the trial point if it is clearly better, or the trial very noisy. */
    private Interpolator.Candidate directSearch(Interpolator.Fit fit, Interpolator.Candidate trial) {
        Interpolator.Candidate best = fit.best();
        boolean sufficient = !Double.isFinite(fit.centreMean())
                || fit.centreMean() - best.mean() >= factors.psSufficientReduction() * (radius * radius);
        boolean noisy = trial.mean() != 0
                && trial.sample().variance() / (trial.sample().count() * (trial.mean() * trial.mean()))
                        > MOST_RELATIVE_VARIANCE;
        return noisy || (sufficient && Objectives.isBetter(best.mean(), trial.mean())) ? best : trial;
    }

    /** Moves to a candidate if it achieved enough of the predicted decrease, adapts the radius, and says which. */
    private boolean decide(Model model, double centreMean, Interpolator.Candidate candidate) {
        double predicted = model.predictedDecrease(Vectors.minus(candidate.x(), centre));
        double ratio = predicted > 0 ? (centreMean - candidate.mean()) / predicted : 0;
        boolean better = Double.isFinite(centreMean)
                ? ratio >= factors.eta1()
                : Objectives.isBetter(candidate.mean(), centreMean);
        // The sample's point is what gets recommended, and it need not be where the mean was seen.
        if (!better || Double.isNaN(candidate.sample().mean())) {
            radius = Math.min(factors.gamma2() * radius, largestRadius);
            simOpt.hinderedBy(
                    predicted > 0 ? "a step fell short of the predicted decrease" : "the model predicted no decrease");
            return false;
        }
        centre = candidate.x();
        incumbent = candidate.sample();
        simOpt.recommend(incumbent.x());
        radius = Math.min(ratio >= factors.eta2() ? factors.gamma1() * radius : radius, largestRadius);
        return true;
    }
}
