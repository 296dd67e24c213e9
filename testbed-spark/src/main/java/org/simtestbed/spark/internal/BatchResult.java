package org.simtestbed.spark.internal;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a task returns: the runs of at least the first order of its batch, or why its executor refuses. */
record BatchResult(long batch, List<Packed> runs, @Nullable String refusal) implements Serializable {
    /** A run, failed or not, with the time that it took. */
    record Packed(byte[] bytes, long nanos) implements Serializable {}
}
