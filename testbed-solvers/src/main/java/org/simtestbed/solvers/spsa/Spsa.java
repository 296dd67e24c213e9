package org.simtestbed.solvers.spsa;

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

/** Simultaneous perturbation stochastic approximation, with gains calibrated by a pilot. */
@AutoService(Solver.class)
@About(
        id = "SPSA",
        title = "Simultaneous perturbation stochastic approximation",
        summary = "Estimates the whole gradient from two points, on either side of the iterate along a random diagonal,"
                + " and steps against it with a decaying gain. A pilot at the start sets the gains.",
        source = "Spall (1998), Implementation of the simultaneous perturbation algorithm for stochastic optimization,"
                + " IEEE Transactions on Aerospace and Electronic Systems 34(3)",
        notes = {
            "The first perturbation is the standard deviation of the objective at the start, so it depends on the"
                    + " objective's units. Differences are divided by it, not by the decayed perturbation as in the paper.",
            "An iterate is never simulated itself: it is scored from its two neighbours, one iteration later.",
            "If bounds block both neighbours the score is 0, which no later iterate beats when the objective is positive.",
            "A step is shortened as a whole, so one coordinate that pushes against its bound stops all the others.",
            "A pilot that sees no difference makes the gain enormous.",
            "`gavg` acts on the pilot alone."
        })
public record Spsa(Options factors) implements Solver {
    /** The factors. */
    public record Options(
            @Factor(value = "0.602", above = 0, doc = "Exponent by which the gain decays")
            double alpha,

            @Factor(value = "0.101", above = 0, doc = "Exponent by which the perturbation decays")
            double gamma,

            @Factor(value = "0.1", above = 0, doc = "Intended size of the first step")
            double step,

            @Factor(value = "1", min = 1, doc = "Gradient estimates averaged in each group of the pilot")
            int gavg,

            @Factor(value = "30", min = 1, doc = "Replications at each point")
            int nReps,

            @Factor(value = "2", min = 1, doc = "Points in the pilot; a multiple of twice gavg")
            int nLoss,

            @Factor(
                    value = "0.6666666666666666",
                    above = 0,
                    max = 1,
                    doc = "Share of the budget from which the number of iterations is predicted")
            double evalPct,

            @Factor(value = "0.1", above = 0, max = 1, doc = "Stability constant, as a share of predicted iterations")
            double iterPct) {
        public Options {
            Factors.check(Options.class, alpha, gamma, step, gavg, nReps, nLoss, evalPct, iterPct);
            long twice = 2L * gavg;
            Require.factor(
                    nLoss % twice == 0, "n_loss", "must be a multiple of twice gavg, " + twice + ", but is " + nLoss);
        }
    }

    public Spsa() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public Scope scope() {
        return new Scope(Variables.CONTINUOUS, Constraints.BOX);
    }

    @Override
    public boolean usesGradients() {
        return false;
    }

    @Override
    public void solve(Search search) {
        SimOptSearch.run(search, simOpt -> new SpsaRun(factors, simOpt, search).run());
    }
}
