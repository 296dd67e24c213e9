package org.simtestbed.study.table;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.simtestbed.Numbers;
import org.simtestbed.feasibility.Feasibility;
import org.simtestbed.feasibility.FeasibilityVerdict;
import org.simtestbed.feasibility.Metric;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.report.GroupChart;
import org.simtestbed.internal.runtime.Workers;
import org.simtestbed.internal.text.Names;
import org.simtestbed.internal.text.Text;
import org.simtestbed.internal.text.TextTable;
import org.simtestbed.plots.Figure;
import org.simtestbed.plots.Figures;
import org.simtestbed.plots.Size;
import org.simtestbed.study.Result;
import org.simtestbed.study.Study;
import org.simtestbed.study.internal.FeasibilityView;
import org.simtestbed.study.internal.replications.Group;

/**
 * How feasible the solution of a table is, or that of each of its groups. Metrics are computed when they are first asked
 * for, so the text and the JSON still use the study's threads, and can be cancelled.
 */
public final class FeasibilityResult implements Result {
    private final Study study;
    private final String file;
    private final List<String> by;
    private final List<Group> groups;
    private final List<FeasibilityView> views;

    FeasibilityResult(Study study, String file, List<String> by, List<Group> groups, List<FeasibilityView> views) {
        this.study = study;
        this.file = file;
        this.by = by;
        this.groups = groups;
        this.views = views;
    }

    /** Returns the names of the constraints. */
    public List<String> constraints() {
        return views.get(0).names();
    }

    /** Returns the names of the groups. A table that was not grouped has one. */
    public List<String> groups() {
        return Lists.map(groups, Group::name);
    }

    /** Returns the feasibility of each group. */
    public List<Feasibility> feasibilities() {
        return Lists.map(views, FeasibilityView::feasibility);
    }

    /** Draws the constraints, or the groups if there are any. */
    public Figure figure(Size size) {
        String columns = String.join(", ", by);
        return by.isEmpty()
                ? Figures.constraints(feasibilities().get(0), constraints(), "Constraints of " + file, size)
                : GroupChart.draw(
                        "Feasibility of " + file + " by " + columns, columns, groups(), feasibilities(), size);
    }

    @Override
    public String text() {
        return study.call(() -> {
            Text text = new Text();
            if (by.isEmpty()) {
                views.get(0).write(text);
            } else {
                writeGroups(text);
            }
            return text.toString();
        });
    }

    @Override
    public String json() {
        return study.call(() -> Json.pretty(by.isEmpty() ? views.get(0).json() : groupsJson()));
    }

    private void writeGroups(Text text) {
        text.paragraph(summary(), "");
        text.line("");
        String level = Numbers.percent(views.get(0).feasibility().options().confidence());
        List<String> headers = List.of(
                "n",
                "Verdict",
                "Score [" + level + " interval]",
                "Posterior probability",
                "Worst constraint",
                "More rows to decide");
        TextTable table = new TextTable(Lists.concat(by, headers).toArray(String[]::new));
        Workers.map(groups.size(), study.threads(), this::row).forEach(table::add);
        text.table(table.withoutEmptyColumns());
        text.line("");
        text.paragraph(
                "More is more feasible, and 0 is the border. Each group is judged on its own, so among many groups near"
                        + " the border some verdicts will be wrong by chance.",
                "");
    }

    private ObjectNode groupsJson() {
        ObjectNode root = Json.object().put("verdict", summary());
        root.set("by", Json.value(by));
        ArrayNode list = root.putArray("groups");
        Workers.map(groups.size(), study.threads(), this::groupJson).forEach(list::add);
        return root;
    }

    private ObjectNode groupJson(int k) {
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
        cells.add(FeasibilityView.word(view.verdict()));
        cells.add(view.score());
        cells.add(view.cell(Metric.POSTERIOR_PROBABILITY));
        List<String> names = view.names();
        cells.add(names.size() > 1 ? names.get(view.worstFirst().get(0).constraint()) : "");
        cells.add(TextTable.number(view.furtherRows().map(String::valueOf).orElse("")));
        return cells.toArray();
    }

    private String summary() {
        Map<FeasibilityVerdict, Long> counts = views.stream()
                .collect(Collectors.groupingBy(FeasibilityView::verdict, TreeMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                .map(count -> Names.of(count.getKey()) + " (" + count.getValue() + ")")
                .collect(Collectors.joining(", ", "Verdicts on " + Numbers.count(groups.size(), "group") + ": ", "."));
    }
}
