package org.simtestbed.study.internal.design;

import java.util.List;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.factor.FactorInfo;
import org.simtestbed.internal.Limits;
import org.simtestbed.problem.Definition;

/** Counts what the problems and solvers hold together, since a small sweep can stand for many large ones. */
public final class Tally {
    private long values;

    /** Counts one more, and refuses it if that passes the limit. */
    public void add(ProblemEntry problem) {
        Definition definition = problem.definition();
        values += definition.constraints().size() + definition.responses().size();
        add(problem.factors());
    }

    /** Counts one more, and refuses it if that passes the limit. */
    public void add(SolverEntry solver) {
        add(solver.factors());
    }

    public boolean isPastLimit() {
        return values > Limits.MOST_ENTRY_VALUES;
    }

    private void add(List<FactorInfo> factors) {
        factors.forEach(factor -> values += factor.value().map(Tally::count).orElse(1L));
        if (isPastLimit()) {
            throw Limits.passed(
                    "with the sweeps written out, the sum of all factors, constraints and responses",
                    Limits.MOST_ENTRY_VALUES,
                    "value");
        }
    }

    private static long count(Object value) {
        return value instanceof List<?> list
                ? list.stream().mapToLong(Tally::count).sum()
                : 1;
    }
}
