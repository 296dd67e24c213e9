package org.simtestbed.solvers.neldermead;

import com.google.auto.service.AutoService;
import java.util.Optional;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.problem.Constraints;
import org.simtestbed.problem.Variables;
import org.simtestbed.solver.Scope;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Task;
import org.simtestbed.solver.simopt.SimOptSearch;

/** The simplex search of Nelder and Mead, on sample means. */
@AutoService(Solver.class)
@About(
        id = "NELDMD",
        title = "Nelder-Mead",
        summary = "Keeps d + 1 points and replaces the worst by its reflection through the others, expanding,"
                + " contracting or shrinking the simplex as the sample means suggest.",
        source = "Barton and Ivey (1996), Nelder-Mead simplex modifications for simulation optimization,"
                + " Management Science 42(7)",
        notes = {
            "A reflection that leaves the bounds shrinks the whole simplex. The test for that is exact, so rounding"
                    + " alone often sets it off, even without bounds, and the simplex collapses early.",
            "A best vertex that comes from the first simplex or from such a shrink is not recommended.",
            "An expansion is kept if it beats the best vertex, even when the reflection was better still.",
            "Vertices are never sampled again, and the paper's other changes for noise are absent too.",
            "Coordinates nearer to zero than `sensitivity` become zero.",
            "If any bound is infinite, the first simplex is the start and d of the problem's random solutions."
        })
public record NelderMead(Options factors) implements Solver {
    /** The factors. */
    public record Options(
            @Factor(value = "30", min = 1, doc = "Replications at each point")
            int r,

            @Factor(value = "1", above = 0, doc = "Coefficient of reflection")
            double alpha,

            @Factor(value = "2", above = 1, doc = "Coefficient of expansion")
            double gammap,

            @Factor(value = "0.5", above = 0, below = 1, doc = "Coefficient of contraction")
            double betap,

            @Factor(value = "0.5", above = 0, below = 1, doc = "Coefficient of shrinking")
            double delta,

            @Factor(value = "1e-7", above = 0, doc = "Margin kept from the bounds")
            double sensitivity,

            @Factor(value = "0.1", above = 0, doc = "Edges of the first simplex, as a share of each variable's range")
            double initialSpread) {
        public Options {
            Factors.check(Options.class, r, alpha, gammap, betap, delta, sensitivity, initialSpread);
        }
    }

    public NelderMead() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public Scope scope() {
        return new Scope(Variables.CONTINUOUS, Constraints.BOX);
    }

    @Override
    public Optional<String> objection(Task task) {
        return task.budgetObjection(factors.r() * (task.dimension() + 1L), "its first simplex");
    }

    @Override
    public boolean usesGradients() {
        return false;
    }

    @Override
    public void solve(Search search) {
        SimOptSearch.run(search, simOpt -> new Simplex(factors, simOpt).run(search));
    }
}
