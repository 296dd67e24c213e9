package org.simtestbed.solvers.strong;

import com.google.auto.service.AutoService;
import java.util.Optional;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.problem.Constraints;
import org.simtestbed.problem.Require;
import org.simtestbed.problem.Variables;
import org.simtestbed.solver.Scope;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Task;
import org.simtestbed.solver.simopt.SimOptSearch;

/** The stochastic trust-region response-surface method. */
@AutoService(Solver.class)
@About(
        id = "STRONG",
        title = "Stochastic trust-region response-surface method",
        summary = "Builds a local model from differences, linear while the radius is large and quadratic once it is"
                + " small, and moves to its Cauchy point if enough of the predicted decrease appears. When a quadratic"
                + " model fails, it tries again with growing samples.",
        source = "Chang, Hong and Wan (2013), Stochastic trust-region response-surface method (STRONG), INFORMS Journal"
                + " on Computing 25(2)",
        notes = {
            "The radius only chooses between the two models. Differences and steps always reach `delta_T`, so set that"
                    + " to the problem's scale; with common random numbers a rejected step is repeated nearly as it was.",
            "Differences along the axes replace the paper's designs and regression, and any decrease counts as"
                    + " significant. The problem's own gradients are ignored.",
            "On a bound the Hessian's formulas omit terms, so its curvature there is wrong.",
            "The Hessian simulates the gradient's points a second time.",
            "A step is shortened as a whole, so one coordinate that pushes against its bound stops all the others.",
            "The first recommendation comes after `n0` replications."
        })
public record Strong(Options factors) implements Solver {
    /** The factors. */
    public record Options(
            @Factor(value = "10", min = 1, doc = "Replications at the start")
            int n0,

            @Factor(value = "10", min = 1, doc = "Replications at each later point, at first")
            int nR,

            @Factor(value = "1e-7", above = 0, doc = "Distance within which a point is on a bound")
            double sensitivity,

            @Factor(value = "1.2", above = 0, doc = "Radius at or below which the model is quadratic")
            double deltaThreshold,

            @Factor(
                    name = "delta_T",
                    value = "2",
                    above = 0,
                    doc = "First radius, and the reach of all differences and steps; above delta_threshold")
            double deltaT,

            @Factor(
                    name = "eta_0",
                    value = "0.01",
                    above = 0,
                    below = 1,
                    doc = "Share of the predicted decrease that accepts a step")
            double eta0,

            @Factor(
                    name = "eta_1",
                    value = "0.3",
                    above = 0,
                    below = 1,
                    doc = "Share of the predicted decrease that enlarges the radius; above eta_0")
            double eta1,

            @Factor(name = "gamma_1", value = "0.9", above = 0, below = 1, doc = "Multiplies the radius on a rejection")
            double gamma1,

            @Factor(name = "gamma_2", value = "1.11", above = 1, doc = "Multiplies the radius after a very good step")
            double gamma2,

            @Factor(value = "2", min = 2, doc = "Multiplies the replications from the third model of an iteration on")
            int lambda,

            @Factor(name = "lambda_2", value = "1.01", above = 1, doc = "Multiplies the replications in each iteration")
            double lambda2) {
        public Options {
            Object[] values = {n0, nR, sensitivity, deltaThreshold, deltaT, eta0, eta1, gamma1, gamma2, lambda, lambda2
            };
            Factors.check(Options.class, values);
            Require.above("delta_T", deltaT, "delta_threshold", deltaThreshold);
            Require.above("eta_1", eta1, "eta_0", eta0);
        }
    }

    public Strong() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public Scope scope() {
        return new Scope(Variables.CONTINUOUS, Constraints.BOX);
    }

    @Override
    public Optional<String> objection(Task task) {
        return task.budgetObjection(factors.n0(), "the start");
    }

    @Override
    public boolean usesGradients() {
        return false;
    }

    @Override
    public void solve(Search search) {
        SimOptSearch.run(search, simOpt -> new ResponseSurfaceSearch(factors, simOpt).run());
    }
}
