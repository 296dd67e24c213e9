package org.simtestbed.papers.internal;

import static org.simtestbed.papers.internal.RunStatistics.cell;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.Estimate;
import org.simtestbed.analysis.PairAnalysis;
import org.simtestbed.analysis.ProblemAnalysis;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.chart.Axis;
import org.simtestbed.internal.chart.Chart;
import org.simtestbed.internal.chart.Datum;
import org.simtestbed.internal.text.Names;
import org.simtestbed.internal.text.TextTable;
import org.simtestbed.papers.internal.Findings.Picture;
import org.simtestbed.papers.internal.Findings.Table;

/** The tables and the false-selection curves of Pasupathy's talk (2012). */
record ScorePaper(Analysis analysis) {
    static final Paper PAPER = new Paper(
            "score",
            "SCORE: Pasupathy (2012), a talk on work with Hunter, Lee, Pujowidianto and Chen",
            "The talk shows its systems only in a picture. The grid of SELECTION-1 is a reconstruction that fits its"
                    + " table, read as gaps times 1,000. The talk also leaves the best system's share open: score takes the"
                    + " share with the highest rate, and score_sqrt the root of the sum of the others' squared shares.",
            List.of("score"),
            results -> new ScorePaper(results.get(0)).findings(),
            AllocationTables::timings);

    private static final String RECONSTRUCTED = "The grid of systems is a reconstruction.";

    /** The share of 2,000 runs of the independent implementation that selected wrongly. */
    private record Independent(String problem, int budget, double equal, double scoreSqrt) {

        double of(String allocation) {
            return allocation.equals("equal") ? equal : allocation.equals("score_sqrt") ? scoreSqrt : Double.NaN;
        }
    }

    private static final List<Independent> INDEPENDENT = List.of(
            new Independent("26 systems", 500, 0.25, 0.04),
            new Independent("26 systems", 1000, 0.12, 0.006),
            new Independent("101 systems", 2000, 0.35, 0.013));

    private Findings findings() {
        List<Table> tables = new ArrayList<>(AllocationTables.gaps());
        tables.add(falseSelection());
        return new Findings(Lists.map(analysis.problems(), this::curves), tables);
    }

    private Picture curves(ProblemAnalysis problem) {
        Curves curves = new Curves();
        for (PairAnalysis pair : problem.pairs()) {
            // At budget 0 every run stands at the initial solution, which no allocation has chosen.
            Stream<Datum> steps = Datum.along(pair.falseSelection()).stream().filter(step -> step.x() > 0);
            Stream<Datum> independent = INDEPENDENT.stream()
                    .filter(row -> row.problem().equals(problem.label()) && !Double.isNaN(row.of(pair.solver())))
                    .map(row -> Datum.at(row.budget(), row.of(pair.solver())));
            curves.add(pair.solver(), "", steps.toList(), independent.toList());
        }
        Chart chart = curves.chart(
                "False selection among " + problem.label(),
                Axis.of("Replications", Axis.Trait.WHOLE_NUMBERS),
                Axis.of("Probability of false selection", Axis.Trait.FROM_ZERO));
        chart.note(RECONSTRUCTED).note("The curves start after the first stage.");
        chart.note(RunStatistics.bandsNote(analysis));
        return Picture.of("false-selection-" + Names.slug(problem.label()), chart);
    }

    private Table falseSelection() {
        TextTable table = new TextTable("Problem", "Replications", "Allocation", "Independent", "Measured");
        for (Independent row : INDEPENDENT) {
            for (PairAnalysis pair : analysis.problem(row.problem()).pairs()) {
                TextTable.Cell independent = TextTable.number(row.of(pair.solver()), 3);
                Estimate measured = pair.falseSelection().at(row.budget());
                table.add(row.problem(), cell(row.budget(), 0), pair.solver(), independent, cell(measured, 3));
            }
        }
        String caption = "Over " + RunStatistics.runs(analysis)
                + ", and over 2,000 independent ones. The talk gives curves but no values. " + RECONSTRUCTED;
        return new Table("false-selection", "Probability of false selection", caption, table);
    }
}
