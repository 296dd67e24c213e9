package org.simtestbed.solver;

import java.util.Objects;

/** Something that a solver tells the user about a run, such as what it guarantees. */
public record Note(String topic, String text) {
    /** The topic of a guarantee. A wrapper withholds such a note of its inner solver if it has changed the objective. */
    public static final String GUARANTEE = "guarantee";

    public Note {
        Objects.requireNonNull(text, "a note needs a text");
        if (topic.isBlank()) {
            throw new IllegalArgumentException("a note needs a topic");
        }
    }
}
