package org.simtestbed.solvers.rspline;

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
import org.simtestbed.solver.support.Recommender;
import org.simtestbed.solver.support.SearchBox;

/** R-SPLINE of Wang, Pasupathy and Schmeiser (2013): a local search on a lattice, repeated with growing samples. */
@AutoService(Solver.class)
@About(
        id = "RSPLINE",
        title = "Retrospective search with piecewise-linear interpolation and neighbourhood enumeration",
        summary =
                "Solves a sequence of sample problems with growing sample sizes, each from the last one's solution. It"
                        + " alternates line searches along an interpolated gradient with a look at the neighbours, and finds a local minimum.",
        source =
                "Wang, Pasupathy and Schmeiser (2013), Integer-ordered simulation optimization using R-SPLINE, ACM TOMACS 23(3)",
        notes = {
            "Not checked against the paper, whose pseudocode was not at hand.",
            "Our own choices: rounding to the nearest point by default, as KSL does, and a work limit above 0 in one dimension.",
            "Checked against: PyMOSO 1.1.0, point by point and by whole runs, with rounding set to down.",
            "The paper draws new random numbers in each iteration. With common random numbers an iteration here repeats the last one's and adds some.",
            "Under an equality constraint no unit move stays in the domain, so it hardly moves."
        })
public record RSpline(Options factors) implements Solver {
    /** How a line search reaches the lattice. */
    public enum Rounding {
        NEAREST,
        DOWN
    }

    /** The factors. */
    public record Options(
            @Factor(
                    value = "2",
                    above = 0,
                    doc = "Iteration k has samples of sample_base * sample_growth^k, rounded up")
            double sampleBase,

            @Factor(value = "1.1", above = 1, doc = "The growth of the sample size")
            double sampleGrowth,

            @Factor(
                    value = "8",
                    above = 0,
                    doc =
                            "Iteration k may do the work of search_base * max(1, variables - 1) * search_growth^k replications")
            double searchBase,

            @Factor(value = "1.2", above = 1, doc = "The growth of the work limit")
            double searchGrowth,

            @Factor(value = "nearest", doc = "How a line search reaches the lattice; down is what PyMOSO does")
            Rounding rounding) {
        public Options {
            Factors.check(Options.class, sampleBase, sampleGrowth, searchBase, searchGrowth, rounding);
        }
    }

    public RSpline() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public void solve(Search search) {
        Recommender recommender = new Recommender(search);
        SearchBox box = SearchBox.of(search);
        if (box.stopsAtSinglePoint(search)) {
            return;
        }
        for (long k = 1; ; k++) {
            SampleProblem problem = schedule().sampleProblem(search, k, sample -> true);
            Spline spline = new Spline(
                    problem, box, factors.rounding(), search.random()::uniform, recommender.answer(), x -> {});
            recommender.recommend(spline.search(schedule().workLimit(box, k)));
            spline.noteIfStuck(search);
        }
    }

    @Override
    public Optional<String> objection(Task task) {
        return schedule().objection(task);
    }

    @Override
    public Scope scope() {
        return new Scope(Variables.INTEGER, Constraints.DETERMINISTIC);
    }

    @Override
    public boolean usesGradients() {
        return false;
    }

    Schedule schedule() {
        return new Schedule(factors.sampleBase(), factors.sampleGrowth(), factors.searchBase(), factors.searchGrowth());
    }
}
