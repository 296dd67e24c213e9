package org.simtestbed.problems.callcenter;

import org.simtestbed.math.Vectors;

/**
 * The agents of one day, in a heap by the time from which each is ready. The one at the top, if on duty, can start a
 * call first, and of those who can start it at once has been ready longest.
 */
final class Agents {
    private static final long NEVER = Long.MAX_VALUE;

    private final double[] shiftStart;
    private final double[] breakStart;
    private final double[] breakEnd;
    private final double[] shiftEnd;
    private final double[] staffing;
    // Times are not negative, so their bits order alike, and whole numbers compare without a branch.
    private final long[] ready;
    private final int[] shift;
    private int size;
    private double overtime;

    Agents(CallCenter.Day day, double[] staffing) {
        this.staffing = staffing;
        shiftStart = times(day, 0);
        breakStart = times(day, day.spellPeriods());
        breakEnd = times(day, day.spellPeriods() + day.breakPeriods());
        shiftEnd = times(day, 2 * day.spellPeriods() + day.breakPeriods());
        ready = new long[(int) Vectors.sum(staffing) + 1];
        shift = new int[ready.length];
    }

    void startDay() {
        size = 0;
        overtime = 0;
        // In order of their starts they form a heap already.
        for (int k = 0; k < staffing.length; k++) {
            for (int agent = 0; agent < staffing[k]; agent++) {
                ready[size] = Double.doubleToRawLongBits(shiftStart[k]);
                shift[size++] = k;
            }
        }
        ready[size] = NEVER;
    }

    /** Gives the next call to an agent, and returns when it starts. Calls come in order of arrival. */
    double serve(double arrival, double duration) {
        while (true) {
            int k = shift[0];
            double readyAt = Double.longBitsToDouble(ready[0]);
            double start = Math.max(arrival, readyAt);
            if (start >= shiftEnd[k] && k != staffing.length - 1) {
                double last = Double.longBitsToDouble(ready[--size]);
                ready[size] = NEVER;
                sink(last, shift[size]);
            } else if (start >= breakStart[k] && readyAt < breakEnd[k] && breakEnd[k] > breakStart[k]) {
                sink(breakEnd[k], k);
            } else {
                double finish = start + duration;
                if (finish > shiftEnd[k]) {
                    overtime += finish - Math.max(start, shiftEnd[k]);
                }
                sink(finish, k);
                return start;
            }
        }
    }

    /** Returns the hours worked past the ends of shifts so far. */
    double overtime() {
        return overtime;
    }

    // Puts an agent in place of the top one, and lets it sink to its place.
    private void sink(double readyAt, int agentShift) {
        long time = Double.doubleToRawLongBits(readyAt);
        int at = 0;
        for (int child = 1; child < size; child = 2 * at + 1) {
            int earlier = child + (int) ((ready[child + 1] - ready[child]) >>> 63);
            if (ready[earlier] >= time) {
                break;
            }
            ready[at] = ready[earlier];
            shift[at] = shift[earlier];
            at = earlier;
        }
        ready[at] = time;
        shift[at] = agentShift;
    }

    private static double[] times(CallCenter.Day day, int periodsIntoShift) {
        return Vectors.of(day.shifts(), k -> (k + periodsIntoShift) * day.periodHours());
    }
}
