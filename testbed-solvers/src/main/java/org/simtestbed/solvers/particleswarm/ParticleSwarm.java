package org.simtestbed.solvers.particleswarm;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Constraints;
import org.simtestbed.problem.Variables;
import org.simtestbed.solver.Objectives;
import org.simtestbed.solver.Scope;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Task;
import org.simtestbed.solver.support.Evaluator;
import org.simtestbed.solver.support.Recommender;
import org.simtestbed.solver.support.SearchBox;

/** Kennedy and Eberhart's particle swarm (1995), with the constants of Clerc and Kennedy (2002), on sample means. */
@AutoService(Solver.class)
@About(
        id = "PSO",
        title = "Particle swarm",
        summary =
                "Moves a swarm of points, each pulled toward the best place that it has seen and the best that any has"
                        + " seen. It recommends the point with the least sample mean so far.",
        source =
                "Kennedy and Eberhart (1995), Particle swarm optimization, IEEE International Conference on Neural Networks;"
                        + " constants from Clerc and Kennedy (2002), IEEE Transactions on Evolutionary Computation 6(1)",
        notes = {
            "From memory, not checked against the papers: the method and its constants.",
            "Our own choices: the sample size, the search box, starting one particle at the initial solution, and rounding integers only for simulation.",
            "Checked against: runs of PySwarms 1.3.0 with the same constants, starts and limits, and a reading of KSL.",
            "It never leaves the search box, which ends at start ± 2 max(1, |start|) where a bound is infinite.",
            "It takes deterministic constraints only if they are linear, and then simulates the projection of each point (ours).",
            "No value is estimated again: without common random numbers a lucky one can last the run."
        })
public record ParticleSwarm(Options factors) implements Solver {
    /** The factors. */
    public record Options(
            @Factor(value = "20", min = 2, max = 100_000, doc = "Number of particles")
            int population,

            @Factor(value = "0.7298", min = 0, max = 1, doc = "The share of its velocity that a particle keeps")
            double inertia,

            @Factor(value = "1.49618", min = 0, max = 1e6, doc = "Pull toward a particle's own best")
            double cognitive,

            @Factor(value = "1.49618", min = 0, max = 1e6, doc = "Pull toward the swarm's best")
            double social,

            @Factor(
                    value = "0.2",
                    above = 0,
                    max = 1e6,
                    doc = "The largest move in a variable, as a share of its range")
            double speedLimit,

            @Factor(min = 1, doc = Evaluator.SAMPLE_SIZE) Optional<Integer> sampleSize) {
        public Options {
            Factors.check(Options.class, population, inertia, cognitive, social, speedLimit, sampleSize);
        }
    }

    public ParticleSwarm() {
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
        double[][] positions = box.population(factors.population(), search.random());
        double[][] velocities = new double[positions.length][box.dimension()];
        double[][] bests = Arrays.stream(positions).map(double[]::clone).toArray(double[][]::new);
        double[] bestValues = Vectors.filled(positions.length, Double.NaN);
        int leader = 0;
        while (true) {
            for (int p = 0; p < positions.length; p++) {
                double value = evaluator.value(positions[p], recommender);
                if (Objectives.isBetter(value, bestValues[p])) {
                    bestValues[p] = value;
                    bests[p] = positions[p].clone();
                }
            }
            int challenger = Objectives.indexOfBest(bestValues);
            leader = Objectives.isBetter(bestValues[challenger], bestValues[leader]) ? challenger : leader;
            for (int p = 0; p < positions.length; p++) {
                move(positions[p], velocities[p], bests[p], bests[leader], box, search.random()::uniform);
            }
        }
    }

    @Override
    public Optional<String> objection(Task task) {
        return SearchBox.objection(task)
                .or(() -> Evaluator.budgetObjection(task, factors.sampleSize(), factors.population(), "a swarm"));
    }

    @Override
    public Scope scope() {
        return new Scope(Variables.MIXED, Constraints.DETERMINISTIC);
    }

    @Override
    public boolean usesGradients() {
        return false;
    }

    /** Changes a particle's velocity, and then its position. */
    void move(double[] x, double[] velocity, double[] own, double[] common, SearchBox box, DoubleSupplier uniform) {
        for (int i = 0; i < x.length; i++) {
            double pulled = factors.inertia() * velocity[i]
                    + factors.cognitive() * uniform.getAsDouble() * (own[i] - x[i])
                    + factors.social() * uniform.getAsDouble() * (common[i] - x[i]);
            double limit = factors.speedLimit() * box.paddedWidth(i);
            velocity[i] = Math.max(-limit, Math.min(pulled, limit));
            x[i] = Math.max(box.paddedLower(i), Math.min(x[i] + velocity[i], box.paddedUpper(i)));
        }
    }
}
