package org.simtestbed.solvers.randomsearch;

import com.google.auto.service.AutoService;
import java.util.stream.IntStream;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.problem.ConstraintMeans;
import org.simtestbed.solver.Objectives;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.simopt.SimOptSample;

/** Tries the problem's random solutions one after another and keeps the best that looks feasible. */
@AutoService(Solver.class)
@About(
        id = "RNDSRCH",
        title = "Random search",
        summary = "Gives each of the problem's random solutions the same number of replications, and recommends the"
                + " best so far among those whose constraint means are all at most 0.",
        source =
                "Chia and Glynn (2013), Limit theorems for simulation-based optimization via random search, ACM TOMACS 23(3)",
        notes = {
            "The start is not tested for feasibility, so an infeasible start blocks every feasible point that is worse.",
            "The incumbent is not sampled again: without common random numbers one lucky estimate can last the run."
        })
public record RandomSearch(Options factors) implements Solver {
    /** The factors. */
    public record Options(
            @Factor(value = "10", min = 1, doc = "Replications at each point")
            int sampleSize) {
        public Options {
            Factors.check(Options.class, sampleSize);
        }
    }

    public RandomSearch() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public void solve(Search search) {
        search.recommend(search.initialSolution());
        double best = evaluate(search, search.initialSolution()).mean();
        while (true) {
            SimOptSample candidate = evaluate(search, search.randomSolution());
            if (Objectives.isBetter(candidate.mean(), best) && looksFeasible(candidate, search)) {
                best = candidate.mean();
                search.recommend(candidate.x());
            }
        }
    }

    @Override
    public boolean usesGradients() {
        return false;
    }

    private SimOptSample evaluate(Search search, double[] x) {
        return new SimOptSample(search.evaluate(x, factors.sampleSize()));
    }

    private static boolean looksFeasible(SimOptSample sample, Search search) {
        return IntStream.range(0, search.constraintCount())
                .allMatch(j -> ConstraintMeans.isMet(sample.constraintMean(j)));
    }
}
