package org.simtestbed.plugin;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.simtestbed.Numbers;
import org.simtestbed.factor.Configurable;

/** A problem or solver under check, with the first evidence of each fault. */
final class Subject {
    private final Configurable thing;
    private final Code code;
    private final Map<Fault, Finding> findings = new EnumMap<>(Fault.class);

    Subject(Configurable thing, Code code) {
        this.thing = thing;
        this.code = code;
    }

    Configurable thing() {
        return thing;
    }

    Code code() {
        return code;
    }

    synchronized void report(Fault fault, String evidence) {
        findings.putIfAbsent(fault, fault.finding(thing.id(), evidence));
    }

    synchronized List<Finding> findings() {
        return List.copyOf(findings.values());
    }

    static String point(double[] x) {
        return Arrays.stream(x)
                .mapToObj(value -> Numbers.rounded(value, 4))
                .collect(Collectors.joining(", ", "(", ")"));
    }
}
