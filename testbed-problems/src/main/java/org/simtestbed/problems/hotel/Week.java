package org.simtestbed.problems.hotel;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The default products: every stay within one week, first at the rack rate and then at the discount rate. */
final class Week {
    static final int HOURS = 168;
    private static final int NIGHTS = 7;
    private static final double[] WEEKLY_REQUESTS_BY_LENGTH = {1, 2, 3, 2, 1, 0.5, 0.25};
    private static final int[] TIME_LIMITS_BY_ARRIVAL = {27, 51, 75, 99, 123, 144, 168};

    private record Stay(int firstNight, int lastNight) {}

    private Week() {}

    static double[] requestRates() {
        return products()
                .mapToDouble(stay -> WEEKLY_REQUESTS_BY_LENGTH[stay.lastNight() - stay.firstNight()] / HOURS)
                .toArray();
    }

    static int[] timeLimits() {
        return products()
                .mapToInt(stay -> TIME_LIMITS_BY_ARRIVAL[stay.firstNight()])
                .toArray();
    }

    static int[][] incidence() {
        int[][] rows = new int[NIGHTS][];
        Arrays.setAll(
                rows,
                night -> products()
                        .mapToInt(stay -> stay.firstNight() <= night && night <= stay.lastNight() ? 1 : 0)
                        .toArray());
        return rows;
    }

    private static Stream<Stay> products() {
        return IntStream.range(0, NIGHTS)
                .boxed()
                .flatMap(first -> IntStream.range(first, NIGHTS).mapToObj(last -> new Stay(first, last)))
                .flatMap(stay -> Stream.of(stay, stay));
    }
}
