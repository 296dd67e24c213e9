package org.simtestbed.problems.ermexample;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Optional;
import org.simtestbed.InputException;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.ExactValues;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Require;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;

/** Minimize the squared error of a straight line on a random row of a data set. */
@AutoService(Problem.class)
@About(
        id = "ERM-EXAMPLE-1",
        title = "Least squares by resampling",
        summary = "Choose the intercept and the slope of a line. A replication picks one row of a data set at"
                + " random and returns the line's squared error on it, so the optimum is the least-squares"
                + " fit.",
        notes = {
            "x is SimOpt's factor beta.",
            "SimOpt picks rows with an unseeded generator. Here the problem's own stream picks them, so runs can be"
                    + " repeated and common random numbers work, but single replications differ from SimOpt's.",
            "The default data follow the same law as SimOpt's but are other rows, so the optimum differs slightly."
        })
public final class LineFit implements Problem {
    private final Options factors;
    private final Observations data;
    private final Definition definition;

    /** The factors. */
    public record Options(
            @Factor(
                    doc = "A CSV file with two columns, the predictor X and the outcome Y; without it,"
                            + " 10,000 fixed rows in which X is standard normal and Y is 1 + X plus normal"
                            + " noise of standard deviation 0.1")
            Optional<String> dataFile) {
        public Options {
            Factors.check(Options.class, dataFile);
        }
    }

    public LineFit() {
        this(Factors.defaults(Options.class));
    }

    /**
     * Reads the data file, if the factors name one.
     *
     * @throws InputException if it cannot be read or is not a table of two numeric columns
     */
    public LineFit(Options factors) {
        this.factors = factors;
        data = factors.dataFile().map(Observations::read).orElse(Observations.GENERATED);

        double[] best = data.leastSquares();
        definition = Definition.minimize(Domain.unbounded(2))
                .startingAt(0, 0)
                .withGradients()
                .withResponses(List.of("sq_error_loss"))
                .withOptimalSolution(best)
                .withOptimalValue(data.meanSquaredResidual(best));
    }

    @Override
    public Options factors() {
        return factors;
    }

    @Override
    public String revision() {
        return data.revision();
    }

    @Override
    public Definition definition() {
        return definition;
    }

    @Override
    public Simulation prepare(double[] x) {
        Require.finite(x);
        return (random, outcome) -> {
            int row = random.get(0).choice(data.rows());
            double residual = data.residual(row, x);
            outcome.setObjective(residual * residual);
            outcome.setGradient(0, -2 * residual);
            outcome.setGradient(1, -2 * data.predictors()[row] * residual);
            outcome.setResponse(0, outcome.objective());
        };
    }

    @Override
    public double[] randomSolution(RandomStream random) {
        return Vectors.of(2, i -> random.normal(1, 1));
    }

    @Override
    public Optional<ExactValues> exact(double[] x) {
        return Optional.of(new ExactValues(data.meanSquaredResidual(x)));
    }
}
