package org.simtestbed.study.internal.histories;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.study.internal.logs.Remarks;

/**
 * Gives the runs of a log their macroreplications.
 *
 * <p>Numbers that count the runs from 0 or 1 are kept, so that a missing run keeps its place. Seeds and names say nothing
 * about missing runs, and are numbered in order.
 *
 * @param count the macroreplications of the experiment; runs past it are left out
 */
record RunNumbers(Map<Pair, NavigableMap<Long, RecordedRun>> runs, int count) {
    private static final int MOST_LISTED = 4;

    /** A solver on a problem, by their labels. */
    record Pair(String problem, String solver) {}

    /** Numbers runs that go by the log's names. Unless a number is wanted, all pairs must have equally many. */
    static RunNumbers of(Map<Pair, Map<String, RecordedRun>> named, OptionalInt wanted, Remarks remarks) {
        List<String> names = named.values().stream()
                .flatMap(runs -> runs.keySet().stream())
                .distinct()
                .toList();
        int most = named.values().stream().mapToInt(Map::size).max().orElseThrow();
        Map<Pair, NavigableMap<Long, RecordedRun>> counted =
                areCounts(named, names, wanted) ? fromZero(named) : Map.of();
        long span = counted.values().stream()
                .mapToLong(runs -> runs.lastKey() + 1)
                .max()
                .orElse(most);
        if (wanted.isEmpty()) {
            requireEven(named, most, span);
        }
        if (counted.isEmpty() || (wanted.isEmpty() && span > most)) {
            Map<Pair, NavigableMap<Long, RecordedRun>> ordered =
                    inOrder(named, names.size() == most ? names : List.of());
            String advice = "; if the missing ones failed, --macroreplications " + span + " counts them";
            remarks.say("the runs are not numbered on from 0 or 1, so they are numbered in order: " + examples(ordered)
                    + (span > most ? advice : ""));
            return new RunNumbers(ordered, wanted.orElse(most));
        }
        for (NavigableMap<Long, RecordedRun> runs : counted.values()) {
            runs.forEach((number, run) -> {
                if (!name(run).equals(number.toString())) {
                    remarks.add("run", "counted from 1, now counted from 0", run.line());
                }
            });
        }
        return new RunNumbers(counted, wanted.orElse(most));
    }

    // Seeds leave most numbers out, and identifiers that run through the whole table give no two solvers the same.
    private static boolean areCounts(
            Map<Pair, Map<String, RecordedRun>> named, List<String> names, OptionalInt wanted) {
        if (!names.stream().allMatch(name -> name.matches("0|[1-9]\\d{0,14}"))) {
            return false;
        }
        long largest = names.stream().mapToLong(Long::parseLong).max().orElseThrow();
        boolean identifiers = named.size() > 1
                && named.values().stream().allMatch(runs -> runs.size() > 1)
                && named.values().stream().mapToInt(Map::size).sum() == names.size();
        return !identifiers && (largest <= wanted.orElse(0) || largest < 2L * names.size());
    }

    // Beside solvers that count from 0, one that starts at 1 and ends no later merely lacks its run 0.
    private static Map<Pair, NavigableMap<Long, RecordedRun>> fromZero(Map<Pair, Map<String, RecordedRun>> named) {
        long last = named.values().stream()
                .filter(runs -> runs.containsKey("0"))
                .mapToLong(RunNumbers::largest)
                .max()
                .orElse(0);
        Map<Pair, NavigableMap<Long, RecordedRun>> counted = new LinkedHashMap<>();
        named.forEach((pair, runs) -> {
            long first = runs.containsKey("0") || largest(runs) <= last ? 0 : 1;
            NavigableMap<Long, RecordedRun> numbered = new TreeMap<>();
            runs.forEach((name, run) -> numbered.put(Long.parseLong(name) - first, run));
            counted.put(pair, numbered);
        });
        return counted;
    }

    /** Sorts numbers, and leaves names as they come. If all pairs share theirs, one name gets one place. */
    private static Map<Pair, NavigableMap<Long, RecordedRun>> inOrder(
            Map<Pair, Map<String, RecordedRun>> named, List<String> shared) {
        Map<Pair, NavigableMap<Long, RecordedRun>> ordered = new LinkedHashMap<>();
        named.forEach((pair, runs) -> {
            List<String> names = new ArrayList<>(shared.isEmpty() ? runs.keySet() : shared);
            if (names.stream().allMatch(name -> Numbers.parse(name).isPresent())) {
                names.sort(
                        Comparator.comparingDouble(name -> Numbers.parse(name).orElseThrow()));
            }
            NavigableMap<Long, RecordedRun> numbered = new TreeMap<>();
            for (int k = 0; k < names.size(); k++) {
                RecordedRun run = runs.get(names.get(k));
                if (run != null) {
                    numbered.put((long) k, run);
                }
            }
            ordered.put(pair, numbered);
        });
        return ordered;
    }

    private static void requireEven(Map<Pair, Map<String, RecordedRun>> named, int most, long span) {
        boolean problems = named.keySet().stream().map(Pair::problem).distinct().count() > 1;
        Function<Pair, String> title = pair -> pair.solver() + (problems ? " on " + pair.problem() : "");
        Map.Entry<Pair, ?> fullest =
                Collections.max(named.entrySet(), Map.Entry.comparingByValue(Comparator.comparingInt(Map::size)));
        named.forEach((pair, runs) -> {
            if (runs.size() < most) {
                throw new InputException(title.apply(pair) + " has " + Numbers.count(runs.size(), "run") + " (from row "
                        + runs.values().iterator().next().line() + "), but " + title.apply(fullest.getKey()) + " has "
                        + most
                        + "; with --macroreplications " + span + " all are taken, and a missing one counts as failed");
            }
        });
    }

    private static String examples(Map<Pair, NavigableMap<Long, RecordedRun>> ordered) {
        NavigableMap<Long, RecordedRun> runs = ordered.values().iterator().next();
        return runs.entrySet().stream()
                        .limit(MOST_LISTED)
                        .map(run -> name(run.getValue()) + " is " + run.getKey())
                        .collect(Collectors.joining(", "))
                + (runs.size() > MOST_LISTED ? ", and so on" : "");
    }

    private static long largest(Map<String, RecordedRun> runs) {
        return runs.keySet().stream().mapToLong(Long::parseLong).max().orElseThrow();
    }

    private static String name(RecordedRun run) {
        return run.rows().get(0).run();
    }
}
