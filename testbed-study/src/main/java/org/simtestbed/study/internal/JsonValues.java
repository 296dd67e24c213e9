package org.simtestbed.study.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.simtestbed.analysis.Estimate;
import org.simtestbed.feasibility.Interval;
import org.simtestbed.internal.io.Json;

/** The JSON of values that several results hold. */
public final class JsonValues {
    private JsonValues() {}

    public static JsonNode of(Interval interval) {
        return interval.exists() ? Json.numbers(interval.lower(), interval.upper()) : Json.number(Double.NaN);
    }

    public static ObjectNode of(Estimate estimate) {
        ObjectNode node = Json.object();
        node.set("value", Json.number(estimate.value()));
        node.set("interval", of(estimate.interval()));
        return node;
    }
}
