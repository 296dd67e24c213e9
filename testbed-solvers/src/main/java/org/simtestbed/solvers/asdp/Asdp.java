package org.simtestbed.solvers.asdp;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Optional;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Configurable;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.random.RandomStream;
import org.simtestbed.solver.Sample;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Task;
import org.simtestbed.solver.support.FactorLists;

/**
 * Adaptive search with discarding and penalization: Algorithm 1 of Hu and Andradóttir (2014), with the strategies of
 * their section 4 unless others are given. Immutable.
 */
@AutoService(Solver.class)
@About(
        id = "ASDP",
        title = "Adaptive search with discarding and penalization",
        summary = "Samples points globally and near the best, resamples the promising ones, penalizes those that look"
                + " infeasible or borderline, and discards the inferior. It converges from inside the feasible region.",
        source = "Hu and Andradóttir (2014), A penalty function approach for simulation optimization with stochastic"
                + " constraints, Winter Simulation Conference",
        notes = {
            "Theorem 1 gives almost sure convergence when the objective has 2l moments and the constraints 2w, with"
                    + " c(l - 1) > 3, c(l - 1) - 2 gamma_1 l > 3 and c(w - 1) - 2 gamma_2 w > 3, gamma_2 > 0, and a"
                    + " penalty that in the end exceeds the gap between the unconstrained and the constrained optimum."
                    + " With all moments finite, as for normal noise, c > 2 gamma_1 and c > 2 gamma_2 suffice.",
            "The paper's constants fit its example only: discard_scale 10, margin_scale 3.1623, temperature 1,"
                    + " penalty_scale 1 and radius 0.2. Any of the first four that is not given comes from a pilot, which"
                    + " is charged to the budget and whose points, the start among them, join the search.",
            "Common random numbers are off by default, since they would cancel additive noise.",
            "If every point is penalized, the best objective among them is recommended, feasible or not."
        })
public final class Asdp implements Solver {
    /** The factors. With i the number of points sampled, the letters are the paper's. */
    public record Options(
            @Factor(value = "0.5", above = 0, max = 1, doc = "p: the chance that a new point is global, not local")
            double globalProbability,

            @Factor(
                    above = 0,
                    doc =
                            "r: reach of a local sample, for all variables or for each; else 1% of the range. At least 1 for an integer")
            Optional<double[]> radius,

            @Factor(
                    value = "1.1",
                    min = 1,
                    max = 10,
                    doc = "v: the i-th point is sampled in iteration floor(i^v); the others resample")
            double samplingExponent,

            @Factor(value = "0.5", above = 0, max = 10, doc = "c: every kept point has at least ceil(i^c) replications")
            double replicationExponent,

            @Factor(value = "1", min = 1, doc = "Replications in a resampling iteration")
            int resampleSize,

            @Factor(value = "0.5", min = 0, max = 10, doc = "The penalty is penalty_scale * i^penalty_exponent")
            double penaltyExponent,

            @Factor(
                    name = "gamma_1",
                    value = "0.2",
                    min = 0,
                    doc = "A point is discarded if it trails by more than D1 / i^gamma_1")
            double gamma1,

            @Factor(
                    name = "gamma_2",
                    value = "0.2",
                    above = 0,
                    doc = "A point is penalized unless it has a slack of D2 / i^gamma_2")
            double gamma2,

            @Factor(above = 0, doc = "D1; else the objective's noise deviation in the pilot")
            Optional<Double> discardScale,

            @Factor(
                    min = 0,
                    doc =
                            "D2, for all constraints or for each; else the noise deviation in the pilot, up to half the largest slack")
            Optional<double[]> marginScale,

            @Factor(above = 0, doc = "T: how evenly resampling spreads; else a tenth of D1")
            Optional<Double> temperature,

            @Factor(above = 0, doc = "Multiplier of the penalty; else the range of the objective in the pilot")
            Optional<Double> penaltyScale,

            @Factor(value = "10", min = 2, doc = "Points in the pilot, as far as a quarter of the budget allows")
            int pilotPoints,

            @Factor(value = "5", min = 2, doc = "Replications at each point of the pilot")
            int pilotReplications) {
        public Options {
            Object[] values = {
                globalProbability, radius, samplingExponent, replicationExponent, resampleSize,
                penaltyExponent, gamma1, gamma2, discardScale, marginScale,
                temperature, penaltyScale, pilotPoints, pilotReplications
            };
            Factors.check(Options.class, values);
        }
    }

    /** Proposes the next point (step 5). */
    @FunctionalInterface
    public interface Sampling {
        /** Returns a point, given the best so far; there is none at the very start. */
        double[] next(Search search, Optional<double[]> best);
    }

    /** Chooses the point to simulate further (step 15). */
    @FunctionalInterface
    public interface Resampling {
        /** Returns one of the kept points, whose penalized means are those of the last sampling iteration. */
        Candidate choose(List<Candidate> kept, RandomStream random);
    }

    /** Decides whether a new point is kept (step 6). It is not asked about the very first. */
    @FunctionalInterface
    public interface Acceptance {
        /** Judges a point that has one replication. It may take more. */
        boolean accepts(Sample newcomer, Candidate best);
    }

    /** A kept point with its penalized mean F, of which less is better. */
    public record Candidate(Sample sample, double penalizedMean) {}

    private final Options factors;
    private final Optional<Sampling> sampling;
    private final Optional<Resampling> resampling;
    private final Acceptance acceptance;

    public Asdp() {
        this(Factors.defaults(Options.class));
    }

    public Asdp(Options factors) {
        this(factors, Optional.empty(), Optional.empty(), (newcomer, best) -> true);
    }

    private Asdp(Options factors, Optional<Sampling> sampling, Optional<Resampling> resampling, Acceptance acceptance) {
        this.factors = factors;
        this.sampling = sampling;
        this.resampling = resampling;
        this.acceptance = acceptance;
    }

    /** Returns this solver with another sampling strategy than the mix of global and local points. */
    public Asdp withSampling(Sampling strategy) {
        return new Asdp(factors, Optional.of(strategy), resampling, acceptance);
    }

    /** Returns this solver with another resampling strategy than Boltzmann weights. */
    public Asdp withResampling(Resampling strategy) {
        return new Asdp(factors, sampling, Optional.of(strategy), acceptance);
    }

    /** Returns this solver with an acceptance criterion, in place of accepting every point. */
    public Asdp withAcceptance(Acceptance criterion) {
        return new Asdp(factors, sampling, resampling, criterion);
    }

    @Override
    public Options factors() {
        return factors;
    }

    @Override
    public Optional<Configurable> withFactors(Record changed) {
        return Optional.of(new Asdp((Options) changed, sampling, resampling, acceptance));
    }

    @Override
    public void solve(Search search) {
        search.recommend(search.initialSolution());
        List<Sample> pilot = Constants.needPilot(factors, search) ? Constants.pilot(factors, search) : List.of();
        Constants constants = Constants.of(factors, search, pilot);
        search.note("constants", constants.toString());
        Sampling sampler = sampling.orElseGet(() -> BalancedSampling.of(factors, search));
        new AsdpRun(search, factors, constants, pilot).run(sampler, resampling, acceptance);
    }

    @Override
    public Optional<String> objection(Task task) {
        int pilot = 2 * factors.pilotReplications();
        if (Constants.needPilot(factors, task) && task.budget() <= pilot) {
            return Optional.of("its pilot needs a budget above " + pilot);
        }
        return FactorLists.objection("radius", factors.radius(), task.dimension(), "variable")
                .or(() -> FactorLists.objection(
                        "margin_scale", factors.marginScale(), task.constraintCount(), "constraint"));
    }

    @Override
    public boolean commonRandomNumbers() {
        return false;
    }

    @Override
    public boolean usesGradients() {
        return false;
    }
}
