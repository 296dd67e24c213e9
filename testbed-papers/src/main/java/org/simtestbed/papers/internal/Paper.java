package org.simtestbed.papers.internal;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.simtestbed.analysis.Analysis;

/**
 * A paper whose results can be made again.
 *
 * @param name what the command takes, and its folder is called
 * @param title the method with its authors and year
 * @param remark what a reader must know first: what the paper gives, and what is reconstructed
 * @param experiments the names of its experiment files, without their ending
 * @param findings makes the figures and tables from the results of those experiments, in their order
 * @param timings measures computing times, which unlike the findings differ from call to call
 */
public record Paper(
        String name,
        String title,
        String remark,
        List<String> experiments,
        Function<List<Analysis>, Findings> findings,
        Supplier<List<Findings.Table>> timings) {
    /** Makes a paper with one experiment, of its own name, and no timings. */
    Paper(String name, String title, String remark, Function<Analysis, Findings> findings) {
        this(name, title, remark, List.of(name), results -> findings.apply(results.get(0)), List::of);
    }

    /** Returns the five papers. */
    public static List<Paper> all() {
        return List.of(
                AsdpPaper.PAPER, RulerPaper.PAPER, ScorePaper.PAPER, PartitionsPaper.PAPER, FeasibilityPaper.PAPER);
    }
}
