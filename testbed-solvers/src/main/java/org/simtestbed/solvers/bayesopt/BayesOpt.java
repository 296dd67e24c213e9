package org.simtestbed.solvers.bayesopt;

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

/** Bayesian optimization with stochastic kriging, the augmented expected improvement and a chance of feasibility. */
@AutoService(Solver.class)
@About(
        id = "BAYESOPT",
        title = "Bayesian optimization with stochastic kriging",
        summary = "Models the objective and each stochastic constraint as a Gaussian process, starting from a Latin"
                + " hypercube. Each step visits the candidate with the largest product of augmented expected"
                + " improvement and probability of feasibility. It recommends the visited point with the best"
                + " prediction among those that count as feasible.",
        source = "Ankenman, Nelson and Staum (2010), Stochastic kriging for simulation metamodeling, Operations"
                + " Research 58(2); Huang, Allen, Notz and Zeng (2006), Journal of Global Optimization 34, for the"
                + " augmented expected improvement; Schonlau, Welch and Jones (1998) for constraints",
        notes = {
            "From memory, not checked against the paper: that the improvement is multiplied by the probability of"
                    + " feasibility. None of the three papers was at hand in full.",
            "Our own choices: the initial design, the candidates, the search box, the ranges and the schedule of the"
                    + " likelihood fit, the bound on the model, and the treatment of values that are not finite or"
                    + " have no noise.",
            "Checked against: scikit-learn 1.9.1 for the prediction, its variance and the likelihood; excerpts of"
                    + " public R programs for Huang's criterion and the effective best point; and a separate program"
                    + " of ours for the results of whole runs.",
            "The model holds 100 points, or the start and the design if those are more. After so many visits, a step"
                    + " visits its choice four times, and a full model forgets a crowded point far from the best to"
                    + " admit a new one. The default factors stay within 100 visits up to a budget of 100 million. A"
                    + " larger sample_size uses a large budget better than more visits do.",
            "The model takes noise to be independent across points, so common random numbers are off by default.",
            "A sample without variance is taken as exact: its constraint is met if the mean is at most 0. With too"
                    + " small a sample_size, a rare violation of a chance constraint therefore goes unseen.",
            "A point that has given NaN or an infinity is modelled as the worst one seen, and is not recommended"
                    + " while any other is finite. A huge finite penalty is modelled as it is, and hides the smaller"
                    + " differences from the search.",
            "It never leaves the search box, which ends at start ± 2 max(1, |start|) where a bound is infinite.",
            "It takes deterministic constraints only if they are linear, and then projects each candidate (ours)."
        })
public record BayesOpt(Options factors) implements Solver {
    private static final int LARGEST_SAMPLE = 1_000_000;
    private static final int LARGEST_DESIGN = 200;

    /** The factors. */
    public record Options(
            @Factor(
                    min = 2,
                    max = LARGEST_SAMPLE,
                    doc =
                            "Replications of a visit. auto is a hundredth of the budget, or less if a given design_points would then take over half of it, and at least 5 (ours)")
            Optional<Integer> sampleSize,

            @Factor(
                    min = 2,
                    max = LARGEST_DESIGN,
                    doc =
                            "Points of the Latin hypercube. auto is 2d + 2 for d free variables, or fewer if they and the start would take over half the budget (ours)")
            Optional<Integer> designPoints,

            @Factor(
                    value = "500",
                    min = 1,
                    max = 100_000,
                    doc = "Uniform candidates in a step; as many again are drawn near the best point (ours)")
            int candidates,

            @Factor(
                    value = "0.5",
                    above = 0,
                    below = 1,
                    doc = "The least probability of feasibility at which a point counts as feasible (ours)")
            double feasibility) {
        public Options {
            Factors.check(Options.class, sampleSize, designPoints, candidates, feasibility);
        }
    }

    public BayesOpt() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public void solve(Search search) {
        Recommender recommender = new Recommender(search);
        SearchBox box = SearchBox.of(search);
        if (box.stopsAtSinglePoint(search)) {
            return;
        }
        box.noteConfinement(search);
        new BayesOptRun(search, recommender, new UnitCube(box), factors, sampleSize(search), designPoints(search))
                .run();
    }

    @Override
    public Scope scope() {
        return new Scope(Variables.MIXED, Constraints.STOCHASTIC);
    }

    @Override
    public Optional<String> objection(Task task) {

        int size = sampleSize(task);
        int design = designPoints(task);
        String purpose = "the start, " + design + " design_points and one more visit, at a sample_size of " + size;
        return SearchBox.objection(task).or(() -> task.budgetObjection((design + 2L) * size, purpose));
    }

    @Override
    public boolean commonRandomNumbers() {
        return false;
    }

    @Override
    public boolean usesGradients() {
        return false;
    }

    private int sampleSize(Task task) {
        long hundredth = (task.budget() - 1) / 100 + 1;
        long affordable = factors.designPoints()
                .map(points -> task.budget() / 2 / (points + 1))
                .orElse(hundredth);
        return factors.sampleSize().orElse(clamp(Math.min(hundredth, affordable), 5, LARGEST_SAMPLE));
    }

    private int designPoints(Task task) {
        long wanted = 2L * SearchBox.of(task).dimension() + 2;
        long affordable = task.budget() / 2 / sampleSize(task) - 1;
        return factors.designPoints().orElse(clamp(Math.min(wanted, affordable), 2, LARGEST_DESIGN));
    }

    private static int clamp(long value, int least, int most) {
        return (int) Math.max(least, Math.min(value, most));
    }
}
