package org.simtestbed.study.internal.logs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
        List<String> sentences = new ArrayList<>(general);
        lines.forEach((kind, starts) -> sentences.add(Numbers.count(starts.size(), kind.noun()) + " " + kind.what()
                + " (first at row " + Collections.min(starts) + ")"));
        return sentences;
    }
}
