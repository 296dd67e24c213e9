package org.simtestbed.study;

import java.util.List;

/** What an operation gives. Each kind has its values as well, and makes its text and its JSON from them. */
public interface Result {
    /** Returns what the command prints. */
    String text();

    /** Returns what the command prints with {@code --json}. */
    String json();

    /** Says what failed while the rest went on, such as the runs of a pair. */
    default List<String> failures() {
        return List.of();
    }

    /** Says whether the command would end with status 0. */
    default boolean succeeded() {
        return failures().isEmpty();
    }
}
