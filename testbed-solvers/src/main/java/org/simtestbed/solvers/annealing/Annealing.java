package org.simtestbed.solvers.annealing;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Moments;
import org.simtestbed.problem.Constraints;
import org.simtestbed.problem.Variables;
import org.simtestbed.random.PortableMath;
import org.simtestbed.random.RandomStream;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Objectives;
import org.simtestbed.solver.Scope;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Task;
import org.simtestbed.solver.support.Evaluator;
import org.simtestbed.solver.support.Recommender;
import org.simtestbed.solver.support.SearchBox;

/** The simulated annealing of Kirkpatrick, Gelatt and Vecchi (1983), applied to sample means as it is in practice. */
@AutoService(Solver.class)
@About(
        id = "ANNEAL",
        title = "Simulated annealing",
        summary =
                "Moves one variable at a time. It accepts every better point, and a worse one with a chance that falls as the"
                        + " temperature does. It recommends the point with the least sample mean so far.",
        source = "Kirkpatrick, Gelatt and Vecchi (1983), Optimization by simulated annealing, Science 220",
        notes = {
            "From memory, not checked against the paper: the method, which has no provision for noise there.",
            "Our own choices: the move, the sample size and the automatic temperature.",
            "Checked against: runs of simanneal 0.5.0 with our move, for the schedule, the acceptance and the best point.",
            "No value is estimated again: without common random numbers a lucky one can hold the chain, and more budget helps only through a larger sample size.",
            "The schedule depends on the budget, so a short run is not the beginning of a long one.",
            "Under a linear equality each move is projected onto the domain (ours). Under any other equality it cannot move."
        })
public record Annealing(Options factors) implements Solver {
    private static final int WALK = 10;
    private static final double FIRST_ACCEPTANCE = 0.8;

    /** The factors. */
    public record Options(
            @Factor(
                    above = 0,
                    doc =
                            "The first temperature, in the objective's units; else that at which the mean change in 10 random moves is accepted with a chance of 0.8 (ours)")
            Optional<Double> temperature,

            @Factor(
                    value = "0.001",
                    above = 0,
                    max = 1,
                    doc = "The last temperature over the first; 1 keeps it constant")
            double finalRatio,

            @Factor(
                    value = "0.1",
                    above = 0,
                    max = 1e6,
                    doc = "The standard deviation of a move, as a share of the variable's range (ours)")
            double step,

            @Factor(min = 1, doc = Evaluator.SAMPLE_SIZE) Optional<Integer> sampleSize) {
        public Options {
            Factors.check(Options.class, temperature, finalRatio, step, sampleSize);
        }
    }

    public Annealing() {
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
        ToDoubleFunction<double[]> value = point -> {
            double found = evaluator.valueOfSolution(point);
            recommender.offer(point, found);
            return found;
        };
        Moves moves = new Moves(search, box, factors.step());
        double[] start = search.initialSolution();
        double startValue = value.applyAsDouble(start);
        double first = factors.temperature().orElseGet(() -> firstTemperature(start, startValue, moves, value));
        double[] x = start;
        double energy = startValue;
        long steps = evaluator.valuesLeft();
        for (long k = 1; k <= steps; k++) {
            double[] y = moves.from(x);
            double found = value.applyAsDouble(y);
            if (accepts(found, energy, temperature(first, k, steps), search.random())) {
                x = y;
                energy = found;
            }
        }
        moves.noteIfStuck();
        search.stopping(History.BUDGET_SPENT);
    }

    @Override
    public Optional<String> objection(Task task) {
        int values = factors.temperature().isPresent() ? 2 : WALK + 2;
        return SearchBox.of(task)
                .rangeObjection()
                .or(() -> Evaluator.budgetObjection(task, factors.sampleSize(), values, "a first chain"));
    }

    @Override
    public Scope scope() {
        return new Scope(Variables.MIXED, Constraints.DETERMINISTIC);
    }

    @Override
    public boolean usesGradients() {
        return false;
    }

    /** Returns the temperature of step k of so many. */
    double temperature(double first, long k, long steps) {
        return first * PortableMath.pow(factors.finalRatio(), (double) k / (double) steps);
    }

    /** Metropolis's rule. From a point without a value every move is accepted. */
    static boolean accepts(double value, double energy, double temperature, RandomStream random) {
        return Objectives.compare(value, energy) <= 0
                || random.uniform() < PortableMath.exp((energy - value) / temperature);
    }

    private static double firstTemperature(
            double[] start, double startValue, Moves moves, ToDoubleFunction<double[]> value) {
        double[] changes = new double[WALK];
        double[] x = start;
        double last = startValue;
        for (int k = 0; k < WALK; k++) {
            x = moves.from(x);
            double found = value.applyAsDouble(x);
            changes[k] = Math.abs(found - last);
            last = found;
        }
        double mean = Moments.of(Arrays.stream(changes).filter(Double::isFinite).toArray())
                .mean();
        return mean > 0 ? mean / -PortableMath.log(FIRST_ACCEPTANCE) : 1;
    }
}
