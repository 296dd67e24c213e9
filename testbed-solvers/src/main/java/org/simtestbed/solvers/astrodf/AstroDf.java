package org.simtestbed.solvers.astrodf;

import com.google.auto.service.AutoService;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.problem.Constraints;
import org.simtestbed.problem.Require;
import org.simtestbed.problem.Variables;
import org.simtestbed.solver.Scope;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.simopt.SimOptSearch;

/** Adaptive sampling trust-region optimization. */
@AutoService(Solver.class)
@About(
        id = "ASTRODF",
        title = "ASTRO-DF",
        summary = "A trust-region method that takes more replications as the radius shrinks. Its quadratic model passes"
                + " through 2d + 1 points, or comes from the problem's gradients and a BFGS matrix.",
        source = "Shashaani, Hashemi and Pasupathy (2018), SIAM Journal on Optimization 28(4); Ha, Shashaani and"
                + " Tran-Dinh (2021), Winter Simulation Conference, doi:10.1109/WSC52266.2021.9715529",
        notes = {
            "By default it uses the problem's gradients, which the derivative-free method of the papers does not.",
            "Without gradients the Cauchy step is twice too long. It often ends where the model predicts no change, and"
                    + " rounding then decides whether it is accepted; rounding also picks among equally distant old points.",
            "A coordinate that reaches a bound is put 0.01 inside it, whatever the problem's scale, and the model is"
                    + " fitted as if it had not been moved.",
            "When a model needed several designs and a design point is accepted, the recommended point is its"
                    + " counterpart in the first design.",
            "A trial point whose mean is near zero for its noise is replaced by the best design point, even a worse one.",
            "Sample sizes scale with the objective's level at the start, so adding a constant changes them. With"
                    + " gradients they scale with its slope, and heed the noise of the first derivative alone.",
            "The first radius can exceed the largest that later iterations allow.",
            "The BFGS matrix may become indefinite, and without `easy_solve` its first row serves as its diagonal.",
            "Without `easy_solve` the sub-problem is solved exactly, so runs differ from SimOpt's, which approximates it."
        })
public record AstroDf(Options factors) implements Solver {
    /** The factors. */
    public record Options(
            @Factor(name = "eta_1", value = "0.1", above = 0, doc = "Share of predicted decrease that accepts a step")
            double eta1,

            @Factor(
                    name = "eta_2",
                    value = "0.8",
                    above = 0,
                    doc = "Share of the predicted decrease that enlarges the radius; above eta_1")
            double eta2,

            @Factor(name = "gamma_1", value = "2.5", above = 1, doc = "Multiplies the radius after a very good step")
            double gamma1,

            @Factor(name = "gamma_2", value = "0.5", above = 0, below = 1, doc = "Multiplies the radius on a rejection")
            double gamma2,

            @Factor(value = "5", min = 3, doc = "Scale of the least sample size")
            int lambdaMin,

            @Factor(value = "true", doc = "Take the Cauchy step instead of minimizing the model")
            boolean easySolve,

            @Factor(value = "true", doc = "Let one earlier point serve in each design")
            boolean reusePoints,

            @Factor(
                    value = "0.1",
                    min = 0,
                    doc = "Decrease, per squared radius, at which a design point may replace the trial point")
            double psSufficientReduction,

            @Factor(value = "true", doc = "Use the problem's gradients if it has them")
            boolean useGradients) {
        public Options {
            Object[] values = {
                eta1, eta2, gamma1, gamma2, lambdaMin, easySolve, reusePoints, psSufficientReduction, useGradients
            };
            Factors.check(Options.class, values);
            Require.above("eta_2", eta2, "eta_1", eta1);
        }
    }

    public AstroDf() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public Scope scope() {
        return new Scope(Variables.CONTINUOUS, Constraints.BOX);
    }

    @Override
    public boolean usesGradients() {
        return factors.useGradients();
    }

    @Override
    public void solve(Search search) {
        SimOptSearch.run(search, simOpt -> new TrustRegionSearch(factors, simOpt).run());
    }
}
