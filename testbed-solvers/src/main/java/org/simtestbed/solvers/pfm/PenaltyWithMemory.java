package org.simtestbed.solvers.pfm;

import com.google.auto.service.AutoService;
import java.util.Optional;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Configurable;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Subproblem;
import org.simtestbed.solver.Task;
import org.simtestbed.solver.wrapper.InnerSolver;
import org.simtestbed.solver.wrapper.Wrapper;

/** The penalty function with memory of Park and Kim (2015), in its version with constant factors. */
@AutoService(Solver.class)
@About(
        id = "PFM",
        title = "Penalty function with memory",
        summary =
                "Lets a solver that knows no stochastic constraints take them, by adding a penalty to the objective. Each point"
                        + " has its own weights, which grow at every visit while it looks infeasible, and shrink while it does not.",
        source =
                "Park and Kim (2015), Penalty function with memory for discrete optimization via simulation with stochastic"
                        + " constraints, Operations Research 63(5)",
        notes = {
            "From memory, not checked against the paper: the three numeric defaults. With them a point on the border is in the end unpenalized with a chance of 0.9. The paper's adaptive factors are left out.",
            "Our own choices: the automatic inner solver, and weights kept between 1e-100 and 1e100.",
            "Checked against: a reading of KSL for the weights, a passage of Park's dissertation for the penalty, and runs of a separate program of our own.",
            "The memory helps only if points are visited again, as by COMPASS, RSPLINE or RULER. With a continuous inner solver it is a fixed, steep penalty on one noisy mean, and AUGLAG suits better.",
            "It fits a problem if the inner solver does once the stochastic constraints and the gradients are taken away. Without such constraints it is the inner solver itself, under the wrapper's crn_across_solns.",
            "Under a chance constraint it ends well outside, unless the inner solver's samples are large enough to see the rare event several times. Set that size in inner_factors.",
            "initial_penalty is in units of the objective for a unit of a constraint. It must be well above what that unit saves, so raise it for a huge objective or tiny constraints.",
            "An inner solver that stores a mean keeps the penalty of that moment."
        })
public record PenaltyWithMemory(Options factors, InnerSolver inner) implements Wrapper {
    /** The factors. */
    public record Options(
            InnerSolver.Options inner,

            @Factor(value = "1e6", above = 0, doc = "The first weight of a violation, at every point")
            double initialPenalty,

            @Factor(
                    value = "1.140175425099138",
                    above = 1,
                    doc =
                            "The factor on a weight after a visit at which the point looks infeasible; by default the root of 1.3")
            double appreciation,

            @Factor(value = "0.0054", above = 0, below = 1, doc = "The factor on a weight after any other visit")
            double depreciation) {
        public Options {
            Factors.check(Options.class, inner, initialPenalty, appreciation, depreciation);
        }
    }

    public PenaltyWithMemory() {
        this(Factors.defaults(Options.class));
    }

    public PenaltyWithMemory(Options factors) {
        this(factors, InnerSolver.of(factors.inner()));
    }

    @Override
    public Optional<Configurable> withFactors(Record changed) {
        Options options = (Options) changed;
        return Optional.of(new PenaltyWithMemory(options, inner.with(options.inner())));
    }

    @Override
    public Wrapper withInner(InnerSolver solver) {
        return new PenaltyWithMemory(
                new Options(solver.options(), factors.initialPenalty(), factors.appreciation(), factors.depreciation()),
                solver);
    }

    @Override
    public boolean commonRandomNumbers() {
        return false;
    }

    @Override
    public void solve(Search search) {
        inner.run(search, penalized(search, search.commonRandomNumbers()), search::recommend);
    }

    @Override
    public Optional<String> objection(Task task) {
        return inner.objection(task, penalized(task, false));
    }

    private Subproblem penalized(Task task, boolean commonRandomNumbers) {
        Subproblem whole = Subproblem.of(task);
        return task.constraintCount() == 0
                ? whole
                : whole.penalizedBy(new Memories(factors, task.constraintCount(), commonRandomNumbers));
    }
}
