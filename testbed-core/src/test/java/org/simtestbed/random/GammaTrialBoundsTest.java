package org.simtestbed.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class GammaTrialBoundsTest {
    @Test
    void neverContradictsTheChanceOfATrial() {
        List<String> wrong = new ArrayList<>();
        // Both ends and the middle of every range of shapes, at both ends and the middle of every cell.
        for (double level = 0x1p-5; level < 0x1p13; level *= 2) {
            for (int step = 0; step < 32; step++) {
                double edge = level * (1 + step / 32.0);
                for (double shape : new double[] {Math.nextDown(edge), Math.nextUp(edge)}) {
                    for (int half = 1; half <= 256; half++) {
                        check(shape, half / 256.0 - 1e-9, wrong);
                        check(shape, (half - 1) / 256.0 + 1e-9, wrong);
                    }
                }
            }
        }
        assertThat(wrong).isEmpty();
    }

    @Test
    void decidesNineteenOfTwentyTrials() {
        RandomStream random = RandomStream.at(0, 0, 0);
        for (double shape : new double[] {1.5, 2, 5.67, 30, 4000}) {
            GammaTrialBounds squeeze = GammaTrialBounds.of(shape);
            int undecided = 0;
            for (int trial = 0; trial < 10_000; trial++) {
                double u = random.uniform();
                double w = random.uniform();
                undecided += squeeze.maySucceed(u, w) && !squeeze.surelySucceeds(u, w) ? 1 : 0;
            }
            assertThat(undecided).isLessThan(500);
        }
    }

    private static void check(double shape, double u, List<String> wrong) {
        double chance = shape < 1 ? ofAhrensDieter(shape, u) : ofCheng(shape, u);
        if (GammaTrialBounds.of(shape).surelySucceeds(u, chance)
                || !GammaTrialBounds.of(shape).maySucceed(u, Math.min(chance, 1))) {
            wrong.add(shape + " at " + u);
        }
    }

    private static double ofAhrensDieter(double shape, double u) {
        double b = 1 + shape / Math.E;
        return b * u <= 1 ? Math.exp(-Math.pow(b * u, 1 / shape)) : Math.pow(-Math.log(b * (1 - u) / shape), shape - 1);
    }

    // Cheng's test, r ≥ ln(u²w), solved for w.
    private static double ofCheng(double shape, double u) {
        double q = Math.sqrt(2 * shape - 1);
        double v = Math.log(u / (1 - u)) / q;
        return Math.exp(shape - Math.log(4) + (shape + q) * v - shape * Math.exp(v)) / (u * u);
    }
}
