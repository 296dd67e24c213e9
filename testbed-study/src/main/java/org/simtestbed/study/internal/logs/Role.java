package org.simtestbed.study.internal.logs;

import java.util.List;
import java.util.stream.Stream;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.text.Names;

/** What a column of a table of histories stands for. */
enum Role {
    SOLVER("solver algorithm algorithm_name algo method optimizer optimiser", "label name"),
    RUN("macroreplication macrorep run run_id mrep seed rep replicate replication repeat repetition", "runs"),
    BUDGET("budget " + Role.COUNTERS, "replications spent time step iteration"),
    X("x", "solution variable variables params parameters position"),
    OBJECTIVE("objective obj loss value raw_y y f fx fun f(x) fitness cost score reward", "response"),
    PROBLEM("problem", "function"),
    SAMPLE_SIZE("", "");

    /** The names of a column that numbers the evaluations. */
    static final String COUNTERS = "evaluations evaluation evals eval n_evals fevals nfev trial trial_number trial_id";

    private final String columns;
    private final String synonyms;

    /** Both are lists of words; those of the second are too vague to tell a column by. */
    Role(String columns, String synonyms) {
        this.columns = columns;
        this.synonyms = synonyms;
    }

    /** Returns the role that a user typed. */
    static Role of(String word) {
        return Lists.find(List.of(values()), role -> role.isCalled(word))
                .orElseGet(() -> Names.constant("role", word, Role.class));
    }

    /** Returns the names by which a column is taken for this role, the surest first. */
    List<String> columnNames() {
        return columns.isEmpty() ? List.of() : List.of(columns.split(" "));
    }

    private boolean isCalled(String word) {
        return Stream.concat(columnNames().stream(), Stream.of(synonyms.split(" ")))
                .anyMatch(name -> Names.same(name, word));
    }
}
