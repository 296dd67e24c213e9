package org.simtestbed.math;

/**
 * The count, mean and sample standard deviation of those values that are not NaN. The mean of none is NaN, and so is
 * the deviation of fewer than two.
 */
public record Moments(int count, double mean, double deviation) {
    /** Returns the moments of some values. Equal values have exactly their own mean, and a deviation of 0. */
    public static Moments of(double... values) {
        int count = 0;
        double sum = 0;
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            if (!Double.isNaN(value)) {
                count++;
                sum += value;
                least = Math.min(least, value);
                greatest = Math.max(greatest, value);
            }
        }
        double mean = least == greatest ? least : sum / count;
        // In units of a power of two no digit changes, and no square overflows or vanishes.
        double unit = Math.scalb(1.0, Math.getExponent(Math.max(Math.abs(least), Math.abs(greatest))));
        double squares = 0;
        for (double value : values) {
            double distance = Double.isNaN(value) ? 0 : (value - mean) / unit;
            squares += distance * distance;
        }
        return new Moments(count, mean, count < 2 ? Double.NaN : Math.sqrt(squares / (count - 1)) * unit);
    }

    /** Returns the standard error of the mean. */
    public double standardError() {
        return deviation / Math.sqrt(count);
    }
}
