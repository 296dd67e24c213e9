package org.simtestbed.problems.ermexample;

import com.google.auto.service.AutoService;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.simtestbed.InputException;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.PairwiseSum;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.DataFile;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.ExactValues;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Require;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.StreamLayout;

/** Minimize the squared error of a straight line on a random row of a data set. */
@AutoService(Problem.class)
@About(
        id = "ERM-EXAMPLE-1",
        title = "Least squares by resampling",
        summary = "Choose the intercept and the slope of a line. A replication picks one row of a data set at random"
                + " and returns the line's squared error on it, so the optimum is the least-squares fit.",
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

    /** The rows of a data set, each a predictor and an outcome, with the revision of their file. */
    private record Observations(double[] predictors, double[] outcomes, String revision) {

        /** Rows with a standard normal X and Y = 1 + X + e, where e is normal with standard deviation 0.1. */
        static final Observations GENERATED = generate(10_000);

        static Observations read(String file) {
            try {
                DataFile table = DataFile.read(Path.of(file));
                if (table.columnCount() != 2) {
                    throw new InputException(
                            "expected 2 columns, the predictor and the outcome, but found " + table.columnCount());
                }
                return new Observations(table.column(0), table.column(1), table.revision());
            } catch (InputException e) {
                throw e.at(file).atKey("data_file");
            } catch (InvalidPathException e) {
                throw new InputException(String.valueOf(e.getMessage()), e).atKey("data_file");
            }
        }

        int rows() {
            return predictors.length;
        }

        /** Returns how far a row lies above a line, given as intercept and slope. */
        double residual(int row, double[] line) {
            return outcomes[row] - line[0] - line[1] * predictors[row];
        }

        double meanSquaredResidual(double[] line) {
            double[] residuals = Vectors.of(rows(), row -> residual(row, line));
            return Vectors.dotInOrder(residuals, residuals) / rows();
        }

        /** Returns the intercept and slope of the best line; the level one if all predictors are equal. */
        double[] leastSquares() {
            double predictorMean = PairwiseSum.of(predictors, rows()) / rows();
            double outcomeMean = PairwiseSum.of(outcomes, rows()) / rows();
            double[] products =
                    Vectors.of(rows(), row -> (predictors[row] - predictorMean) * (outcomes[row] - outcomeMean));
            boolean level = Arrays.stream(predictors).allMatch(predictor -> predictor == predictors[0]);
            double slope = level ? 0 : Vectors.sum(products) / PairwiseSum.ofSquares(predictors, rows(), predictorMean);
            return new double[] {outcomeMean - slope * predictorMean, slope};
        }

        private static Observations generate(int rows) {
            RandomStream random = RandomStream.at(StreamLayout.generatedData());
            double[] predictors = new double[rows];
            double[] outcomes = new double[rows];
            for (int row = 0; row < rows; row++) {
                predictors[row] = random.normal();
                outcomes[row] = 1 + predictors[row] + random.normal(0, 0.1);
            }
            return new Observations(predictors, outcomes, "");
        }
    }
}
