package org.simtestbed.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simtestbed.Numbers;
import org.simtestbed.feasibility.Metric;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.runtime.Workers;
import org.simtestbed.internal.text.TextTable;
import org.simtestbed.study.internal.replications.Group;

/**
 * The feasibility of each group of a table, for a reader or as JSON.
 *
 * @param by the names of the columns that tell the groups apart
 * @param views one for each group
 */
record GroupsView(List<String> by, List<Group> groups, List<FeasibilityView> views) {
    void print(Terminal terminal) {
        terminal.paragraph(summary(), "");
        terminal.line("");
        String level = Numbers.percent(views.get(0).feasibility().options().confidence());
        TextTable table = new TextTable(Stream.concat(
                        by.stream(),
                        Stream.of(
                                "n",
                                "Verdict",
                                "Score [" + level + " interval]",
                                "Posterior probability",
                                "Worst constraint"))
                .toArray(String[]::new));
        Workers.map(groups.size(), Workers.cores(), this::row).forEach(table::add);
        terminal.table(table.withoutEmptyColumns());
        terminal.line("");
        terminal.paragraph(
                "More is more feasible, and 0 is the border. Each group is judged on its own, so among many groups near"
                        + " the border some verdicts will be wrong by chance.",
                "");
    }

    ObjectNode json() {
        ObjectNode root = Json.object().put("verdict", summary());
        root.set("by", Json.value(by));
        ArrayNode list = root.putArray("groups");
        Workers.map(groups.size(), Workers.cores(), this::json).forEach(list::add);
        return root;
    }

    private ObjectNode json(int k) {
        ObjectNode node = Json.object().put("group", groups.get(k).name());
        ObjectNode values = node.putObject("values");
        IntStream.range(0, by.size())
                .forEach(j -> values.put(by.get(j), groups.get(k).values().get(j)));
        return node.setAll(views.get(k).json());
    }

    private Object[] row(int k) {
        FeasibilityView view = views.get(k);
        List<Object> cells = new ArrayList<>(groups.get(k).values());
        cells.add(TextTable.number(Integer.toString(groups.get(k).rows().length)));
        cells.add(view.verdict().words());
        cells.add(view.score());
        cells.add(view.cell(Metric.POSTERIOR_PROBABILITY));
        cells.add(
                view.names().size() > 1
                        ? view.names().get(view.worstFirst().get(0).constraint())
                        : "");
        return cells.toArray();
    }

    private String summary() {
        Map<FeasibilityView.Verdict, Long> counts = views.stream()
                .collect(Collectors.groupingBy(FeasibilityView::verdict, TreeMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                .map(count -> count.getKey().words().toLowerCase(Locale.ROOT) + " (" + count.getValue() + ")")
                .collect(Collectors.joining(", ", "Verdicts on " + Numbers.count(groups.size(), "group") + ": ", "."));
    }
}
