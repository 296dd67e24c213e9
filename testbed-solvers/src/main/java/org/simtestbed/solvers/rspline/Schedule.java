package org.simtestbed.solvers.rspline;

import java.util.Optional;
import java.util.function.Predicate;
import org.simtestbed.Numbers;
import org.simtestbed.random.PortableMath;
import org.simtestbed.solver.Sample;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Task;
import org.simtestbed.solver.support.SearchBox;

/** How the sample size m and the work limit b grow with the iteration k = 1, 2, … */
record Schedule(double sampleBase, double sampleGrowth, double searchBase, double searchGrowth) {
    /** Returns m, which ends at the largest int. */
    int sampleSize(long k) {
        return (int) Math.ceil(sampleBase * PortableMath.pow(sampleGrowth, (double) k));
    }

    /** Returns b, which may be infinite. */
    double workLimit(SearchBox box, long k) {
        return Math.ceil(searchBase * Math.max(1, box.dimension() - 1) * PortableMath.pow(searchGrowth, (double) k));
    }

    SampleProblem sampleProblem(Search search, long k, Predicate<Sample> passes) {
        return new SampleProblem(search, sampleSize(k), passes);
    }

    Optional<String> objection(Task task) {
        int vertices = SearchBox.of(task).dimension() + 1;
        return task.budgetObjection(
                (long) vertices * sampleSize(1), "a first simplex of " + Numbers.count(vertices, "point"));
    }
}
