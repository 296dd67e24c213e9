package org.simtestbed.cli.internal.options;

import java.util.ArrayList;
import java.util.List;
import org.simtestbed.study.table.Thresholds;
import picocli.CommandLine.Option;

/** The flags that turn a table's columns into constraints. */
public final class ThresholdFlags {
    @Option(
            names = "--threshold",
            paramLabel = "NAME=VALUE",
            description = "A constraint is met when its mean is at most this (0).")
    private List<String> values = new ArrayList<>();

    @Option(
            names = "--at-least",
            paramLabel = "NAME",
            description = "A constraint that is met when its mean is at least its threshold.")
    private List<String> reversed = new ArrayList<>();

    public Thresholds thresholds() {
        Thresholds thresholds = new Thresholds();
        Flags.numbers("--threshold", values, thresholds::set);
        reversed.forEach(thresholds::atLeast);
        return thresholds;
    }
}
