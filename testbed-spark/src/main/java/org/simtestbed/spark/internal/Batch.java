package org.simtestbed.spark.internal;

import java.io.Serializable;
import java.util.List;

/**
 * The runs that one task is to compute.
 *
 * @param mostNanos after so long the task starts no further run
 * @param mostBytes with so many bytes of results it starts none either
 */
record Batch(long id, List<Order> orders, long mostNanos, long mostBytes) implements Serializable {
    /** One run. The orders of a pairing share the instance of its text, which therefore travels once. */
    record Order(String pairingText, int macroreplication) implements Serializable {}
}
