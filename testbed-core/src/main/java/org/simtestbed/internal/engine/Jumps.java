package org.simtestbed.internal.engine;

import java.util.Collection;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.feasibility.FeasibilityCheck.Jump;
import org.simtestbed.feasibility.internal.ColumnSummary;
import org.simtestbed.internal.Lists;

/** Finds what to assume of a constraint at a solution where it never varies, from what it does at other solutions. */
final class Jumps {
    private static final int ROWS_IF_CONSTANT = 800;

    private Jumps() {}

    /** Counts the constraints that are not declared exact, and yet have not varied at a solution. */
    static long constantConstraints(Evaluation solution) {
        return IntStream.range(0, solution.constraintCount())
                        .filter(j -> ColumnSummary.of(solution.constraint(j)).spread() == 0)
                        .count()
                - solution.exactConstraints().length;
    }

    /** Drops the early looks, so that a rare outcome can show how far it jumps before a verdict assumes that. */
    static List<Integer> lateLooks(List<Integer> looks) {
        return Lists.filter(looks, look -> look >= Math.min(ROWS_IF_CONSTANT, Collections.max(looks)));
    }

    static List<Jump> of(ProblemEntry problem, Collection<Evaluation> solutions) {
        Optional<double[]> scales = problem.yardsticks().constraintScales();
        return Lists.of(
                problem.definition().constraints().size(),
                j -> of(
                        Lists.map(solutions, solution -> ColumnSummary.of(solution.constraint(j))),
                        scales.map(all -> all[j]).orElse(1.0)));
    }

    private static Jump of(List<ColumnSummary> all, double unit) {
        List<ColumnSummary> columns = Lists.filter(all, column -> !Double.isNaN(column.mean()));
        // An indicator in percent shows its jump wherever it is violated now and then.
        double up = columns.stream()
                .filter(column -> column.heap().twoValued())
                .mapToDouble(column -> column.greatest() - column.least())
                .reduce(unit, Math::max);
        DoubleSummaryStatistics means =
                columns.stream().mapToDouble(ColumnSummary::mean).summaryStatistics();
        boolean seemsExact =
                columns.stream().allMatch(column -> column.spread() == 0) && means.getMax() > means.getMin();
        return new Jump(up, seemsExact ? means.getMax() - means.getMin() : up);
    }
}
