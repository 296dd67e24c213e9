package org.simtestbed.spark.internal;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a task returns.
 *
 * @param runs those of the first orders of its batch; at least one, unless it refuses
 * @param refusal why its executor cannot take part in the experiment
 */
record BatchResult(long batch, List<Packed> runs, @Nullable String refusal) implements Serializable {
    /** A run, failed or not, with the time that it took. */
    record Packed(byte[] bytes, long nanos) implements Serializable {}
}
