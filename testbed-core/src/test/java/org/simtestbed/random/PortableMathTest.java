package org.simtestbed.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PortableMathTest {
    private static final MathContext DIGITS = new MathContext(45);

    @Test
    void logIsWithinLittleMoreThanHalfAnUlp() {
        RandomStream random = RandomStream.at(0, 0, 0);
        for (int i = 0; i < 6000; i++) {
            double x = i % 3 == 0
                    ? random.uniform()
                    : i % 3 == 1 ? random.uniform(0.97, 1.03) : Math.exp(random.uniform(-600, 600));
            double log = PortableMath.log(x);
            // x / e^log - 1 is the error of the logarithm, to first order.
            double error = new BigDecimal(x)
                    .divide(preciseExp(log), DIGITS)
                    .subtract(BigDecimal.ONE)
                    .doubleValue();
            assertThat(Math.abs(error) / Math.ulp(log)).as("log(%s)", x).isLessThan(0.52);
        }
    }

    @Test
    void expIsWithinLittleMoreThanHalfAnUlp() {
        RandomStream random = RandomStream.at(0, 1, 0);
        for (int i = 0; i < 4000; i++) {
            double x = i % 2 == 0 ? random.uniform(-3, 3) : random.uniform(-600, 600);
            double exp = PortableMath.exp(x);
            double error = new BigDecimal(exp)
                    .subtract(preciseExp(x))
                    .divide(new BigDecimal(Math.ulp(exp)), DIGITS)
                    .doubleValue();
            assertThat(Math.abs(error)).as("exp(%s)", x).isLessThan(0.52);
        }
    }

    @Test
    void powIsWithinLittleMoreThanHalfAnUlp() {
        RandomStream random = RandomStream.at(0, 2, 0);
        for (int i = 0; i < 4000; i++) {
            double x = i % 2 == 0 ? random.uniform(0.01, 1) : random.uniform(0.97, 1.03);
            int eighths = random.integer(-100, 100);
            double power = PortableMath.pow(x, eighths / 8.0);
            BigDecimal root = new BigDecimal(x).sqrt(DIGITS).sqrt(DIGITS).sqrt(DIGITS);
            double error =
                    new BigDecimal(power).subtract(root.pow(eighths, DIGITS)).doubleValue();
            assertThat(Math.abs(error) / Math.ulp(power))
                    .as("%s^(%s/8)", x, eighths)
                    .isLessThan(0.52);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -2, Double.MIN_VALUE, Double.MAX_VALUE, Double.NaN, Double.POSITIVE_INFINITY})
    void specialPowersAreTheStandardOnes(double special) {
        assertThat((Object) PortableMath.pow(special, 3)).isEqualTo(StrictMath.pow(special, 3));
        assertThat((Object) PortableMath.pow(0.5, special)).isEqualTo(StrictMath.pow(0.5, special));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1, -1, Double.MIN_VALUE, Double.MAX_VALUE, Double.NaN, Double.POSITIVE_INFINITY})
    void specialLogarithmsAreTheStandardOnes(double x) {
        assertThat((Object) PortableMath.log(x)).isEqualTo(StrictMath.log(x));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 710, -746, Double.NaN, Double.NEGATIVE_INFINITY})
    void specialExponentialsAreTheStandardOnes(double x) {
        assertThat((Object) PortableMath.exp(x)).isEqualTo(StrictMath.exp(x));
    }

    private static BigDecimal preciseExp(double x) {
        BigDecimal small = new BigDecimal(x / 4096);
        BigDecimal sum = BigDecimal.ONE;
        for (int k = 24; k >= 1; k--) {
            sum = BigDecimal.ONE.add(sum.multiply(small).divide(BigDecimal.valueOf(k), DIGITS));
        }
        return sum.pow(4096, DIGITS);
    }
}
