package org.simtestbed.spark.internal;

import java.io.Serializable;
import java.util.List;

/** The runs for one task, which starts no further one after so much time or so many bytes of results. */
record Batch(long id, List<Order> orders, long mostNanos, long mostBytes) implements Serializable {
    /** One run. The orders of a pairing share the instance of its text, which therefore travels once. */
    record Order(String pairingText, int macroreplication) implements Serializable {}
}
