package org.simtestbed.papers.internal;

import java.util.List;
import org.simtestbed.analysis.Analysis;

/** A paper whose results can be made again. */
public interface Paper {

    /** Returns the five papers. */
    static List<Paper> all() {
        return List.of(
                new AsdpPaper(), new RulerPaper(), new ScorePaper(), new PartitionsPaper(), new FeasibilityPaper());
    }

    /** Returns the name that the command takes, and its folder has. */
    String name();

    /** Returns the method with its authors and year. */
    String title();

    /** Returns what a reader must know first: what the paper gives, and what is reconstructed. */
    String remark();

    /** Returns the names of its experiment files, without their ending. */
    default List<String> experiments() {
        return List.of(name());
    }

    /** Makes the figures and tables from the results of those experiments, in their order. */
    Findings findings(List<Analysis> results);

    /** Measures computing times, which unlike the findings differ from call to call. */
    default List<Findings.Table> timings() {
        return List.of();
    }
}
