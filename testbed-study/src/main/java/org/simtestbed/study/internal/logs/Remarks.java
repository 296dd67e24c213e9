package org.simtestbed.study.internal.logs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.simtestbed.Numbers;

/** Gathers what an import changed or assumed, so that each kind of thing is said once. */
public final class Remarks {
    private record Kind(String noun, String what) {}

    private final Map<Kind, List<Integer>> lines = new LinkedHashMap<>();
    private final Set<String> general = new LinkedHashSet<>();

    /** Says something about the whole file. */
    public void say(String sentence) {
        general.add(sentence);
    }

    /** Counts one more row, run or solver, which starts on a line of the file. */
    public void add(String noun, String what, int line) {
        lines.computeIfAbsent(new Kind(noun, what), kind -> new ArrayList<>()).add(line);
    }

    public List<String> sentences() {
        Stream<String> counted = lines.entrySet().stream()
                .map(entry ->
                        Numbers.count(entry.getValue().size(), entry.getKey().noun()) + " "
                                + entry.getKey().what() + " (first at row " + Collections.min(entry.getValue()) + ")");
        return Stream.concat(general.stream(), counted).toList();
    }
}
