package org.simtestbed.study.internal.histories;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.simtestbed.InputException;
import org.simtestbed.problem.Definition;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Recommendation;
import org.simtestbed.study.internal.Tables;
import org.simtestbed.study.internal.logs.Log;
import org.simtestbed.study.internal.logs.Remarks;

/** The rows of one run, in the order of the file. */
record RecordedRun(List<Log.Row> rows) {
    int line() {
        return rows.get(0).line();
    }

    /**
     * Returns the run as a solver of our own would have left it: in the order of its budgets, and ending at the full one.
     *
     * @param recommended picks the recommendations from the rows
     * @param truncate whether rows past the budget are left out, and not refused
     */
    History history(Function<List<Log.Row>, List<Log.Row>> recommended, boolean truncate, Remarks remarks) {
        Definition problem = rows.get(0).problem().definition();
        List<Log.Row> within = within(problem.budget(), truncate, remarks);
        List<Recommendation> kept = new ArrayList<>();
        for (Log.Row row : recommended.apply(within)) {
            kept.add(row.solution());
            if (!problem.domain().contains(row.x())) {
                remarks.add("row", "with a solution outside the domain, simulated where the model allows", row.line());
            }
        }
        if (kept.isEmpty()) {
            remarks.add("run", "without a solution within the budget, standing at the initial one throughout", line());
            kept.add(new Recommendation(0, problem.initialSolution()));
        } else if (kept.get(0).budget() > 0) {
            remarks.add("run", "with a late start, standing at the initial solution until then", line());
        } else if (!Arrays.equals(kept.get(0).x(), problem.initialSolution())) {
            remarks.add(
                    "run",
                    "starting elsewhere than at the problem's initial_solution, from which progress is measured",
                    line());
        }
        Recommendation last = kept.get(kept.size() - 1);
        if (last.budget() < problem.budget()) {
            kept.add(new Recommendation(problem.budget(), last.x()));
        }
        long used = within.isEmpty() ? 0 : within.get(within.size() - 1).budget();
        if (used < problem.budget()) {
            remarks.add(
                    "run", "ending before the budget of " + problem.budget() + ", keeping the last solution", line());
        }
        return new History(kept, used, "its imported history ends", List.of());
    }

    private List<Log.Row> within(long budget, boolean truncate, Remarks remarks) {
        List<Log.Row> within = new ArrayList<>();
        for (Log.Row row : ordered(remarks)) {
            if (row.budget() <= budget) {
                within.add(row);
            } else if (truncate) {
                remarks.add("row", "past the budget, left out", row.line());
            } else {
                throw Tables.wrongRow(
                        row.line(),
                        ": the budget " + row.budget() + " is past the problem's " + budget
                                + "; raise that with --budget, or leave such rows out with --truncate");
            }
        }
        return within;
    }

    private List<Log.Row> ordered(Remarks remarks) {
        if (IntStream.range(1, rows.size())
                .allMatch(k -> rows.get(k - 1).budget() <= rows.get(k).budget())) {
            return rows;
        }
        List<Log.Row> sorted =
                rows.stream().sorted(Comparator.comparingLong(Log.Row::budget)).toList();
        for (int k = 1; k < sorted.size(); k++) {
            Log.Row earlier = sorted.get(k - 1);
            Log.Row later = sorted.get(k);
            if (earlier.budget() == later.budget() && !earlier.solution().equals(later.solution())) {
                throw new InputException("rows " + earlier.line() + " and " + later.line()
                        + " give one run two solutions at budget " + later.budget()
                        + ", and its budgets are out of order, so there is no telling which came last");
            }
        }
        remarks.add("run", "with budgets out of order, now sorted", line());
        return sorted;
    }
}
