package org.simtestbed.study.model;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.simtestbed.Numbers;
import org.simtestbed.analysis.MainEffect;
import org.simtestbed.feasibility.Interval;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.text.Text;
import org.simtestbed.internal.text.TextTable;
import org.simtestbed.study.Result;
import org.simtestbed.study.internal.JsonValues;
import org.simtestbed.study.internal.design.DesignOptions;

/** The main effects on the chosen responses of a model that was farmed. Its folder has those on all. */
public final class FarmResult implements Result {
    private static final double NEARLY_ORTHOGONAL = 0.05;

    private final Farm farm;
    private final List<String> responses;
    private final List<MainEffect> effects;
    private final double confidence;
    private final Path folder;

    FarmResult(Farm farm, List<String> responses, List<MainEffect> effects, double confidence, Path folder) {
        this.farm = farm;
        this.responses = responses;
        this.effects = effects;
        this.confidence = confidence;
        this.folder = folder;
    }

    /** Returns the effect of each factor on each chosen response. */
    public List<MainEffect> effects() {
        return effects;
    }

    /** Returns the folder with the tables and figures. */
    public Path folder() {
        return folder;
    }

    @Override
    public List<String> failures() {
        return farm.failures();
    }

    @Override
    public String text() {
        Text text = new Text();
        OptionalDouble correlation = farm.design().correlation();
        String kind = switch (farm.design().type()) {
            case CROSSING -> "A crossing of ";
            case NOLH -> "A Latin hypercube of ";
            case TABLE -> "A table of ";
        };
        text.line(kind
                + Numbers.count(farm.observed().size(), "point") + ", with "
                + Numbers.count(farm.replications(), "replication") + " each."
                + (correlation.isPresent()
                        ? " Largest column correlation: " + Numbers.fixed(correlation.getAsDouble(), 3) + "."
                        : ""));
        text.line("");
        if (effects.isEmpty()) {
            text.line("There are no effects: they need two different points with a finite mean.");
        } else {
            writeEffects(text);
        }
        return text.line("").line("Results: " + folder).toString();
    }

    private void writeEffects(Text text) {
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
        text.table(table);
        boolean intervals = effects.stream().anyMatch(FarmResult::hasIntervals);
        text.line("Changes in the mean response"
                + (intervals ? ", with " + Numbers.percent(confidence) + " intervals." : "."));
    }

    @Override
    public String json() {
        ObjectNode root = Json.object()
                .put("folder", folder.toString())
                .put("points", farm.observed().size());
        root.set("largest_correlation", Json.number(farm.design().correlation().orElse(Double.NaN)));
        root.set("failures", Json.value(farm.failures()));
        ObjectNode leftOut = root.putObject("points_left_out");
        responses.forEach(response -> leftOut.set(response, Json.value(farm.pointsWithoutMean(response))));
        ArrayNode rows = root.putArray("effects");
        effects.forEach(effect -> effect.changes()
                .forEach(change -> rows.addObject()
                        .put("response", effect.response())
                        .put("factor", effect.factor())
                        .put("from", effect.levels().get(0).value())
                        .put("to", change.value())
                        .set("effect", JsonValues.of(change.estimate()))));
        return Json.pretty(root);
    }

    /** Returns the note under the figure of an effect. */
    String caption(MainEffect effect) {
        int lacking = farm.pointsWithoutMean(effect.response()).size();
        return Numbers.count(farm.replications(), "replication") + " at each point."
                + (farm.replications() < 2 ? " One gives no interval." : "")
                + (hasIntervals(effect) ? " Bars: " + Numbers.percent(confidence) + " intervals." : "")
                + (lacking > 0 ? " Left out: " + Numbers.count(lacking, "point") + " without a finite mean." : "");
    }

    /** Returns what bears on the effects. */
    List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        if (farm.design().type() == DesignOptions.Type.NOLH
                && farm.design().correlation().orElse(0) > NEARLY_ORTHOGONAL) {
            remarks.add("the design is not nearly orthogonal; more points would lower its correlations");
        }
        responses.stream()
                .filter(response -> !farm.pointsWithoutMean(response).isEmpty())
                .forEach(response -> remarks.add(leftOut(response)));
        List<String> others = farm.responses().stream()
                .filter(response -> !responses.contains(response))
                .filter(response -> farm.pointsWithoutMean(response).size()
                        > farm.failures().size())
                .toList();
        if (!others.isEmpty()) {
            remarks.add("in the files, " + others.get(0)
                    + (others.size() > 1 ? " and " + (others.size() - 1) + " more lack" : " lacks")
                    + " a finite mean at some points, which the effects leave out");
        }
        effects.stream()
                .filter(effect -> farm.replications() > 1 && !hasIntervals(effect))
                .map(MainEffect::response)
                .distinct()
                .forEach(response -> remarks.add("the effects on " + response
                        + " have no intervals, since the points are too few to show how far lines miss them;"
                        + " add points"));
        effects.stream()
                .filter(effect -> !effect.confounded().isEmpty())
                .forEach(effect -> remarks.add("the effect of " + effect.factor() + " on " + effect.response()
                        + " includes that of " + String.join(", ", effect.confounded())));

        return remarks;
    }

    private String leftOut(String response) {
        List<Integer> points = farm.pointsWithoutMean(response);
        int first = points.get(0);
        long count = Arrays.stream(farm.values(response)[first])
                .filter(value -> !Double.isFinite(value))
                .count();
        return "the effects on " + response + " leave out " + Numbers.count(points.size(), "point")
                + " without a finite mean (first point " + first
                + (farm.observed().get(first).failure().isPresent()
                        ? ", which failed)"
                        : ", where it is NaN or infinite in " + count + " of "
                                + Numbers.count(farm.replications(), "replication") + ")");
    }

    private static boolean hasIntervals(MainEffect effect) {
        return effect.changes().get(0).estimate().interval().exists();
    }
}
