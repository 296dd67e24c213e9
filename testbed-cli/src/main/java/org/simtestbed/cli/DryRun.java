package org.simtestbed.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.simtestbed.Numbers;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.internal.Survey;
import org.simtestbed.internal.engine.Plan;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.runtime.Workers;
import org.simtestbed.internal.text.TextTable;

/** The plan of an experiment, with its time and disk space estimated by a pilot. */
final class DryRun {
    private static final int MOST_PILOTED = 40;
    private static final double PILOT_SECONDS = 8;
    private static final double SECONDS_PER_PAIR = 2;
    private static final double DEADLINE_SECONDS = 20;

    private final Manifest manifest;
    private final int threads;
    private final List<Row> rows = new ArrayList<>();

    /** A pair with its runs, those of them still to be computed, and what one costs if the pilot tried it. */
    private record Row(Manifest.Pair pair, int runs, int pending, Optional<Pilot.Cost> cost) {
        double each(ToDoubleFunction<Pilot.Cost> figure) {
            return cost.map(figure::applyAsDouble).orElse(Double.NaN);
        }
    }

    /** Runs the pilot. The list has the number of runs of each pair, stored or not. */
    DryRun(Plan plan, List<Integer> runs, Survey survey, Pilot pilot, int threads) {
        manifest = plan.manifest();
        this.threads = threads;
        int[] open = IntStream.range(0, runs.size())
                .filter(pair -> !survey.pending(pair).isEmpty())
                .toArray();
        int count = Math.min(MOST_PILOTED, open.length);
        Map<Integer, Pilot.Cost> costs = new HashMap<>();
        long start = pilot.clock().getAsLong();
        for (int k = 0; k < count && (pilot.clock().getAsLong() - start) / 1e9 < DEADLINE_SECONDS; k++) {
            // Evenly spaced, but shifted so that the spacing cannot keep meeting the same solver.
            int from = (int) ((long) k * open.length / count);
            int pair = open[from + k % (open.length / count)];
            costs.put(
                    pair, pilot.measure(plan.pairings().get(pair), Math.min(SECONDS_PER_PAIR, PILOT_SECONDS / count)));
        }
        for (int pair = 0; pair < runs.size(); pair++) {
            rows.add(new Row(
                    manifest.pairs().get(pair),
                    runs.get(pair),
                    survey.pending(pair).cardinality(),
                    Optional.ofNullable(costs.get(pair))));
        }
    }

    void print(Terminal terminal, Path folder, boolean json) {
        terminal.tellSome(
                rows.stream()
                        .flatMap(row -> row.cost().flatMap(Pilot.Cost::failure).stream()
                                .map(cause ->
                                        "warning: the pilot of " + row.pair().solver() + " on "
                                                + row.pair().problem() + " failed: " + cause))
                        .toList(),
                "the output of --json");
        if (json) {
            terminal.json(json(folder));
            return;
        }
        TextTable table = new TextTable("Problem", "Solver", "Runs", "To compute", "Time a run", "Disk a run");
        List<Row> shown = rows.size() <= MOST_PILOTED
                ? rows
                : rows.stream().filter(row -> row.cost().isPresent()).toList();
        for (Row row : shown) {
            table.add(
                    row.pair().problem(),
                    row.pair().solver(),
                    TextTable.number(Integer.toString(row.runs())),
                    TextTable.number(Integer.toString(row.pending())),
                    TextTable.number(time(row.each(Pilot.Cost::seconds))),
                    TextTable.number(size(row.each(Pilot.Cost::bytes))));
        }
        terminal.table(table);
        if (shown.size() < rows.size()) {
            terminal.line("These are the pairs that the pilot tried. The others count as their average.");
        }
        terminal.line("");
        terminal.line(Numbers.count(sum(Row::runs), "run") + " of " + Numbers.count(rows.size(), "pair") + ": "
                + Numbers.count(sum(Row::pending), "run") + " to compute, into " + folder + ".");
        terminal.paragraph(estimate() + " Nothing was written.", "");
    }

    private String estimate() {
        if (sum(Row::pending) == 0) {
            return "All are stored.";
        }
        double seconds = total(Pilot.Cost::seconds);
        if (Double.isNaN(seconds)) {
            return "There is no estimate of time or disk, since no pilot run succeeded.";
        }
        boolean partial =
                rows.stream().anyMatch(row -> row.each(Pilot.Cost::share) < 1 && row.each(Pilot.Cost::share) > 0);
        return "Estimated time: " + time(wallSeconds()) + " on " + Numbers.count(busyThreads(), "thread") + " ("
                + time(seconds) + " of one core), before the analysis. Estimated disk space: "
                + size(total(Pilot.Cost::bytes)) + "."
                + (partial ? " Long runs are extrapolated from a part of their budget." : "");
    }

    private ObjectNode json(Path folder) {
        ObjectNode root = Json.object()
                .put("folder", folder.toString())
                .put("runs", sum(Row::runs))
                .put("to_compute", sum(Row::pending))
                .put("threads", busyThreads());
        root.set("core_seconds", Json.number(total(Pilot.Cost::seconds)));
        root.set("wall_seconds", Json.number(wallSeconds()));
        root.set("disk_bytes", Json.number(Math.rint(total(Pilot.Cost::bytes))));
        ArrayNode pairs = root.putArray("pairs");
        for (Row row : rows) {
            ObjectNode node = pairs.addObject()
                    .put("problem", row.pair().problem())
                    .put("solver", row.pair().solver())
                    .put("runs", row.runs())
                    .put("to_compute", row.pending())
                    .put(
                            "pilot_failure",
                            row.cost().flatMap(Pilot.Cost::failure).orElse(null));
            node.set("seconds_per_run", Json.number(row.each(Pilot.Cost::seconds)));
            node.set("bytes_per_run", Json.number(Math.rint(row.each(Pilot.Cost::bytes))));
        }
        root.set("skipped", Outputs.skipped(manifest));
        return root;
    }

    private int sum(ToIntFunction<Row> count) {
        return rows.stream().mapToInt(count).sum();
    }

    private int busyThreads() {
        return Math.max(1, Math.min(Math.min(threads, Workers.cores()), sum(Row::pending)));
    }

    private double wallSeconds() {
        return total(Pilot.Cost::seconds) / busyThreads();
    }

    private double total(ToDoubleFunction<Pilot.Cost> figure) {
        double average = rows.stream()
                .mapToDouble(row -> row.each(figure))
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
        return rows.stream()
                .filter(row -> row.pending() > 0)
                .mapToDouble(row -> row.pending() * (Double.isNaN(row.each(figure)) ? average : row.each(figure)))
                .sum();
    }

    private static String time(double seconds) {
        if (Double.isNaN(seconds)) {
            return "";
        }
        return seconds < 1 ? Numbers.rounded(seconds * 1000, 2) + " ms" : ProgressMeter.duration(seconds * 1e9);
    }

    private static String size(double bytes) {
        if (Double.isNaN(bytes)) {
            return "";
        }
        List<String> units = List.of("kB", "MB", "GB", "TB");
        double amount = bytes / 1000;
        int unit = 0;
        for (; amount >= 1000 && unit < units.size() - 1; unit++) {
            amount /= 1000;
        }
        return Numbers.fixed(amount, amount < 10 ? 1 : 0) + " " + units.get(unit);
    }
}
