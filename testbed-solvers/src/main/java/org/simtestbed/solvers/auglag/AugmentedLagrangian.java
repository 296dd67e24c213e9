package org.simtestbed.solvers.auglag;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.simtestbed.Numbers;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Configurable;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.solver.Sample;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Subproblem;
import org.simtestbed.solver.Task;
import org.simtestbed.solver.support.Recommender;
import org.simtestbed.solver.wrapper.InnerSolver;
import org.simtestbed.solver.wrapper.Wrapper;

/** The method of multipliers of Hestenes (1969) and Powell (1969), in Rockafellar's form for inequalities (1973). */
@AutoService(Solver.class)
@About(
        id = "AUGLAG",
        title = "Augmented Lagrangian",
        summary =
                "Lets a solver that knows no stochastic constraints take them. It runs that solver several times on the objective"
                        + " plus a price and a quadratic penalty for each constraint, and corrects the prices in between. It suits"
                        + " continuous problems.",
        source =
                "The method of multipliers of Hestenes (1969) and Powell (1969), in Rockafellar's form for inequalities (1973)",
        notes = {
            "From memory, not checked against the papers: the added term and the update of the multipliers.",
            "Our own choices: the pilot, the stages, the rule for the penalty and the automatic inner solver. They carry no proof of convergence under noise.",
            "Checked against: nothing outside, only runs of a separate program of our own.",
            "It aims at the border, so where a constraint binds about half of its answers are slightly infeasible.",
            "Under a chance constraint it ends well outside, unless the inner solver's samples are large enough to see the rare event several times. Set that size in inner_factors.",
            "It fits a problem if the inner solver fits one stage's budget once the stochastic constraints and the gradients are taken away. Without such constraints it is the inner solver itself, under the wrapper's crn_across_solns."
        })
public record AugmentedLagrangian(Options factors, InnerSolver inner) implements Wrapper {
    private static final int PILOT_POINTS = 10;
    private static final int PILOT_REPLICATIONS = 5;
    private static final int PILOT = PILOT_POINTS * PILOT_REPLICATIONS;
    private static final int LEAST_STAGE = 20;

    /** The factors. */
    public record Options(
            InnerSolver.Options inner,

            @Factor(value = "5", min = 1, doc = "Runs of the inner solver (ours)")
            int stages,

            @Factor(
                    value = "10",
                    above = 0,
                    doc = "The first weight of a squared violation, in units of the outputs' spread in a pilot (ours)")
            double penalty,

            @Factor(value = "2", min = 1, doc = "The factor on a weight that has not brought its violation down (ours)")
            double penaltyGrowth) {
        public Options {
            Factors.check(Options.class, inner, stages, penalty, penaltyGrowth);
        }
    }

    public AugmentedLagrangian() {
        this(Factors.defaults(Options.class));
    }

    public AugmentedLagrangian(Options factors) {
        this(factors, InnerSolver.of(factors.inner()));
    }

    @Override
    public Optional<Configurable> withFactors(Record changed) {
        Options options = (Options) changed;
        return Optional.of(new AugmentedLagrangian(options, inner.with(options.inner())));
    }

    @Override
    public Wrapper withInner(InnerSolver solver) {
        return new AugmentedLagrangian(
                new Options(solver.options(), factors.stages(), factors.penalty(), factors.penaltyGrowth()), solver);
    }

    @Override
    public boolean commonRandomNumbers() {
        return false;
    }

    @Override
    public void solve(Search search) {
        if (search.constraintCount() == 0) {
            inner.run(search, Subproblem.of(search), search::recommend);
            return;
        }
        Recommender recommender = new Recommender(search);
        Multipliers multipliers = Multipliers.of(pilot(search), search.constraintCount(), factors.penalty());
        double[] start = search.initialSolution();
        for (int stage = 1; ; stage++) {
            search.note("multipliers", multipliers.toString());
            boolean last = stage == factors.stages();
            Subproblem part =
                    Subproblem.of(search).startingAt(start).withBudget(last ? search.remaining() : innerBudget(search));
            inner.run(search, part.penalizedBy(multipliers), recommender::recommend);
            if (last) {
                return;
            }
            multipliers.update(search.evaluate(recommender.answer(), updateSize(search)), factors.penaltyGrowth());
            start = inDomain(search, recommender.answer(), start);
        }
    }

    @Override
    public Optional<String> objection(Task task) {
        if (task.constraintCount() == 0) {
            return inner.objection(task, Subproblem.of(task));
        }
        String purpose = "a pilot and " + Numbers.count(factors.stages(), "stage");
        return task.budgetObjection(PILOT + (long) LEAST_STAGE * factors.stages(), purpose)
                .or(() -> inner.objection(
                        task, Subproblem.of(task).withBudget(innerBudget(task)).penalizedBy(sample -> 0)));
    }

    private static List<Sample> pilot(Search search) {
        List<Sample> samples = new ArrayList<>();
        double[] start = search.initialSolution();
        for (int n = 0; n < PILOT_POINTS; n++) {
            double[] x = n == 0 ? start : inDomain(search, search.randomSolution(), start);
            samples.add(search.evaluate(x, PILOT_REPLICATIONS));
        }
        return samples;
    }

    // Some problems' random solutions have fractions, and some solvers overshoot a bound by rounding.
    private static double[] inDomain(Task task, double[] x, double[] fallback) {
        return task.domain().project(x).orElse(fallback);
    }

    private long stageBudget(Task task) {
        return (task.budget() - PILOT) / factors.stages();
    }

    private int updateSize(Task task) {
        return (int) Math.min(Math.max(2, stageBudget(task) / 10), Integer.MAX_VALUE);
    }

    /** Returns the least budget that the inner solver gets. */
    private long innerBudget(Task task) {
        return stageBudget(task) - (factors.stages() == 1 ? 0 : updateSize(task));
    }
}
