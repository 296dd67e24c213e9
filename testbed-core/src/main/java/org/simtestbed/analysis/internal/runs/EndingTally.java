package org.simtestbed.analysis.internal.runs;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.simtestbed.analysis.Ending;
import org.simtestbed.experiment.Run;

/** Groups runs by why they ended, in a space that does not grow with their number. */
final class EndingTally {
    private static final int MOST_REASONS = 10;
    private static final int MOST_LISTED = 10;
    private static final Pattern NUMBER = Pattern.compile("-?\\d[\\d.,]*+(?:[eE][+-]?\\d++)?");

    private final boolean failed;
    private final Map<String, Ending> byPattern = new LinkedHashMap<>();
    private final List<Ending> rest = new ArrayList<>();

    EndingTally(boolean failed) {
        this.failed = failed;
    }

    void add(Run run) {
        Ending own = new Ending(failed, run.ending(), Ending.Likeness.SAME, 1, List.of(run.macroreplication()));
        String pattern = NUMBER.matcher(run.ending()).replaceAll("0");
        if (byPattern.size() < MOST_REASONS || byPattern.containsKey(pattern)) {
            byPattern.merge(pattern, own, (group, next) -> joined(group, next, Ending.Likeness.OTHER_NUMBERS));
        } else {
            rest.add(rest.isEmpty() ? own : joined(rest.remove(0), own, Ending.Likeness.MIXED));
        }
    }

    /** Returns the groups, in the order of their first runs. */
    List<Ending> groups() {
        List<Ending> groups = new ArrayList<>(byPattern.values());
        groups.addAll(rest);
        return groups;
    }

    private Ending joined(Ending group, Ending next, Ending.Likeness ifDifferent) {
        List<Integer> listed = new ArrayList<>(group.macroreplications());
        if (listed.size() < MOST_LISTED) {
            listed.addAll(next.macroreplications());
        }
        return new Ending(
                failed,
                group.reason(),
                group.reason().equals(next.reason()) ? group.likeness() : ifDifferent,
                group.runs() + 1,
                List.copyOf(listed));
    }
}
