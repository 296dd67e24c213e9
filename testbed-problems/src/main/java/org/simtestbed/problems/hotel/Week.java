package org.simtestbed.problems.hotel;

import java.util.Arrays;

/** The default products: every stay within one week, first at the rack rate and then at the discount rate. */
final class Week {
    static final int HOURS = 168;
    static final String RATES_IN_WORDS = "1, 2, 3, 2, 1, 0.5 and 0.25 a week for stays of 1 to 7 nights";
    static final String LIMITS_IN_WORDS = "27, 51, 75, 99, 123, 144 and 168 for arrivals from Monday to Sunday";

    private static final int NIGHTS = 7;
    private static final int PRODUCTS = NIGHTS * (NIGHTS + 1);
    private static final double[] WEEKLY_REQUESTS_BY_LENGTH = {1, 2, 3, 2, 1, 0.5, 0.25};
    private static final int[] TIME_LIMITS_BY_ARRIVAL = {27, 51, 75, 99, 123, 144, 168};

    static final double[] REQUEST_RATES = new double[PRODUCTS];
    static final int[] TIME_LIMITS = new int[PRODUCTS];
    static final int[][] INCIDENCE = new int[NIGHTS][PRODUCTS];

    static {
        int product = 0;
        for (int first = 0; first < NIGHTS; first++) {
            for (int last = first; last < NIGHTS; last++, product += 2) {
                Arrays.fill(REQUEST_RATES, product, product + 2, WEEKLY_REQUESTS_BY_LENGTH[last - first] / HOURS);
                Arrays.fill(TIME_LIMITS, product, product + 2, TIME_LIMITS_BY_ARRIVAL[first]);
                for (int night = first; night <= last; night++) {
                    Arrays.fill(INCIDENCE[night], product, product + 2, 1);
                }
            }
        }
    }

    private Week() {}
}
