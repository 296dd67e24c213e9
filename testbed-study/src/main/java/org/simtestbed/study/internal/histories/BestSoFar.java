package org.simtestbed.study.internal.histories;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.simtestbed.internal.Lists;
import org.simtestbed.math.Moments;
import org.simtestbed.problem.Sense;
import org.simtestbed.study.internal.logs.Log;
import org.simtestbed.study.internal.logs.Remarks;

/** Makes recommendations of the evaluations of a run. */
final class BestSoFar {
    private BestSoFar() {}

    /**
     * Returns the evaluations that beat all before them.
     *
     * @param rows in the order of their budgets
     * @param averagesRepeats whether successive rows with one solution count by their mean, and not by the luckiest
     */
    static List<Log.Row> of(List<Log.Row> rows, Sense direction, boolean averagesRepeats, Remarks remarks) {
        List<Log.Row> valued = Lists.filter(rows, Log.Row::hasSolution);
        List<Log.Row> records = new ArrayList<>();
        double best = Double.POSITIVE_INFINITY;
        int end;
        for (int start = 0; start < valued.size(); start = end) {
            Log.Row first = valued.get(start);
            end = start + 1;
            while (averagesRepeats
                    && end < valued.size()
                    && Arrays.equals(valued.get(end).x(), first.x())) {
                end++;
            }
            List<Log.Row> repeats = valued.subList(start, end);
            Moments values =
                    Moments.of(repeats.stream().mapToDouble(Log.Row::value).toArray());
            // Rows that repeat the value too add nothing, as in a log that already holds the best so far.
            boolean averaged = values.deviation() > 0;
            if (averaged) {
                remarks.add("solution", "in successive rows, judged by the mean of those rows", first.line());
            }
            if (direction.loss(values.mean()) < best) {
                best = direction.loss(values.mean());
                records.add(averaged ? valued.get(end - 1) : first);
            }
        }
        return records;
    }
}
