package org.simtestbed.random;

/** The approximation of Beasley, Springer and Moro. It is off by about 10⁻⁹, and SimOpt's numbers depend on that. */
final class NormalQuantile {
    private static final double CENTRE = 0.42;

    private NormalQuantile() {}

    static double of(double u) {
        double y = u - 0.5;
        if (Math.abs(y) < CENTRE) {
            double r = y * y;
            double above = ((-25.44106049637 * r + 41.39119773534) * r - 18.61500062529) * r + 2.50662823884;
            double below = (((3.13082909833 * r - 21.06224101826) * r + 23.08336743743) * r - 8.47351093090) * r + 1;
            return y * above / below;
        }
        return Math.copySign(tail(Math.min(u, 1 - u)), y);
    }

    private static double tail(double probability) {
        double s = PortableMath.log(-PortableMath.log(probability));
        double z = 0.0000003960315187;
        z = z * s + 0.0000002888167364;
        z = z * s + 0.0000321767881768;
        z = z * s + 0.0003951896511919;
        z = z * s + 0.0038405729373609;
        z = z * s + 0.0276438810333863;
        z = z * s + 0.1607979714918209;
        z = z * s + 0.9761690190917186;
        return z * s + 0.3374754822726147;
    }
}
