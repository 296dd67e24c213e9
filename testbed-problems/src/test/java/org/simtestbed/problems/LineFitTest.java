package org.simtestbed.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.simtestbed.InputException;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Problem;
import org.simtestbed.problems.ermexample.LineFit;

class LineFitTest {
    @TempDir
    private Path folder;

    @Test
    void theGeneratedRowsLieAroundTheirLine() {
        Definition definition = new LineFit().definition();
        // With 10,000 rows, each coefficient has the standard error 0.1 / 100 and the variance has 0.01 * √2 / 100.
        assertThat(definition.optimalSolution().orElseThrow()).containsExactly(new double[] {1, 1}, within(4 * 0.001));
        assertThat(definition.optimalValue().orElseThrow()).isCloseTo(0.01, within(4 * Math.sqrt(2) * 1e-4));
    }

    @Test
    void theOptimumIsTheLeastSquaresFitToTheFile() throws IOException {
        Problem problem = reading("x,y\n0,1\n1,2\n2,6\n");
        assertThat(problem.definition().optimalSolution().orElseThrow()).containsExactly(0.5, 2.5);
        assertThat(problem.definition().optimalValue()).hasValue((0.25 + 1 + 0.25) / 3);
        new Replications(problem, 5000, 0, 0).hasMean("sq_error_loss", (1 + 4 + 36) / 3.0);
    }

    @Test
    void equalPredictorsGetALevelLine() throws IOException {
        assertThat(reading("0.1,1\n0.1,2\n0.1,6\n")
                        .definition()
                        .optimalSolution()
                        .orElseThrow())
                .containsExactly(3, 0);
    }

    @Test
    void theRevisionFollowsTheNumbersInTheFile() throws IOException {
        assertThat(reading("x,y\n0,1\n1,2\n").revision())
                .isEqualTo(reading("a;b\n0;1\n1;2\n").revision())
                .isNotEqualTo(reading("x,y\n0,1\n1,3\n").revision());
    }

    @Test
    void aFileThatIsNotTwoColumnsOfNumbersIsRefusedWithItsName() {
        assertThatThrownBy(() -> reading("x,y,z\n5,1,2\n3,2,4\n"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("data_file", "rows.csv", "expected 2 columns");
        assertThatThrownBy(() -> reading("x,y\n5,1\n3,2\n4,many\n"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("data_file", "rows.csv", "many");
        assertThatThrownBy(() -> Problems.named("ERM-EXAMPLE-1", "data_file=" + folder.resolve("absent.csv")))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("data_file", "absent.csv");
    }

    private Problem reading(String text) throws IOException {
        return Problems.named("ERM-EXAMPLE-1", "data_file=" + Files.writeString(folder.resolve("rows.csv"), text));
    }
}
