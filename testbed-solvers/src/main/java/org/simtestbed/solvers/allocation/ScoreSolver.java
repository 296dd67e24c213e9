package org.simtestbed.solvers.allocation;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.problem.Constraints;
import org.simtestbed.problem.Variables;
import org.simtestbed.random.RandomStream;
import org.simtestbed.solver.Scope;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Task;
import org.simtestbed.solver.discrete.Systems;
import org.simtestbed.solver.support.Recommender;

/** The sequential algorithm of Pasupathy's talk (2012), whose six steps the comments number. */
@AutoService(Solver.class)
@About(
        id = "SCORE",
        title = "Sampling criteria for optimization using rate estimators",
        summary = "Selects the best feasible solution of a finite domain. It replicates every solution a few times, and"
                + " then spends batch after batch where a false selection is likeliest: on the leader and on those that"
                + " could most easily look both feasible and better.",
        source =
                "Pasupathy (2012), Simulation optimization and optimal sampling for stochastically constrained systems,"
                        + " a talk on work with Hunter, Lee, Pujowidianto and Chen",
        notes = {
            "It needs integer variables with finite bounds, at most 250,000 solutions (fewer from 40 constraints up),"
                    + " and a budget of at least first_stage for each solution.",
            "It takes solutions and outputs to be independent, so common random numbers are off by default. It gives"
                    + " no guarantee at a finite budget.",
            "While no solution looks feasible, it recommends the one whose constraint means exceed 0 by the least"
                    + " Euclidean distance. A solution that has given NaN or an infinity ranks last.",
            "With k solutions, shares are kept for up to k/4 replications if that is more than a batch. The estimates"
                    + " and the recommendation follow every batch."
        })
public record ScoreSolver(Options factors) implements Solver {
    private static final int SYSTEMS_PER_REPLICATION = 4;
    private static final int FEWEST_ALLOCATIONS = 100;

    /** The factors. */
    public record Options(
            @Factor(value = "8", min = 2, doc = "Replications of every solution before any is favoured")
            int firstStage,

            @Factor(value = "20", min = 1, max = 10_000_000, doc = "Replications between updates of the estimates")
            int batch,

            @Factor(
                    value = "normal",
                    doc =
                            "Distribution of the outputs. bernoulli applies to an objective of 0 or 1 and to constraints that are an indicator less its threshold; other outputs stay normal")
            Family family,

            @Factor(
                    value = "score",
                    doc =
                            "How a batch is shared: score is inverse to the scores with the best share for the leader, score_sqrt gives the leader the root of the others' squared shares, exact has the highest rate, and equal favours none")
            AllocationRule allocation,

            @Factor(
                    value = "0.05",
                    min = 0,
                    max = 1,
                    doc =
                            "The least share of any solution, as a fraction of an equal share. It lets a solution recover from an unlucky start")
            double leastShare) {
        public Options {
            Factors.check(Options.class, firstStage, batch, family, allocation, leastShare);
        }
    }

    public ScoreSolver() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public void solve(Search search) {
        Recommender recommender = new Recommender(search);
        Estimates estimates = takeFirstStage(search); // steps 1 and 2
        recommender.recommend(estimates.point(estimates.leader().system()));
        // Shares cost O(k), so they must last O(k) replications; but a short run renews them often enough to adapt.
        long lifetime = Math.min(estimates.size() / SYSTEMS_PER_REPLICATION, search.remaining() / FEWEST_ALLOCATIONS);
        while (search.remaining() > 0) { // step 6
            double[] distribution = cumulativeChances(estimates.shares(factors.allocation())); // step 4
            long expiry = search.used() + lifetime;
            do {
                takeBatch(search, estimates, distribution); // steps 5 and 3
                recommender.recommend(estimates.point(estimates.leader().system()));
            } while (search.used() + factors.batch() <= expiry && search.remaining() > 0);
        }
        noteDoubts(search, estimates.leader());
    }

    @Override
    public Scope scope() {
        return new Scope(Variables.INTEGER, Constraints.STOCHASTIC);
    }

    @Override
    public Optional<String> objection(Task task) {
        return Systems.objection(task, factors.firstStage());
    }

    @Override
    public boolean commonRandomNumbers() {
        return false;
    }

    @Override
    public boolean usesGradients() {
        return false;
    }

    private Estimates takeFirstStage(Search search) {
        FirstStage stage = new FirstStage(search, factors.family(), factors.firstStage());
        List<OutputModel> models = stage.models();
        if (factors.family() == Family.BERNOULLI) {
            noteNormalOutputs(search, models);
        }
        return new Estimates(stage.samples(), models);
    }

    /** Spreads a part of the chance evenly, and the rest by the shares. */
    private double[] cumulativeChances(double[] shares) {
        double[] cumulative = new double[shares.length];
        double sum = 0;
        for (int i = 0; i < shares.length; i++) {
            sum += (1 - factors.leastShare()) * shares[i] + factors.leastShare() / shares.length;
            cumulative[i] = sum;
        }
        return cumulative;
    }

    /** Draws a system by its chance, in O(log k). */
    private static int draw(double[] cumulative, RandomStream random) {
        int found = Arrays.binarySearch(cumulative, random.uniform() * cumulative[cumulative.length - 1]);
        return found >= 0 ? found : -found - 1;
    }

    // Sorting brings the draws of one system together.
    private void takeBatch(Search search, Estimates estimates, double[] distribution) {
        int[] drawn = new int[(int) Math.min(factors.batch(), search.remaining())];
        Arrays.setAll(drawn, j -> draw(distribution, search.random()));
        Arrays.sort(drawn);
        int from = 0;
        for (int to = 1; to <= drawn.length; to++) {
            if (to == drawn.length || drawn[to] != drawn[from]) {
                estimates.replicate(drawn[from], to - from);
                from = to;
            }
        }
    }

    private static void noteNormalOutputs(Search search, List<OutputModel> models) {
        List<String> normal = IntStream.range(0, models.size())
                .filter(output -> models.get(output) instanceof OutputModel.Normal)
                .mapToObj(output -> output == 0 ? "the objective" : "constraint " + output)
                .toList();
        if (!normal.isEmpty()) {
            search.note("family", "not an indicator, and so taken as normal: " + String.join(", ", normal));
        }
    }

    private static void noteDoubts(Search search, Estimates.Estimate leader) {
        if (leader.status() == Estimates.Status.INFEASIBLE) {
            search.note("feasibility", "no solution looks feasible; this is the least infeasible one");
        } else if (leader.status() == Estimates.Status.UNDEFINED) {
            search.note("feasibility", "every solution gave NaN or an infinity, so this one is arbitrary");
        }
    }
}
