package org.simtestbed.cli.internal.histories;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.simtestbed.InputException;
import org.simtestbed.problem.Definition;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Recommendation;

/** The rows of one run, in the order of the file. */
record RecordedRun(List<RecordedRun.Row> rows) {
    /** A recommendation and its line in the file. */
    record Row(int line, Recommendation recommendation) {
        long budget() {
            return recommendation.budget();
        }
    }

    /**
     * Returns the run as a solver of our own would have left it: in the order of its budgets, and ending at the full one.
     *
     * @param truncate whether rows past the budget are left out, and not refused
     */
    History history(Definition problem, boolean truncate, Remarks remarks) {
        List<Recommendation> kept = new ArrayList<>();
        for (Row row : ordered(remarks)) {
            if (row.budget() <= problem.budget()) {
                kept.add(row.recommendation());
                if (!problem.domain().contains(row.recommendation().x())) {
                    remarks.add(
                            "row", "with a solution outside the domain, simulated where the model allows", row.line());
                }
            } else if (truncate) {
                remarks.add("row", "past the budget, left out", row.line());
            } else {
                throw new InputException("row " + row.line() + ": the budget " + row.budget()
                        + " is past the problem's " + problem.budget()
                        + "; raise that with --budget, or leave such rows out with --truncate");
            }
        }
        int line = rows.get(0).line();
        if (kept.isEmpty() || kept.get(0).budget() > 0) {
            remarks.add("run", "with a late start, standing at the initial solution until then", line);
        } else if (!Arrays.equals(kept.get(0).x(), problem.initialSolution())) {
            remarks.add(
                    "run",
                    "starting elsewhere than at the problem's initial_solution, from which progress is measured",
                    line);
        }
        if (kept.isEmpty()) {
            kept.add(new Recommendation(0, problem.initialSolution()));
        }
        Recommendation last = kept.get(kept.size() - 1);
        if (last.budget() < problem.budget()) {
            kept.add(new Recommendation(problem.budget(), last.x()));
            remarks.add("run", "ending before the budget of " + problem.budget() + ", keeping the last solution", line);
        }
        return new History(kept, last.budget(), "its imported history ends", List.of());
    }

    private List<Row> ordered(Remarks remarks) {
        List<Row> sorted =
                rows.stream().sorted(Comparator.comparingLong(Row::budget)).toList();
        if (sorted.equals(rows)) {
            return rows;
        }
        for (int k = 1; k < sorted.size(); k++) {
            Row earlier = sorted.get(k - 1);
            Row later = sorted.get(k);
            if (earlier.budget() == later.budget() && !earlier.recommendation().equals(later.recommendation())) {
                throw new InputException("rows " + earlier.line() + " and " + later.line()
                        + " give one run two solutions at budget " + later.budget()
                        + ", and its budgets are out of order, so there is no telling which came last");
            }
        }
        remarks.add("run", "with budgets out of order, now sorted", rows.get(0).line());
        return sorted;
    }
}
