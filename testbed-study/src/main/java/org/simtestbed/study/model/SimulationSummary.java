package org.simtestbed.study.model;

import java.util.List;
import org.simtestbed.Numbers;
import org.simtestbed.internal.io.Json;
import org.simtestbed.study.Result;

/**
 * What {@link Simulate} has written. The command prints the rows alone.
 *
 * @param replications the number of rows below the header
 */
public record SimulationSummary(List<String> columns, int replications, List<String> failures) implements Result {
    @Override
    public String text() {
        return Numbers.count(replications, "replication") + " of " + String.join(", ", columns) + "\n";
    }

    @Override
    public String json() {
        return Json.pretty(Json.object().put("replications", replications).set("columns", Json.value(columns)));
    }
}
