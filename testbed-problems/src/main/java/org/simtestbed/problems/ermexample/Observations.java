package org.simtestbed.problems.ermexample;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import org.simtestbed.InputException;
import org.simtestbed.math.PairwiseSum;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.DataFile;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.StreamLayout;

/** The rows of a data set, each a predictor and an outcome, with the revision of their file. */
record Observations(double[] predictors, double[] outcomes, String revision) {
    private static final int GENERATED_ROWS = 10_000;

    /** Rows with a standard normal X and Y = 1 + X + e, where e is normal with standard deviation 0.1. */
    static final Observations GENERATED = generate();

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

    private static Observations generate() {
        RandomStream random = RandomStream.at(StreamLayout.generatedData());
        double[] predictors = new double[GENERATED_ROWS];
        double[] outcomes = new double[GENERATED_ROWS];
        for (int row = 0; row < GENERATED_ROWS; row++) {
            predictors[row] = random.normal();
            outcomes[row] = 1 + predictors[row] + random.normal(0, 0.1);
        }
        return new Observations(predictors, outcomes, "");
    }
}
