package org.simtestbed.analysis.internal.runs;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.simtestbed.analysis.Ending;
import org.simtestbed.experiment.Run;

/** Groups runs by why they ended, in a space that does not grow with their number. */
final class EndingTally {
    private static final int MOST_REASONS = 10;
    private static final int MOST_LISTED = 10;
    private static final Pattern NUMBER = Pattern.compile("-?\\d[\\d.,]*+(?:[eE][+-]?\\d++)?");

    // The key of all reasons past the first few. No pattern has this digit.
    private static final String REST = "1";

    private final Map<String, Ending> byPattern = new LinkedHashMap<>();

    void add(Run run) {
        Ending own =
                new Ending(run.hasFailed(), run.ending(), Ending.Likeness.SAME, 1, List.of(run.macroreplication()));
        String pattern = NUMBER.matcher(run.ending()).replaceAll("0");
        if (byPattern.size() < MOST_REASONS || byPattern.containsKey(pattern)) {
            byPattern.merge(pattern, own, (group, next) -> joined(group, next, Ending.Likeness.OTHER_NUMBERS));
        } else {
            byPattern.merge(REST, own, (group, next) -> joined(group, next, Ending.Likeness.MIXED));
        }
    }

    /** Returns the groups, in the order of their first runs. */
    Stream<Ending> groups() {
        return byPattern.values().stream();
    }

    private static Ending joined(Ending group, Ending next, Ending.Likeness ifDifferent) {
        List<Integer> listed = new ArrayList<>(group.macroreplications());
        if (listed.size() < MOST_LISTED) {
            listed.addAll(next.macroreplications());
        }
        Ending.Likeness likeness = group.reason().equals(next.reason()) ? group.likeness() : ifDifferent;
        return new Ending(group.failed(), group.reason(), likeness, group.runs() + 1, List.copyOf(listed));
    }
}
