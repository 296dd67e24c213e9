package org.simtestbed.study.experiment;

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
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.engine.Plan;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.runtime.Workers;
import org.simtestbed.internal.store.Computation;
import org.simtestbed.internal.text.Text;
import org.simtestbed.internal.text.TextTable;
import org.simtestbed.study.Result;

/** The plan of an experiment, with its time and disk space estimated by a pilot. */
public final class CostEstimate implements Result {
    private static final int MOST_PILOTED = 40;
    private static final int MOST_WARNINGS = 8;
    private static final double PILOT_SECONDS = 8;
    private static final double SECONDS_PER_PAIR = 2;
    private static final double DEADLINE_SECONDS = 20;

    private final Manifest manifest;
    private final Path folder;
    private final int threads;
    private final List<Row> rows = new ArrayList<>();

    /** A pair with its runs, those of them still to be computed, and what one costs if the pilot tried it. */
    private record Row(Manifest.Pair pair, int runs, int pending, Optional<Pilot.Cost> cost) {
        double each(ToDoubleFunction<Pilot.Cost> figure) {
            return cost.map(figure::applyAsDouble).orElse(Double.NaN);
        }

        Optional<String> failure() {
            return cost.flatMap(Pilot.Cost::failure);
        }
    }

    /** Runs the pilot. */
    CostEstimate(Computation computation, Pilot pilot) {
        Plan plan = computation.plan();
        List<Computation.Backlog> runs = computation.backlog(pilot.runner());
        folder = computation.folder();
        manifest = plan.manifest();
        threads = computation.threads();
        int[] open = IntStream.range(0, runs.size())
                .filter(pair -> runs.get(pair).pending() > 0)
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
            Computation.Backlog backlog = runs.get(pair);
            Optional<Pilot.Cost> cost = Optional.ofNullable(costs.get(pair));
            rows.add(new Row(manifest.pairs().get(pair), backlog.runs(), backlog.pending(), cost));
        }
        rows.stream()
                .flatMap(row -> row.failure().stream()
                        .map(cause -> "the pilot of " + row.pair().solver() + " on "
                                + row.pair().problem() + " failed: " + cause))
                .limit(MOST_WARNINGS)
                .forEach(computation.warnings());
    }

    /** Returns the number of runs, stored or not. */
    public int runs() {
        return sum(Row::runs);
    }

    /** Returns how many of them would be computed. */
    public int toCompute() {
        return sum(Row::pending);
    }

    /** Returns the seconds that this would take, before the analysis; NaN if no pilot run succeeded. */
    public double wallSeconds() {
        return total(Pilot.Cost::seconds) / busyThreads();
    }

    /** Returns the disk space that it would take; NaN if no pilot run succeeded. */
    public double diskBytes() {
        return total(Pilot.Cost::bytes);
    }

    @Override
    public String text() {
        Text text = new Text();
        TextTable table = new TextTable("Problem", "Solver", "Runs", "To compute", "Time a run", "Disk a run");
        List<Row> shown = rows.size() <= MOST_PILOTED
                ? rows
                : Lists.filter(rows, row -> row.cost().isPresent());
        for (Row row : shown) {
            table.add(
                    row.pair().problem(),
                    row.pair().solver(),
                    TextTable.number(Integer.toString(row.runs())),
                    TextTable.number(Integer.toString(row.pending())),
                    TextTable.number(time(row.each(Pilot.Cost::seconds))),
                    TextTable.number(size(row.each(Pilot.Cost::bytes))));
        }
        text.table(table);
        if (shown.size() < rows.size()) {
            text.line("These are the pairs that the pilot tried. The others count as their average.");
        }
        text.line("");
        text.line(Numbers.count(runs(), "run") + " of " + Numbers.count(rows.size(), "pair") + ": "
                + Numbers.count(toCompute(), "run") + " to compute, into " + folder + ".");
        String rounds = manifest.protocol().autoMacroreplications()
                ? " These figures are for max_macroreplications, and the rounds may stop earlier."
                : "";
        return text.paragraph(estimate() + rounds + " Nothing was written.", "").toString();
    }

    private String estimate() {
        if (toCompute() == 0) {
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
                + size(diskBytes()) + "."
                + (partial ? " Long runs are extrapolated from a part of their budget." : "");
    }

    @Override
    public String json() {
        ObjectNode root = Json.object()
                .put("folder", folder.toString())
                .put("runs", runs())
                .put("to_compute", toCompute())
                .put("threads", busyThreads());
        root.set("core_seconds", Json.number(total(Pilot.Cost::seconds)));
        root.set("wall_seconds", Json.number(wallSeconds()));
        root.set("disk_bytes", Json.number(Math.rint(diskBytes())));
        ArrayNode pairs = root.putArray("pairs");
        for (Row row : rows) {
            ObjectNode node = pairs.addObject()
                    .put("problem", row.pair().problem())
                    .put("solver", row.pair().solver())
                    .put("runs", row.runs())
                    .put("to_compute", row.pending())
                    .put("pilot_failure", row.failure().orElse(null));
            node.set("seconds_per_run", Json.number(row.each(Pilot.Cost::seconds)));
            node.set("bytes_per_run", Json.number(Math.rint(row.each(Pilot.Cost::bytes))));
        }
        root.set("skipped", Json.exact(manifest.skipped()));
        return Json.pretty(root);
    }

    private int sum(ToIntFunction<Row> count) {
        return rows.stream().mapToInt(count).sum();
    }

    private int busyThreads() {
        return Math.max(1, Math.min(Math.min(threads, Workers.cores()), toCompute()));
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
        return seconds < 1 ? Numbers.rounded(seconds * 1000, 2) + " ms" : Text.duration(seconds * 1e9);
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
