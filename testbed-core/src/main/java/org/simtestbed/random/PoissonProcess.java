package org.simtestbed.random;

/** Draws the times of arrivals that come at a constant rate from time 0 on. Each gap is an exponential variate. */
public final class PoissonProcess {
    private PoissonProcess() {}

    /** Fills a range of an array, from one index up to but not including another, with the times of the first arrivals. */
    public static void fill(double rate, RandomStream random, double[] into, int from, int to) {
        random.standardExponentials(into, from, to);
        accumulate(0, rate, into, from, to);
    }

    /**
     * Starts a scenario with the number of arrivals before a closing time, their times, and the closing time. Returns
     * that number. It reads more gaps than it needs, so the stream should serve nothing else.
     */
    public static int until(double closing, double rate, RandomStream random, Tape into) {
        int end = 1;
        double time = 0;
        do {
            double expected = rate * (closing - time);
            int from = end;
            end += 1 + (int) (expected + 2 * Math.sqrt(expected));
            double[] times = into.resize(end);
            random.standardExponentials(times, from, end);
            time = accumulate(time, rate, times, from, end);
        } while (time < closing);
        double[] times = into.resize(end);
        int count = end - 2;
        while (count > 0 && !(times[count] < closing)) {
            count--;
        }
        times[0] = count;
        times[count + 1] = closing;
        into.resize(count + 2);
        return count;
    }

    private static double accumulate(double start, double rate, double[] gaps, int from, int to) {
        double time = start;
        for (int i = from; i < to; i++) {
            time += gaps[i] / rate;
            gaps[i] = time;
        }
        return time;
    }
}
