package org.simtestbed.study.internal.logs;

import java.util.Optional;
import java.util.OptionalInt;
import org.simtestbed.Numbers;
import org.simtestbed.problem.Sense;
import org.simtestbed.study.internal.Options;

/**
 * How a log is to be read. What is left empty is told from the log.
 *
 * @param label the name of the log's one solver
 * @param evaluations whether the rows are evaluations, and not recommendations
 * @param direction whether the log's objective is better when lower or when higher
 * @param replicationsPerEvaluation multiplies the log's budgets
 * @param macroreplications the number of runs to take of each solver; without it, all must have the same
 * @param truncate whether rows past the budget are left out, and not refused
 */
public record ImportOptions(
        ColumnMap columns,
        Optional<String> label,
        Optional<Boolean> evaluations,
        Optional<Sense> direction,
        int replicationsPerEvaluation,
        OptionalInt macroreplications,
        boolean truncate) {

    public ImportOptions {
        if (label.filter(String::isBlank).isPresent()) {
            throw Options.wrong("label", "the name is empty");
        }
    }

    /** Returns the remark on a log that counts evaluations, and does not say what each took. */
    String costOfEvaluation() {
        return "counted " + Numbers.count(replicationsPerEvaluation, "replication") + " for each evaluation"
                + (replicationsPerEvaluation == 1 ? "; --replications-per-evaluation N changes that" : "");
    }
}
