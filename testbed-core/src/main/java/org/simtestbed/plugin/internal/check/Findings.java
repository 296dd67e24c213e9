package org.simtestbed.plugin.internal.check;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.simtestbed.Numbers;
import org.simtestbed.plugin.Finding;

/** The first evidence of each fault of a problem or solver under check. */
final class Findings {
    private final String id;
    private final Map<Fault, Finding> findings = new EnumMap<>(Fault.class);

    Findings(String id) {
        this.id = id;
    }

    synchronized void report(Fault fault, String evidence) {
        findings.putIfAbsent(fault, fault.finding(id, evidence));
    }

    synchronized List<Finding> list() {
        return List.copyOf(findings.values());
    }

    static String point(double[] x) {
        return Arrays.stream(x)
                .mapToObj(value -> Numbers.rounded(value, 4))
                .collect(Collectors.joining(", ", "(", ")"));
    }
}
