package org.simtestbed.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.simtestbed.analysis.MainEffect;
import org.simtestbed.feasibility.Interval;
import org.simtestbed.internal.Json;
import org.simtestbed.internal.Numbers;
import org.simtestbed.internal.TextTable;
import org.simtestbed.numeric.internal.Moments;

/** What {@code farm} tells of some main effects. */
record FarmView(Farm farm, List<MainEffect> effects, double confidence, Path folder) {
    private static final double NEARLY_ORTHOGONAL = 0.05;

    void print(Terminal terminal) {
        OptionalDouble correlation = farm.design().correlation();
        terminal.line((correlation.isPresent() ? "A Latin hypercube of " : "A crossing of ")
                + Numbers.count(farm.observed().size(), "point") + ", with "
                + Numbers.count(farm.replications(), "replication") + " each."
                + (correlation.isPresent()
                        ? " Largest column correlation: " + Numbers.fixed(correlation.getAsDouble(), 3) + "."
                        : ""));
        terminal.line("");
        TextTable table = new TextTable("Response", "Factor", "From", "To", "Effect");
        for (MainEffect effect : effects) {
            for (MainEffect.Level change : effect.changes()) {
                Interval interval = change.estimate().interval();
                table.add(
                        effect.response(),
                        effect.factor(),
                        effect.levels().get(0).value(),
                        change.value(),
                        TextTable.estimate(change.estimate().value(), interval.lower(), interval.upper()));
            }
        }
        terminal.table(table);
        terminal.line("Changes in the mean response, with " + Numbers.percent(confidence) + " intervals.");
        terminal.line("");
        terminal.line("Results: " + folder);
    }

    ObjectNode json() {
        ObjectNode root = Json.object()
                .put("folder", folder.toString())
                .put("points", farm.observed().size());
        root.set("largest_correlation", Json.number(farm.design().correlation().orElse(Double.NaN)));
        root.set("failures", Json.value(farm.failures()));
        ArrayNode rows = root.putArray("effects");
        effects.forEach(effect -> effect.changes()
                .forEach(change -> rows.addObject()
                        .put("response", effect.response())
                        .put("factor", effect.factor())
                        .put("from", effect.levels().get(0).value())
                        .put("to", change.value())
                        .set("effect", Outputs.json(change.estimate()))));
        return root;
    }

    /** Returns what bears on the effects on some responses. */
    List<String> remarks(List<String> responses) {
        List<String> remarks = new ArrayList<>();
        if (farm.design().correlation().orElse(0) > NEARLY_ORTHOGONAL) {
            remarks.add("note: the design is not nearly orthogonal; more points would lower its correlations");
        }
        for (String response : responses) {
            long undefined = Arrays.stream(farm.values(response))
                    .filter(values -> !Double.isFinite(Moments.of(values).mean()))
                    .count();
            if (undefined > 0) {
                remarks.add("note: the effects on " + response + " leave out " + Numbers.count(undefined, "point")
                        + " without a finite mean");
            }
        }
        effects.stream()
                .filter(effect -> !effect.confounded().isEmpty())
                .forEach(effect -> remarks.add("note: the effect of " + effect.factor() + " on " + effect.response()
                        + " includes that of " + String.join(", ", effect.confounded())));
        farm.failures().forEach(failure -> remarks.add("failed: " + failure));
        return remarks;
    }
}
