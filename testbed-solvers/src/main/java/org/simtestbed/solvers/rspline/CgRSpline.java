package org.simtestbed.solvers.rspline;

import com.google.auto.service.AutoService;
import java.util.Optional;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.problem.Constraints;
import org.simtestbed.problem.Variables;
import org.simtestbed.random.PortableMath;
import org.simtestbed.solver.Objectives;
import org.simtestbed.solver.Sample;
import org.simtestbed.solver.Scope;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Task;
import org.simtestbed.solver.support.Recommender;
import org.simtestbed.solver.support.SearchBox;

/** cgR-SPLINE of Nagaraj and Pasupathy (2015): restarts of {@link RSpline} under relaxed stochastic constraints. */
@AutoService(Solver.class)
@About(
        id = "CGRSPLINE",
        title = "Constrained global R-SPLINE",
        summary =
                "Restarts R-SPLINE from random points with growing budgets, and keeps the best result that is likely to be"
                        + " feasible. It relaxes the stochastic constraints by an amount that shrinks more slowly than the standard"
                        + " error, so that a solution on the border is kept ever more surely.",
        source =
                "Nagaraj and Pasupathy (2015), Stochastically constrained simulation optimization on integer-ordered spaces:"
                        + " the cgR-SPLINE algorithm, preprint",
        notes = {
            "Not checked against the paper beyond its abstract.",
            "Our own choices: the local search is RSPLINE's, which differs from the authors' and can give other results; the first attempt begins at the initial solution, and its points are recommended until there is an incumbent.",
            "Checked against: a reading of an adapted copy of Nagaraj's MATLAB program of 2017, for the tests of feasibility, the restarts and the comparison, and runs of a separate program of our own.",
            "An infeasible point can be recommended at any budget, which is the price of the relaxation. With the first samples of 9, a violation of 0.37 standard deviations of one replication passes; in many dimensions a small budget never gets to larger samples.",
            "It cannot walk from an infeasible point to a feasible one. If no start passes its test, the initial solution stays.",
            "The authors draw new random numbers in each iteration. With common random numbers all restarts here share their first replications, so an unlucky draw of a constraint persists."
        })
public record CgRSpline(Options factors) implements Solver {
    private static final double DOUBT_DECAY = 0.65;

    /** The factors. */
    public record Options(
            @Factor(
                    value = "8",
                    above = 1,
                    doc = "Iteration k of a restart has samples of sample_base * sample_growth^k, rounded up")
            double sampleBase,

            @Factor(value = "1.1", above = 1, doc = "The growth of the sample size")
            double sampleGrowth,

            @Factor(
                    value = "100",
                    above = 0,
                    doc =
                            "Iteration k may do the work of search_base * max(1, variables - 1) * search_growth^k replications (ours)")
            double searchBase,

            @Factor(value = "1.2", above = 1, doc = "The growth of the work limit")
            double searchGrowth,

            @Factor(
                    value = "500",
                    min = 1,
                    doc = "Restart r iterates until it has used restart_budget * r^restart_exponent replications")
            double restartBudget,

            @Factor(value = "1.5", min = 0, doc = "The growth of the restarts' budgets")
            double restartExponent,

            @Factor(
                    value = "0.45",
                    min = 0.1,
                    below = 0.5,
                    doc = "A sample of m passes if each constraint's mean is at most its deviation / m^relaxation")
            double relaxation,

            @Factor(
                    value = "0.95",
                    above = 0,
                    below = 1,
                    doc =
                            "Restart r asks for a chance of feasibility of confidence * (1 - 0.65^(r + 1)). This is no guarantee")
            double confidence) {
        public Options {
            Factors.check(
                    Options.class,
                    sampleBase,
                    sampleGrowth,
                    searchBase,
                    searchGrowth,
                    restartBudget,
                    restartExponent,
                    relaxation,
                    confidence);
        }
    }

    public CgRSpline() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public void solve(Search search) {
        Recommender recommender = new Recommender(search);
        SearchBox box = SearchBox.of(search);
        if (box.stopsAtSinglePoint(search)) {
            return;
        }
        Relaxation relaxation = new Relaxation(search.constraintCount(), factors.relaxation());
        Restarts restarts = new Restarts(search, box, schedule(), relaxation);
        try {
            Sample incumbent = restarts.next(restartBudget(1), level(1), recommender::recommend);
            for (long r = 2; ; r++) {
                recommender.recommend(incumbent.x());
                Sample candidate = restarts.next(restartBudget(r), level(r), x -> {});
                incumbent = better(incumbent, candidate, relaxation, level(r));
            }
        } finally {
            if (!restarts.hasPassed()) {
                search.note(
                        "feasibility",
                        "no start passed the test of the constraints, so the initial solution stays; give it a feasible one");
            }
        }
    }

    @Override
    public Optional<String> objection(Task task) {
        return schedule().objection(task);
    }

    @Override
    public Scope scope() {
        return new Scope(Variables.INTEGER, Constraints.STOCHASTIC);
    }

    @Override
    public boolean usesGradients() {
        return false;
    }

    double restartBudget(long r) {
        return Math.ceil(factors.restartBudget() * PortableMath.pow((double) r, factors.restartExponent()));
    }

    double level(long r) {
        return factors.confidence() * (1 - PortableMath.pow(DOUBT_DECAY, (double) r + 1));
    }

    private static Sample better(Sample incumbent, Sample candidate, Relaxation relaxation, double level) {
        int size = Math.max(incumbent.count(), candidate.count());
        incumbent.extend(size - incumbent.count());
        candidate.extend(size - candidate.count());
        boolean wins = !relaxation.isGood(incumbent, level) || Objectives.isBetter(candidate.mean(), incumbent.mean());
        return wins && relaxation.isGood(candidate, level) && !Double.isNaN(candidate.mean()) ? candidate : incumbent;
    }

    private Schedule schedule() {
        return new Schedule(factors.sampleBase(), factors.sampleGrowth(), factors.searchBase(), factors.searchGrowth());
    }
}
