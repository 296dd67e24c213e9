package org.simtestbed.solvers.differentialevolution;

import com.google.auto.service.AutoService;
import java.util.Optional;
import java.util.stream.IntStream;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Constraints;
import org.simtestbed.problem.Variables;
import org.simtestbed.random.RandomStream;
import org.simtestbed.solver.Objectives;
import org.simtestbed.solver.Scope;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Task;
import org.simtestbed.solver.support.Evaluator;
import org.simtestbed.solver.support.Recommender;
import org.simtestbed.solver.support.SearchBox;

/** Storn and Price's differential evolution (1997) in the scheme rand/1/bin, on sample means. */
@AutoService(Solver.class)
@About(
        id = "DE",
        title = "Differential evolution",
        summary =
                "Crosses each member of a population with a mutant, which is one member plus a share of the difference of two"
                        + " others, and keeps the better. It recommends the point with the least sample mean so far.",
        source =
                "Storn and Price (1997), Differential evolution: a simple and efficient heuristic for global optimization"
                        + " over continuous spaces, Journal of Global Optimization 11",
        notes = {
            "From memory, not checked against the paper: the defaults of weight and crossover.",
            "Our own choices: the sample size, the search box, starting one member at the initial solution, and rounding integers only for simulation.",
            "Checked against: runs of SciPy 1.17.1 with the scheme rand/1/bin, updates by generation and no final local search.",
            "It never leaves the search box, which ends at start ± 2 max(1, |start|) where a bound is infinite.",
            "It takes deterministic constraints only if they are linear, and then simulates the projection of each point (ours).",
            "No value is estimated again: without common random numbers lucky members stall the search.",
            "In many dimensions 20 members are few. The usual advice is 5 to 10 for each variable, if the budget allows."
        })
public record DifferentialEvolution(Options factors) implements Solver {
    /** The factors. */
    public record Options(
            @Factor(value = "20", min = 4, max = 100_000, doc = "Number of members")
            int population,

            @Factor(value = "0.5", above = 0, below = 2, doc = "F: the factor on the difference of two members")
            double weight,

            @Factor(value = "0.9", min = 0, max = 1, doc = "The chance that a variable comes from the mutant")
            double crossover,

            @Factor(min = 1, doc = Evaluator.SAMPLE_SIZE) Optional<Integer> sampleSize) {
        public Options {
            Factors.check(Options.class, population, weight, crossover, sampleSize);
        }
    }

    public DifferentialEvolution() {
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
        Evaluator evaluator = new Evaluator(search, box, factors.sampleSize());
        double[][] members = box.population(factors.population(), search.random());
        double[] values = Vectors.of(members.length, i -> evaluator.value(members[i], recommender));
        while (true) {
            double[][] parents = members.clone();
            for (int i = 0; i < members.length; i++) {
                double[] trial = cross(parents[i], mutant(parents, i, search.random()), box, search.random());
                double value = evaluator.value(trial, recommender);
                if (Objectives.compare(value, values[i]) <= 0) {
                    members[i] = trial;
                    values[i] = value;
                }
            }
        }
    }

    @Override
    public Optional<String> objection(Task task) {
        return SearchBox.objection(task)
                .or(() -> Evaluator.budgetObjection(task, factors.sampleSize(), factors.population(), "a population"));
    }

    @Override
    public Scope scope() {
        return new Scope(Variables.MIXED, Constraints.DETERMINISTIC);
    }

    @Override
    public boolean usesGradients() {
        return false;
    }

    /** Returns a + F (b − c) for three different members other than the given one. */
    double[] mutant(double[][] members, int target, RandomStream random) {
        int[] picked = IntStream.generate(() -> random.below(members.length))
                .filter(member -> member != target)
                .distinct()
                .limit(3)
                .toArray();
        return Vectors.along(
                members[picked[0]], factors.weight(), Vectors.minus(members[picked[1]], members[picked[2]]));
    }

    /** Returns the trial point. A variable that falls outside the box is drawn anew. */
    double[] cross(double[] member, double[] mutant, SearchBox box, RandomStream random) {
        int certain = random.below(member.length);
        return Vectors.of(member.length, i -> {
            double value = random.uniform() < factors.crossover() || i == certain ? mutant[i] : member[i];
            boolean inside = value >= box.paddedLower(i) && value <= box.paddedUpper(i);
            return inside ? value : random.uniform(box.paddedLower(i), box.paddedUpper(i));
        });
    }
}
