package org.simtestbed.solvers.bayesopt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.math.Vectors;
import org.simtestbed.random.RandomStream;
import org.simtestbed.solvers.Probe;
import org.simtestbed.solvers.bayesopt.Kriging.Kernel;
import org.simtestbed.testing.Checkout;

class KrigingTest {
    private static final Observations LINE = new Observations(
            new double[][] {{0, 0.25, 0.5, 0.75, 1}},
            new double[] {3.1, 0.9, 0.2, 1.4, 3.6},
            new double[] {0.2, 0.1, 0.1, 0.3, 0.2});

    private static final Observations PLANE = new Observations(
            new double[][] {{0, 0.3, 0.6, 1, 0.2, 0.7, 0.9}, {0.1, 0.9, 0.4, 0.2, 0.5, 1, 0.6}},
            new double[] {2.6, 0.7, 0.1, 2.7, 0.9, 0.8, 1.7},
            new double[] {0.02, 0, 0.01, 0.03, 0.02, 0.01, 0.05});

    @Test
    void fivePointsOnALineGiveTheKnownFigures() {
        Kriging kriging = new Kriging(LINE, new Kernel(4, new double[] {0.3}));
        Prediction at = kriging.predict(new double[] {0.4});
        assertThat(kriging.trend()).isCloseTo(2.566353, within(1e-6));
        assertThat(kriging.logLikelihood()).isCloseTo(-8.066552, within(1e-6));
        assertThat(at.mean()).isCloseTo(0.235530, within(1e-6));
        assertThat(at.deviation() * at.deviation()).isCloseTo(0.084307, within(1e-6));
        assertThat(StrictMath.exp(at.logAugmentedImprovement(kriging.smoothedMean(2), 0.2)))
                .isCloseTo(0.015863, within(1e-6));
    }

    @Test
    void itAgreesWithTheReference() {
        JsonNode cases = Checkout.referenceJson("baselines/exact.json").at("/kriging/cases");
        assertThat(cases).isNotEmpty();
        for (JsonNode known : cases) {
            Observations data = new Observations(
                    Observations.columnsOf(rows(known.get("points"))),
                    Checkout.doubles(known.get("means")),
                    Checkout.doubles(known.get("variances_of_means")));
            Kriging kriging = new Kriging(
                    data, new Kernel(known.get("tau_squared").asDouble(), Checkout.doubles(known.get("lengths"))));
            assertAgrees(kriging.trend(), known.get("beta"));
            assertAgrees(kriging.logLikelihood(), known.get("log_likelihood"));
            List<double[]> places = rows(known.get("at"));
            for (int i = 0; i < places.size(); i++) {
                Prediction at = kriging.predict(places.get(i));
                double logImprovement = at.logAugmentedImprovement(
                        known.get("target").asDouble(), known.get("noise").asDouble());
                assertAgrees(at.mean(), known.get("prediction").get(i));
                assertAgrees(
                        at.deviation() * at.deviation(), known.get("variance").get(i));
                assertAgrees(StrictMath.exp(logImprovement), known.get("aei").get(i));
            }
        }
    }

    @Test
    void anObservationIsPredictedLikeAnyPointThere() {
        Kriging kriging = new Kriging(PLANE, new Kernel(2, new double[] {0.4, 0.7}));
        for (int i = 0; i < PLANE.size(); i++) {
            assertThat(kriging.predict(i)).isEqualTo(kriging.predict(PLANE.point(i)));
            assertThat(kriging.smoothedMean(i)).isCloseTo(kriging.predict(i).mean(), within(1e-6));
        }
    }

    @Test
    void theGradientIsTheSlopeOfTheLikelihood() {
        double[] logs = {-1, 0.3, 0.5};
        double[] slopes = Vectors.of(
                3,
                j -> (atLogs(Vectors.shifted(logs, j, 1e-5)).logLikelihood()
                                - atLogs(Vectors.shifted(logs, j, -1e-5)).logLikelihood())
                        / 2e-5);
        assertThat(atLogs(logs).logLikelihoodGradient()).containsExactly(slopes, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 6})
    void noStepOfATenthInOneParameterImprovesTheFit(int d) {
        RandomStream random = RandomStream.at(0, 0, 0);
        List<double[]> points = Stream.generate(() -> Vectors.of(d, j -> random.uniform()))
                .limit(40)
                .toList();
        double[] means = Vectors.of(40, i -> random.normal(10 * Probe.bowl(points.get(i)), 0.2));
        Observations data = new Observations(Observations.columnsOf(points), means, Vectors.filled(40, 0.04));
        Kriging fitted = KrigingFit.fit(data);
        Kernel kernel = fitted.kernel();
        for (double factor : new double[] {0.9, 1.1}) {
            for (int j = 0; j <= d; j++) {
                double[] lengths = kernel.lengths().clone();
                double variance = KrigingFit.confinedVariance(data, kernel.variance() * (j == d ? factor : 1));
                if (j < d) {
                    lengths[j] = Math.max(0.05, Math.min(lengths[j] * factor, 10));
                }
                assertThat(new Kriging(data, new Kernel(variance, lengths)).logLikelihood())
                        .isLessThan(fitted.logLikelihood() + 1e-6);
            }
        }
    }

    @Test
    void theNuggetGrowsUntilTheMatrixCanBeFactored() {
        // Negative variances stand in for rounding, which makes the matrix of two equal points indefinite.
        Observations twins =
                new Observations(new double[][] {{0.5, 0.5}}, new double[] {1, 3}, new double[] {-5e-6, -5e-6});
        assertThat(new Kriging(twins, new Kernel(1, new double[] {1})).trend()).isCloseTo(2, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-3, 0, 4.9, 5.1, 12, 30})
    void theCriteriaHoldInTheTail(double mean) {
        double chance = Erf.erfc(mean / Math.sqrt(2)) / 2;
        double improvement = StrictMath.exp(-mean * mean / 2) / Math.sqrt(2 * Math.PI) - mean * chance;
        Prediction prediction = new Prediction(mean, 1);
        assertThat(prediction.logChanceMet()).isCloseTo(StrictMath.log(chance), within(1e-6));
        assertThat(prediction.logAugmentedImprovement(0, 0)).isCloseTo(StrictMath.log(improvement), within(1e-6));
    }

    @Test
    void chancesTooSmallForADoubleKeepTheirOrder() {
        assertThat(new Prediction(1000, 1).logChanceMet()).isGreaterThan(new Prediction(1001, 1).logChanceMet());
    }

    private static Kriging atLogs(double... logs) {
        return new Kriging(PLANE, new Kernel(StrictMath.exp(logs[2]), Vectors.of(2, j -> StrictMath.exp(logs[j]))));
    }

    private static List<double[]> rows(JsonNode matrix) {
        return matrix.valueStream().map(Checkout::doubles).toList();
    }

    private static void assertAgrees(double value, JsonNode known) {
        assertThat(value).isCloseTo(known.asDouble(), within(1e-6));
    }
}
