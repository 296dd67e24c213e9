package org.simtestbed.solvers.cmaes;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.simtestbed.Numbers;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Constraints;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Variables;
import org.simtestbed.solver.Scope;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Task;
import org.simtestbed.solver.support.Evaluator;
import org.simtestbed.solver.support.Recommender;
import org.simtestbed.solver.support.SearchBox;
import org.simtestbed.solvers.cmaes.Ranking.Draw;

/** CMA-ES as in Hansen's tutorial (2016), with the margin of Hamano, Saito, Nomura and Shirakawa (2022), on sample means. */
@AutoService(Solver.class)
@About(
        id = "CMAES",
        title = "Covariance matrix adaptation evolution strategy",
        summary =
                "Draws points from a normal law, and adapts its mean, its step size and its covariance matrix to their ranks."
                        + " It recommends the mean, which averages out noise and is never simulated.",
        source =
                "Hansen (2016), The CMA evolution strategy: a tutorial; for integers Hamano, Saito, Nomura and Shirakawa"
                        + " (2022), CMA-ES with margin, GECCO",
        notes = {
            "Not checked against the papers, whose text was not at hand.",
            "Our own choices: the sample size, the search box that scales the first covariance, the rules for stopping, and no restarts.",
            "Checked against: the Python package cmaes 0.13.1, update by update on the same draws and by whole runs. Hansen's pycma has slightly other constants.",
            "It takes deterministic constraints only if they are linear, and then simulates the projection of each point, and ranks it lower the farther outside it lay (ours).",
            "The sample size is fixed, so progress ends where noise hides the differences. A larger population or sample_size goes further."
        })
public record Cmaes(Options factors) implements Solver {
    private static final int MOST_VARIABLES = 1000;
    private static final int MOST_DRAWS = 100;
    // A generation factors C. Measured at 200 and 400 variables, that takes about so long for each of d³ units of work.
    private static final double SECONDS_PER_CUBE = 1e-8;
    private static final double TOLERATED_SECONDS = 30;

    /** The factors. */
    public record Options(
            @Factor(min = 4, max = 100_000, doc = "Draws in a generation; else 4 + floor(3 ln variables)")
            Optional<Integer> population,

            @Factor(
                    value = "0.3",
                    above = 0,
                    max = 1e6,
                    doc = "The first step size, as a share of each variable's range")
            double step,

            @Factor(min = 1, doc = Evaluator.SAMPLE_SIZE) Optional<Integer> sampleSize) {
        public Options {
            Factors.check(Options.class, population, step, sampleSize);
        }
    }

    public Cmaes() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public void solve(Search search) {
        Recommender recommender = new Recommender(search);
        SearchBox box = SearchBox.of(search);
        if (box.stopsAtSinglePoint(search)) {
            return;
        }
        Evaluator evaluator = new Evaluator(search, box, factors.sampleSize());
        Ranking ranking = new Ranking(search.domain(), box);
        int population = population(box);
        Strategy strategy =
                new Strategy(search.domain(), box, Constants.of(box.dimension(), population), factors.step());
        do {
            List<Draw> draws = new ArrayList<>();
            for (int n = 0; n < population; n++) {
                double[] x = drawWithinBounds(strategy, search, box);
                double[] point = strategy.stretched(x);
                draws.add(new Draw(x, point, evaluator.value(point)));
            }
            if (draws.stream().anyMatch(draw -> draw.value() < Double.POSITIVE_INFINITY)) {
                strategy.update(ranking.sorted(draws).stream().map(Draw::x).toList());
                recommender.recommend(box.repair(strategy.mean));
            } else {
                search.note("values", "no draw of some generation had a finite value, so it was drawn again");
            }
        } while (strategy.reasonToStop().isEmpty());
        search.stopping(strategy.reasonToStop().orElseThrow());
    }

    @Override
    public Optional<String> objection(Task task) {
        SearchBox box = SearchBox.of(task);
        if (box.dimension() > MOST_VARIABLES) {
            return Optional.of("it keeps a full covariance matrix, so it takes at most "
                    + Numbers.count(MOST_VARIABLES, "variable"));
        }
        return SearchBox.objection(task)
                .or(() -> Evaluator.budgetObjection(task, factors.sampleSize(), population(box), "a generation"));
    }

    @Override
    public Optional<String> warning(Task task) {
        SearchBox box = SearchBox.of(task);
        double d = box.dimension();
        double generations =
                (double) task.budget() / population(box) / Evaluator.sampleSize(task, factors.sampleSize());
        double seconds = SECONDS_PER_CUBE * d * d * d * generations;
        return seconds < TOLERATED_SECONDS
                ? Optional.empty()
                : Optional.of("its own work, apart from the simulation, takes roughly "
                        + Numbers.count(Math.round(seconds / 60), "minute")
                        + " a run; a larger population or sample_size makes fewer generations");
    }

    @Override
    public Scope scope() {
        return new Scope(Variables.MIXED, Constraints.DETERMINISTIC);
    }

    @Override
    public boolean usesGradients() {
        return false;
    }

    private int population(SearchBox box) {
        return factors.population().orElse(Constants.defaultPopulation(Math.max(1, box.dimension())));
    }

    // Integer variables are neither clipped nor rounded in a draw, which is what the margin relies on.
    private static double[] drawWithinBounds(Strategy strategy, Search search, SearchBox box) {
        Domain domain = search.domain();
        for (int draws = 1; ; draws++) {
            double[] x = strategy.draw(search.random());
            double[] clipped = Vectors.of(
                    x.length,
                    i -> box.isInteger(i)
                            ? x[i]
                            : Math.max(domain.lower(box.variable(i)), Math.min(x[i], domain.upper(box.variable(i)))));
            if (draws > MOST_DRAWS || Vectors.same(x, clipped)) {
                return clipped;
            }
        }
    }
}
