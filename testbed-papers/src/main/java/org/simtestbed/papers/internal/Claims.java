package org.simtestbed.papers.internal;

import org.simtestbed.analysis.Estimate;
import org.simtestbed.feasibility.Interval;
import org.simtestbed.internal.text.TextTable;

/** What a paper says in words, each statement beside the measured difference that bears on it. */
final class Claims {
    private final TextTable table = new TextTable("Paper", "Difference", "Measured", "Verdict");

    /** Adds a statement that holds if the difference is positive. */
    Claims positive(String statement, String difference, Estimate measured) {
        Interval interval = measured.interval();
        String verdict = interval.lower() > 0 ? "agrees" : interval.upper() < 0 ? "differs" : "undecided";
        return add(statement, difference, measured, verdict);
    }

    /** Adds a statement that no difference can be seen. */
    Claims none(String statement, String difference, Estimate measured) {
        return add(statement, difference, measured, measured.interval().contains(0) ? "agrees" : "differs");
    }

    Findings.Table table(String caption) {
        String rule = " A verdict goes by where the interval lies against 0.";
        return new Findings.Table("claims", "The paper's statements", caption + rule, table);
    }

    private Claims add(String statement, String difference, Estimate measured, String verdict) {
        Interval interval = measured.interval();
        TextTable.Cell cell = TextTable.estimate(measured.value(), interval.lower(), interval.upper());
        table.add(statement, difference, cell, interval.exists() ? verdict : "too few runs");
        return this;
    }
}
